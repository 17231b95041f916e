// Complex axes. Times are per real sample, of which a complex one has two.
#include "array.h"
#include "peers/peers.h"
#include "suites/suites.h"

namespace bench
{
namespace
{

/** Give the axes dense strides. */
Spectrum dense(symfft_precision precision, std::vector<symfft_axis> axes)
{
    ptrdiff_t stride = 1, spectral_stride = 1;
    for (symfft_axis &axis : axes) {
        axis.stride = stride;
        axis.spectral_stride = spectral_stride;
        stride *= static_cast<ptrdiff_t>(axis.n);
        spectral_stride *= static_cast<ptrdiff_t>(spectral_length(axis));
    }
    return {precision, axes};
}

/** RFFT along the same axes of as many bytes: the two parts of a complex array become a batch. */
Spectrum real_counterpart(const Spectrum &spectrum)
{
    std::vector<symfft_axis> axes = spectrum.axes;
    if (!is_r2c(spectrum) && axes[0].kind == SYMFFT_BATCH)
        axes[0].n *= 2;
    else if (!is_r2c(spectrum))
        axes.push_back({SYMFFT_BATCH, 2, 0, 0});
    for (symfft_axis &axis : axes)
        axis.kind = axis.kind == SYMFFT_BATCH ? SYMFFT_BATCH : SYMFFT_RFFT;
    return dense(spectrum.precision, axes);
}

/** The arrays that all contenders share. Each must give what the first gave. */
struct Arrays {
    Spectrum spectrum;
    size_t samples, reals; // of the input, and of the output
    Array original, work, expected;
    double gain;
};

std::shared_ptr<Arrays> arrays_for(const Spectrum &spectrum)
{
    size_t samples = is_r2c(spectrum) ? 1 : 2, reals = 2;
    double gain = 2;
    for (const symfft_axis &axis : spectrum.axes) {
        samples *= axis.n;
        reals += 2 * (spectral_length(axis) - 1) * static_cast<size_t>(axis.spectral_stride);
        gain *= axis.kind == SYMFFT_BATCH ? 1 : std::sqrt(axis.n);
    }
    const symfft_precision precision = spectrum.precision;
    return std::make_shared<Arrays>(Arrays{spectrum,
                                           samples,
                                           reals,
                                           {precision, reals},
                                           {precision, reals},
                                           {precision, reals},
                                           gain});
}

void enter(Contest &contest, const std::shared_ptr<Arrays> &arrays, const std::string &name,
           const Transform &transform)
{
    if (!transform.run)
        return;
    const auto reset = [arrays] {
        arrays->work.require_normal();
        if (!is_r2c(arrays->spectrum))
            arrays->work.copy(arrays->original);
    };
    contest.contenders.push_back({name, arrays->samples, transform.run, reset,
                                  safe_burst(arrays->spectrum.precision, arrays->gain)});
}

void check_and_enter(Contest &contest, const std::shared_ptr<Arrays> &arrays,
                     const std::string &name, const SpectrumPlanner &planner)
{
    Arrays &a = *arrays;
    const Transform transform =
        planner(a.spectrum, (is_r2c(a.spectrum) ? a.original : a.work).at(0), a.work.at(0));
    if (!transform.run)
        return;
    for (size_t i = 0; i < a.reals; i++)
        a.original.set(i, noise(i));
    a.work.copy(a.original);
    transform.run();
    if (contest.contenders.empty()) {
        a.expected.copy(a.work);
        contest.plan = transform.description;
    }
    double errors = 0, values = 0;
    for (size_t i = 0; i < a.reals; i++) {
        errors += std::pow(a.work.get(i) - a.expected.get(i), 2);
        values += std::pow(a.expected.get(i), 2);
    }
    require_accuracy(name + " beside symfft", std::sqrt(errors / values),
                     transform.tolerance * epsilon(a.spectrum.precision));
    enter(contest, arrays, name, transform);
}

SpectrumPlanner native(symfft_options options)
{
    return [options](const Spectrum &spectrum, void *in, void *out) -> Transform {
        symfft_plan *made = nullptr;
        require(symfft_plan_create(&made, spectrum.precision,
                                   static_cast<int>(spectrum.axes.size()), spectrum.axes.data(),
                                   &options));
        const std::shared_ptr<symfft_plan> plan(made, symfft_plan_destroy);
        Transform transform = {[plan, in, out] {
            symfft_forward_f64(plan.get(), static_cast<double *>(in), static_cast<double *>(out));
        }};
        if (spectrum.precision == SYMFFT_F32)
            transform.run = [plan, in, out] {
                symfft_forward_f32(plan.get(), static_cast<float *>(in), static_cast<float *>(out));
            };
        transform.description = description_of(plan.get(), symfft_plan_describe);
        return transform;
    };
}

/** All that a plan holds once it has run backward too, over the bytes of its samples. */
double extra_memory(const Arrays &a, const symfft_options &options)
{
    const Spectrum &spectrum = a.spectrum;
    symfft_plan *made = nullptr;
    require(symfft_plan_create(&made, spectrum.precision, static_cast<int>(spectrum.axes.size()),
                               spectrum.axes.data(), &options));
    const std::shared_ptr<symfft_plan> plan(made, symfft_plan_destroy);
    void *in = a.expected.at(0), *out = a.work.at(0);
    require(spectrum.precision == SYMFFT_F64
                ? symfft_backward_f64(made, static_cast<double *>(in), static_cast<double *>(out))
                : symfft_backward_f32(made, static_cast<float *>(in), static_cast<float *>(out)));
    return static_cast<double>(symfft_plan_bytes(made)) /
           static_cast<double>(a.samples * size_of(spectrum.precision));
}

Contest against_all(const Spectrum &spectrum, const Settings &settings)
{
    const std::vector<std::pair<std::string, SpectrumPlanner>> peers = {{"fftw", fftw_spectrum},
                                                                        {"ducc", ducc_spectrum},
                                                                        {"mkl", mkl_spectrum},
                                                                        {"ipp", ipp_spectrum}};
    Contest contest;
    const auto arrays = arrays_for(spectrum);
    check_and_enter(contest, arrays, "symfft", native(settings.options));
    if (spectrum.axes.size() == 3)
        contest.figures["symfft.memory"] = extra_memory(*arrays, settings.options);
    for (const auto &[name, planner] : peers)
        if (wants(settings, name))
            check_and_enter(contest, arrays, name, planner);
    void *in = (is_r2c(spectrum) ? arrays->original : arrays->work).at(0);
    enter(contest, arrays, "rfft",
          native(settings.options)(real_counterpart(spectrum), in, arrays->work.at(0)));
    return contest;
}

/** A plan of Quantum ESPRESSO, LAMMPS, GROMACS, Octave, AFiD or 2DECOMP. */
struct Use {
    const char *name;
    Spectrum spectrum;
};

std::vector<Use> uses()
{
    const auto c2c = [](size_t n) { return symfft_axis{SYMFFT_C2C, n, 0, 0}; };
    const auto r2c = [](size_t n) { return symfft_axis{SYMFFT_R2C, n, 0, 0}; };
    const auto batch = [](size_t n) { return symfft_axis{SYMFFT_BATCH, n, 0, 0}; };
    constexpr symfft_precision F64 = SYMFFT_F64, F32 = SYMFFT_F32;
    return {
        {"espresso/shape:rows-of-45", dense(F64, {c2c(45), batch(2025)})},
        {"espresso/shape:columns-of-45", dense(F64, {batch(45), c2c(45)})},
        {"espresso/shape:one-column-of-45", {F64, {{SYMFFT_C2C, 45, 2025, 2025}}}},
        {"espresso/shape:45x45x45", dense(F64, {c2c(45), c2c(45), c2c(45)})},
        {"lammps/shape:rows-of-72", dense(F64, {c2c(72), batch(5184)})},
        {"gromacs/shape:r2c-48x48x48", dense(F32, {r2c(48), c2c(48), c2c(48)})},
        {"gromacs/shape:r2c-rows-of-48", dense(F32, {r2c(48), batch(1152)})},
        {"gromacs/shape:rows-of-48", dense(F32, {c2c(48), batch(600)})},
        {"octave/shape:r2c-4096", dense(F64, {r2c(4096)})},
        {"octave/shape:4096", dense(F64, {c2c(4096)})},
        {"octave/shape:256x256", dense(F64, {c2c(256), c2c(256)})},
        {"octave/shape:64x64x64", dense(F64, {c2c(64), c2c(64), c2c(64)})},
        {"afid/shape:r2c-columns-of-128",
         {F64,
          {{SYMFFT_R2C, 128, 64, 64}, {SYMFFT_BATCH, 64, 1, 1}, {SYMFFT_BATCH, 128, 8192, 4160}}}},
        {"afid/shape:64x65-columns-of-128", dense(F64, {batch(64), batch(65), c2c(128)})},
        {"2decomp/shape:r2c-rows-of-128", dense(F64, {r2c(128), batch(16384)})},
        {"2decomp/shape:65-columns-of-128", dense(F64, {batch(65), c2c(128)})},
        {"2decomp/shape:8320-columns-of-128", dense(F64, {batch(8320), c2c(128)})},
    };
}

} // namespace

std::vector<Case> program_cases(const Settings &settings)
{
    std::vector<Case> cases;
    for (const Use &use : uses())
        cases.push_back({std::string("program:") + use.name, [=] {
                             Contest contest;
                             const auto arrays = arrays_for(use.spectrum);
                             check_and_enter(contest, arrays, "symfft", spectrum_through_fftw3);
                             if (wants(settings, "fftw"))
                                 check_and_enter(contest, arrays, "fftw", fftw_spectrum);
                             return contest;
                         }});
    return cases;
}

Contest c2c_against_peers(const Shape &shape, const Settings &settings)
{
    const symfft_axis along = {SYMFFT_C2C, shape.n, 0, 0},
                      batch = {SYMFFT_BATCH, shape.batch, 0, 0};
    return against_all(dense(shape.precision, shape.contiguous == Contiguous::batch
                                                  ? std::vector{batch, along}
                                                  : std::vector{along, batch}),
                       settings);
}

Contest complex_first_run(const Shape &shape, const Settings &settings)
{
    Spectrum spectrum = dense(
        shape.precision, {{shape.kind == SYMFFT_C2C ? SYMFFT_C2C : SYMFFT_R2C, shape.n, 0, 0}});
    spectrum.is_estimated = true;
    Contest contest;
    const auto arrays = arrays_for(spectrum);
    check_and_enter(contest, arrays, "symfft", native(settings.options));
    check_and_enter(contest, arrays, "fftw", fftw_spectrum);
    const auto zeros = arrays_for(spectrum);
    const auto once = [&](const SpectrumPlanner &planner) -> std::function<void()> {
        return [=] {
            planner(spectrum, (is_r2c(spectrum) ? zeros->original : zeros->work).at(0),
                    zeros->work.at(0))
                .run();
        };
    };
    enter_first_runs(contest, shape.n, once(native(settings.options)),
                     wants(settings, "fftw") ? once(fftw_spectrum) : nullptr);
    return contest;
}

Contest grid_against_peers(symfft_kind first, const Extents &extents, symfft_precision precision,
                           const Settings &settings)
{
    std::vector<symfft_axis> axes;
    for (const size_t n : extents)
        axes.push_back({axes.empty() ? first : SYMFFT_C2C, n, 0, 0});
    return against_all(dense(precision, axes), settings);
}

} // namespace bench
