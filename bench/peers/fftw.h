// FFTW's interface as a table of functions, for either precision and for its drop-in replacement.
#ifndef BENCH_PEERS_FFTW_H
#define BENCH_PEERS_FFTW_H

#include <functional>
#include <memory>
#include <stdexcept>

#include <fftw3.h>

#include "spectrum.h"

namespace bench
{

template <typename Real, typename Plan> struct Fftw {
    Plan *(*plan_many_r2r)(int, const int *, int, Real *, const int *, int, int, Real *,
                           const int *, int, int, const fftw_r2r_kind *, unsigned);
    void (*execute)(Plan *);
    void (*destroy_plan)(Plan *);
};

/** Throws for a kind that FFTW lacks. */
fftw_r2r_kind fftw_kind(symfft_kind kind);

/** FFTW's planners take sizes and strides as int. Throws if `value` is too large for one. */
int as_int(size_t value);

/** Save what FFTW has measured, if keep_fftw_wisdom() has named a folder. */
void save_fftw_wisdom();

/** Own a fresh plan. Throws if it is null. */
template <typename Plan>
std::shared_ptr<Plan> own(Plan *plan, void (*destroy_plan)(Plan *), bool measured = true)
{
    if (!plan)
        throw std::runtime_error("FFTW's planner returned no plan");
    if (measured)
        save_fftw_wisdom();
    return {plan, destroy_plan};
}

template <typename Real, typename Plan>
Transform plan_many_r2r(const Fftw<Real, Plan> &fftw, const Problem &problem, void *in, void *out)
{
    const int n = as_int(problem.n);
    const int stride = as_int(problem.in.stride), distance = as_int(problem.in.distance);
    const fftw_r2r_kind kind = fftw_kind(problem.kind);
    const auto plan = own(fftw.plan_many_r2r(1, &n, as_int(problem.batch), static_cast<Real *>(in),
                                             nullptr, stride, distance, static_cast<Real *>(out),
                                             nullptr, stride, distance, &kind, FFTW_MEASURE),
                          fftw.destroy_plan);
    return {[plan, execute = fftw.execute] { execute(plan.get()); }};
}

/** For a spectrum, with guru64 planners of that precision. */
template <typename Real, typename Plan, typename R2c, typename C2c>
Transform plan_spectrum(const Fftw<Real, Plan> &fftw, R2c *r2c, C2c *c2c, const Spectrum &spectrum,
                        void *in, void *out)
{
    std::vector<fftw_iodim64> transformed, batch;
    for (auto axis = spectrum.axes.rbegin(); axis != spectrum.axes.rend(); ++axis)
        (axis->kind == SYMFFT_BATCH ? batch : transformed)
            .push_back({static_cast<ptrdiff_t>(axis->n), axis->stride, axis->spectral_stride});
    const int rank = as_int(transformed.size()), batches = as_int(batch.size());
    const unsigned flags = spectrum.is_estimated ? FFTW_ESTIMATE : FFTW_MEASURE;
    auto *to = static_cast<Real(*)[2]>(out);
    const auto plan = own(is_r2c(spectrum) ? r2c(rank, transformed.data(), batches, batch.data(),
                                                 static_cast<Real *>(in), to, flags)
                                           : c2c(rank, transformed.data(), batches, batch.data(),
                                                 to, to, FFTW_FORWARD, flags),
                          fftw.destroy_plan, !spectrum.is_estimated);
    return {[plan, execute = fftw.execute] { execute(plan.get()); }};
}

} // namespace bench

#endif
