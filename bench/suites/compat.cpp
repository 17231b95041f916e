// The drop-in libraries against the interface that they wrap.
#include <array>

#include "array.h"
#include "peers/fftw.h"
#include "peers/library.h"
#include "peers/peers.h"
#include "suites/suites.h"
#include "workload.h"

namespace bench
{
namespace
{

template <typename Real> std::string fftw_name(const char *name)
{
    return (sizeof(Real) == sizeof(double) ? "fftw_" : "fftwf_") + std::string(name);
}

template <typename Real> Fftw<Real, void> drop_in()
{
    Fftw<Real, void> fftw = {};
    look_up(fftw.plan_many_r2r, BENCH_FFTW3, fftw_name<Real>("plan_many_r2r"));
    look_up(fftw.execute, BENCH_FFTW3, fftw_name<Real>("execute"));
    look_up(fftw.destroy_plan, BENCH_FFTW3, fftw_name<Real>("destroy_plan"));
    return fftw;
}

template <typename Real> Transform through_fftw3(const Problem &problem, void *in, void *out)
{
    return plan_many_r2r(drop_in<Real>(), problem, in, out);
}

template <typename Real> Transform spectrum_in(const Spectrum &spectrum, void *in, void *out)
{
    using Dimensions = const fftw_iodim64 *;
    using R2c = void *(int, Dimensions, int, Dimensions, void *, void *, unsigned);
    using C2c = void *(int, Dimensions, int, Dimensions, void *, void *, int, unsigned);
    return plan_spectrum(
        drop_in<Real>(), look_up<R2c>(BENCH_FFTW3, fftw_name<Real>("plan_guru64_dft_r2c")),
        look_up<C2c>(BENCH_FFTW3, fftw_name<Real>("plan_guru64_dft")), spectrum, in, out);
}

struct Routine {
    symfft_kind kind;
    const char *name, *initialiser;
    double periods; /**< the result is divided by sqrt(periods L) */
};

constexpr std::array<Routine, 7> VFFTPK = {{
    {SYMFFT_RFFT, "vrfftf_", "vrffti_", 1},
    {SYMFFT_DCT1, "vcost_", "vcosti_", 1},
    {SYMFFT_DCT2, "vcosqb_", "vcosqi_", 0.5},
    {SYMFFT_DCT3, "vcosqf_", "vcosqi_", 2},
    {SYMFFT_DST1, "vsint_", "vsinti_", 1},
    {SYMFFT_DST2, "vsinqb_", "vsinqi_", 0.5},
    {SYMFFT_DST3, "vsinqf_", "vsinqi_", 2},
}};

Transform through_vfftpk(const Routine &routine, const Problem &problem, void *data)
{
    const char *library = problem.precision == SYMFFT_F64 ? BENCH_VFFTPK_F64 : BENCH_VFFTPK_F32;
    void (*initialise)(int *n, void *wsave) = nullptr;
    void (*transform)(int *m, int *n, void *x, void *xt, int *mdimx, void *wsave) = nullptr;
    look_up(initialise, library, routine.initialiser);
    look_up(transform, library, routine.name);

    int m = as_int(problem.batch), n = as_int(problem.n), mdimx = as_int(problem.in.stride);
    const auto wsave = std::make_shared<Array>(problem.precision, 3 * problem.n + 15);
    const auto xt = std::make_shared<Array>(problem.precision, problem.in.size);
    initialise(&n, wsave->at(0));
    const auto period = static_cast<double>(symfft_period(problem.kind, problem.n));
    return {[=]() mutable { transform(&m, &n, data, xt->at(0), &mdimx, wsave->at(0)); },
            problem.kind == SYMFFT_RFFT ? Order::fftpack : Order::natural,
            1 / std::sqrt(routine.periods * period)};
}

} // namespace

Transform spectrum_through_fftw3(const Spectrum &spectrum, void *in, void *out)
{
    return (spectrum.precision == SYMFFT_F64 ? spectrum_in<double> : spectrum_in<float>)(spectrum,
                                                                                         in, out);
}

Contest against_drop_ins(const Shape &shape, const Settings &settings)
{
    // VSINT's array has a spare column.
    Problem problem = plain(shape);
    problem.in.size = problem.out.size = problem.in.size + problem.in.stride;
    // The drop-in libraries take no options.
    const symfft_options defaults = {};

    Contest contest;
    const Workload workload(problem);
    workload.enter(contest, "symfft", symfft_with(defaults));
    if (fftw_has(shape.kind))
        workload.enter(contest, "fftw3",
                       shape.precision == SYMFFT_F64 ? through_fftw3<double>
                                                     : through_fftw3<float>);
    for (const Routine &routine : VFFTPK)
        if (routine.kind == shape.kind && shape.contiguous == Contiguous::batch && shape.n > 1)
            workload.enter(contest, "vfftpk", [&](const Problem &same, void *data, void *) {
                return through_vfftpk(routine, same, data);
            });
    if (wants(settings, "fftw"))
        workload.enter(contest, "fftw", fftw_r2r);
    return contest;
}

} // namespace bench
