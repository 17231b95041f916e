#include "peers/fftw.h"

#include <array>
#include <climits>
#include <filesystem>

#include <unistd.h>

#include "peers/peers.h"

namespace bench
{
namespace
{

constexpr std::array<std::pair<symfft_kind, fftw_r2r_kind>, 9> KINDS = {{
    {SYMFFT_RFFT, FFTW_R2HC},
    {SYMFFT_DCT1, FFTW_REDFT00},
    {SYMFFT_DCT2, FFTW_REDFT10},
    {SYMFFT_DCT3, FFTW_REDFT01},
    {SYMFFT_DCT4, FFTW_REDFT11},
    {SYMFFT_DST1, FFTW_RODFT00},
    {SYMFFT_DST2, FFTW_RODFT10},
    {SYMFFT_DST3, FFTW_RODFT01},
    {SYMFFT_DST4, FFTW_RODFT11},
}};

const fftw_r2r_kind *find_kind(symfft_kind kind)
{
    for (const auto &pair : KINDS)
        if (pair.first == kind)
            return &pair.second;
    return nullptr;
}

constexpr Fftw<double, fftw_plan_s> F64 = {fftw_plan_many_r2r, fftw_execute, fftw_destroy_plan};
constexpr Fftw<float, fftwf_plan_s> F32 = {fftwf_plan_many_r2r, fftwf_execute, fftwf_destroy_plan};

struct Wisdom {
    const char *file;
    int (*load)(const char *path);
    int (*save)(const char *path);
};

constexpr std::array<Wisdom, 2> WISDOM = {{
    {"f64", fftw_import_wisdom_from_filename, fftw_export_wisdom_to_filename},
    {"f32", fftwf_import_wisdom_from_filename, fftwf_export_wisdom_to_filename},
}};

std::filesystem::path wisdom_folder;

template <typename Real, typename Plan, typename Planner>
Transform plan_many_r2c(const Fftw<Real, Plan> &fftw, Planner planner, const Problem &problem,
                        void *in, void *out)
{
    using Complex = Real[2];
    const int n = as_int(problem.n);
    const auto plan =
        own(planner(1, &n, as_int(problem.batch), static_cast<Real *>(in), nullptr,
                    as_int(problem.in.stride), as_int(problem.in.distance),
                    static_cast<Complex *>(out), nullptr, as_int(problem.out.stride / 2),
                    as_int(problem.out.distance / 2), FFTW_MEASURE),
            fftw.destroy_plan);
    return {[plan, execute = fftw.execute] { execute(plan.get()); }, Order::complex};
}

template <typename Real, typename Plan, typename Planner>
Transform plan_guru(const Fftw<Real, Plan> &fftw, Planner planner, const Problem &problem, void *in,
                    void *out, unsigned flags)
{
    const auto dimension = [](size_t n, size_t stride) {
        return fftw_iodim{as_int(n), as_int(stride), as_int(stride)};
    };
    const Layout &layout = problem.in;
    const size_t side = problem.side;
    const std::vector<fftw_iodim> along =
        side > 0 ? std::vector{dimension(side, side), dimension(side, 1)}
                 : std::vector{dimension(problem.n, layout.stride)};
    const std::array<fftw_iodim, 2> across = {dimension(layout.planes, layout.plane_distance),
                                              dimension(layout.count, layout.distance)};
    const std::array<fftw_r2r_kind, 2> kinds = {fftw_kind(problem.kind), fftw_kind(problem.kind)};
    const auto plan =
        own(planner(as_int(along.size()), along.data(), 2, across.data(), static_cast<Real *>(in),
                    static_cast<Real *>(out), kinds.data(), flags),
            fftw.destroy_plan, flags == FFTW_MEASURE);
    return {[plan, execute = fftw.execute] { execute(plan.get()); }};
}

Transform guru(const Problem &problem, void *in, void *out, unsigned flags)
{
    if (!fftw_has(problem.kind))
        return {};
    return problem.precision == SYMFFT_F64
               ? plan_guru(F64, fftw_plan_guru_r2r, problem, in, out, flags)
               : plan_guru(F32, fftwf_plan_guru_r2r, problem, in, out, flags);
}

} // namespace

bool fftw_has(symfft_kind kind) { return find_kind(kind) != nullptr; }

fftw_r2r_kind fftw_kind(symfft_kind kind)
{
    if (!fftw_has(kind))
        throw std::runtime_error(std::string("FFTW has no ") + symfft_kind_name(kind));
    return *find_kind(kind);
}

int as_int(size_t value)
{
    if (value > INT_MAX)
        throw std::runtime_error(std::to_string(value) + " is too large for a peer's int");
    return static_cast<int>(value);
}

std::vector<Sequence> fftw_in_long_double(symfft_kind kind, std::vector<Sequence> sequences)
{
    Sequence &first = sequences.front();
    fftwl_plan plan = fftwl_plan_r2r_1d(as_int(first.size()), first.data(), first.data(),
                                        fftw_kind(kind), FFTW_ESTIMATE | FFTW_UNALIGNED);
    if (!plan)
        throw std::runtime_error("FFTW has no reference for this length");
    for (Sequence &sequence : sequences)
        fftwl_execute_r2r(plan, sequence.data(), sequence.data());
    fftwl_destroy_plan(plan);
    return sequences;
}

void keep_fftw_wisdom(const std::string &folder)
{
    wisdom_folder = folder;
    std::filesystem::create_directories(wisdom_folder);
    // FFTW ignores a file that is missing or damaged, and measures again.
    for (const Wisdom &wisdom : WISDOM)
        wisdom.load((wisdom_folder / wisdom.file).c_str());
}

void save_fftw_wisdom()
{
    if (wisdom_folder.empty())
        return;
    const auto draft = wisdom_folder / ("draft." + std::to_string(getpid()));
    for (const Wisdom &wisdom : WISDOM)
        if (wisdom.save(draft.c_str()) != 0)
            std::filesystem::rename(draft, wisdom_folder / wisdom.file);
}

std::string fftw_release() { return fftw_version; }

Transform fftw_r2r(const Problem &problem, void *in, void *out)
{
    if (!fftw_has(problem.kind))
        return {};
    return problem.precision == SYMFFT_F64 ? plan_many_r2r(F64, problem, in, out)
                                           : plan_many_r2r(F32, problem, in, out);
}

Transform fftw_guru(const Problem &problem, void *in, void *out)
{
    return guru(problem, in, out, FFTW_MEASURE);
}

Transform fftw_estimate(const Problem &problem, void *in, void *out)
{
    return guru(problem, in, out, FFTW_ESTIMATE);
}

Transform fftw_r2c(const Problem &problem, void *in, void *out)
{
    return problem.precision == SYMFFT_F64
               ? plan_many_r2c(F64, fftw_plan_many_dft_r2c, problem, in, out)
               : plan_many_r2c(F32, fftwf_plan_many_dft_r2c, problem, in, out);
}

Transform fftw_spectrum(const Spectrum &spectrum, void *in, void *out)
{
    return spectrum.precision == SYMFFT_F64
               ? plan_spectrum(F64, fftw_plan_guru64_dft_r2c, fftw_plan_guru64_dft, spectrum, in,
                               out)
               : plan_spectrum(F32, fftwf_plan_guru64_dft_r2c, fftwf_plan_guru64_dft, spectrum, in,
                               out);
}

} // namespace bench
