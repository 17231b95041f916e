// How much memory a piece of work takes.
#ifndef BENCH_FOOTPRINT_H
#define BENCH_FOOTPRINT_H

#include <functional>
#include <optional>

namespace bench
{

/** Run `work`, and return by how many bytes it raised the peak of resident memory; nothing on a
 *  system that cannot tell. Counts whole pages, so it suits megabytes. */
std::optional<double> peak_bytes(const std::function<void()> &work);

} // namespace bench

#endif
