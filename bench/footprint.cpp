#include "footprint.h"

#include <fstream>
#include <string>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace bench
{
namespace
{

std::optional<double> resident_peak()
{
    std::ifstream status("/proc/self/status");
    std::string word;
    double kibibytes = 0;
    while (status >> word)
        if (word == "VmHWM:" && status >> kibibytes)
            return 1024 * kibibytes;
    return std::nullopt;
}

bool restart_peak()
{
#ifdef __GLIBC__
    // Free memory that is still resident would be reused unseen.
    malloc_trim(0);
#endif
    std::ofstream control("/proc/self/clear_refs");
    return static_cast<bool>(control << "5" << std::flush);
}

} // namespace

std::optional<double> peak_bytes(const std::function<void()> &work)
{
    const auto before = restart_peak() ? resident_peak() : std::nullopt;
    work();
    const auto after = resident_peak();
    return before && after ? std::optional(*after - *before) : std::nullopt;
}

} // namespace bench
