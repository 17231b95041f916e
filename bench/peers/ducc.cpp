// ducc, which also puts one sequence in each SIMD lane.
#include "peers/peers.h"

#ifdef BENCH_DUCC_VERSION
#include <ducc0/fft/fft.h>

#include "array.h"

namespace bench
{
namespace
{

template <typename Real> Transform plan(const Problem &problem, void *in, void *out)
{
    const ducc0::fmav_info layout(
        {problem.n, problem.batch},
        {static_cast<ptrdiff_t>(problem.in.stride), static_cast<ptrdiff_t>(problem.in.distance)});
    const ducc0::cfmav<Real> source(static_cast<Real *>(in), layout);
    const ducc0::vfmav<Real> target(static_cast<Real *>(out), layout);
    const ducc0::fmav_info::shape_t axes = {0};

    // FFTPACK's order is ducc's own; FFTW's would cost it another pass.
    if (problem.kind == SYMFFT_RFFT)
        return {[=] { ducc0::r2r_fftpack<Real>(source, target, axes, true, true, 1); },
                Order::fftpack};
    const bool sine = problem.kind >= SYMFFT_DST1;
    const int type = 1 + problem.kind - (sine ? SYMFFT_DST1 : SYMFFT_DCT1);
    const auto transform = sine ? ducc0::dst<Real> : ducc0::dct<Real>;
    if (type > 4)
        return {};
    return {[=] { transform(source, target, axes, type, 1, false, 1); }};
}

} // namespace

Transform ducc_r2r(const Problem &problem, void *in, void *out)
{
    return with_real(problem.precision,
                     [&](auto real) { return plan<decltype(real)>(problem, in, out); });
}

Transform ducc_spectrum(const Spectrum &spectrum, void *in, void *out)
{
    ducc0::fmav_info::shape_t samples, values, axes;
    for (auto axis = spectrum.axes.rbegin(); axis != spectrum.axes.rend(); ++axis) {
        if (axis->kind != SYMFFT_BATCH)
            axes.push_back(samples.size());
        samples.push_back(axis->n);
        values.push_back(spectral_length(*axis));
    }
    return with_real(spectrum.precision, [&](auto real) -> Transform {
        using Real = decltype(real);
        const ducc0::vfmav<std::complex<Real>> target(static_cast<std::complex<Real> *>(out),
                                                      values);
        const ducc0::cfmav<Real> source(static_cast<Real *>(in), samples);
        if (is_r2c(spectrum))
            return {[=] { ducc0::r2c<Real>(source, target, axes, true, 1, 1); }};
        return {[=] { ducc0::c2c<Real>(target, target, axes, true, 1, 1); }};
    });
}

} // namespace bench
#else
bench::Transform bench::ducc_r2r(const Problem & /*problem*/, void * /*in*/, void * /*out*/)
{
    return {};
}

bench::Transform bench::ducc_spectrum(const Spectrum & /*spectrum*/, void * /*in*/, void * /*out*/)
{
    return {};
}
#endif
