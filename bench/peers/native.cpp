// symfft through its own interface.
#include <array>
#include <memory>

#include "contest.h"
#include "peers/peers.h"

namespace bench
{
namespace
{

using Plan = std::shared_ptr<symfft_plan>;

symfft_axis axis(symfft_kind kind, size_t n, size_t stride)
{
    return {kind, n, static_cast<ptrdiff_t>(stride), 0};
}

Plan create(const Problem &problem, const symfft_options &options)
{
    const Layout &layout = problem.in;
    std::array<symfft_axis, 3> axes = {axis(problem.kind, problem.n, layout.stride),
                                       axis(SYMFFT_BATCH, layout.count, layout.distance),
                                       axis(SYMFFT_BATCH, layout.planes, layout.plane_distance)};
    if (problem.side > 0)
        axes = {axis(problem.kind, problem.side, 1), axis(problem.kind, problem.side, problem.side),
                axes[1]};
    if (problem.complex) {
        axes[0].kind = SYMFFT_R2C;
        axes[0].spectral_stride = static_cast<ptrdiff_t>(problem.out.stride / 2);
        axes[1].spectral_stride = static_cast<ptrdiff_t>(problem.out.distance / 2);
    }
    symfft_plan *plan = nullptr;
    require(symfft_plan_create(&plan, problem.precision,
                               layout.planes > 1 || problem.side > 0 ? 3 : 2, axes.data(),
                               &options));
    return {plan, symfft_plan_destroy};
}

template <typename Real>
std::function<void()> runner(symfft_status (*call)(const symfft_plan *, const Real *, Real *),
                             const Plan &plan, void *in, void *out)
{
    return [=] { require(call(plan.get(), static_cast<Real *>(in), static_cast<Real *>(out))); };
}

} // namespace

Planner symfft_with(const symfft_options &options)
{
    return [options](const Problem &problem, void *in, void *out) {
        const Plan plan = create(problem, options);
        const auto f64 = problem.backward ? symfft_backward_f64 : symfft_forward_f64;
        const auto f32 = problem.backward ? symfft_backward_f32 : symfft_forward_f32;
        Transform transform;
        transform.run = problem.precision == SYMFFT_F64 ? runner(f64, plan, in, out)
                                                        : runner(f32, plan, in, out);
        transform.order = problem.complex ? Order::complex : Order::natural;
        transform.description = description_of(plan.get(), symfft_plan_describe);
        // The library promises 6 eps, except on a forced pre/post path.
        if (options.path != SYMFFT_PATH_PREPOST)
            transform.tolerance = 6;
        return transform;
    };
}

} // namespace bench
