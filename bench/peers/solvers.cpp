#include "peers/solvers.h"

#include <memory>

#include <symfft_poisson.h>

#include "contest.h"
#include "definition.h"
#include "peers/fftw.h"
#include "peers/thomas.h"

namespace bench
{
namespace
{

double period(const GridAxis &axis)
{
    return static_cast<double>(axis.n) * (axis.periodic ? 1 : 2);
}

/** The eigenvalue of the Laplacian at each point of a transformed plane. */
std::vector<double> eigenvalues_of(const Grid &plane)
{
    std::vector<double> sums = {0};
    for (const GridAxis &axis : plane) {
        std::vector<double> wider;
        for (size_t k = 0; k < axis.n; k++) {
            const auto sine = static_cast<double>(std::sin(PI * k / period(axis)));
            for (const double sum : sums)
                wider.push_back(sum - 4 * sine * sine);
        }
        sums = wider;
    }
    return sums;
}

/** The returned function transforms `levels` planes one by one, so that each stays in cache. */
std::function<void()> plan_planes(const Grid &plane, size_t levels, double *u,
                                  fftw_r2r_kind periodic, fftw_r2r_kind walls)
{
    std::vector<int> lengths;
    std::vector<fftw_r2r_kind> kinds;
    size_t points = 1;
    for (auto axis = plane.rbegin(); axis != plane.rend(); ++axis) {
        lengths.push_back(as_int(axis->n));
        kinds.push_back(axis->periodic ? periodic : walls);
        points *= axis->n;
    }
    const unsigned flags = FFTW_MEASURE | (points % 2 == 0 ? 0 : FFTW_UNALIGNED);
    const auto plan =
        own(fftw_plan_r2r(as_int(plane.size()), lengths.data(), u, u, kinds.data(), flags),
            fftw_destroy_plan);
    return [=] {
        for (size_t k = 0; k < levels; k++)
            fftw_execute_r2r(plan.get(), u + k * points, u + k * points);
    };
}

} // namespace

std::vector<symfft_grid_axis> axes_of(const Grid &grid)
{
    std::vector<symfft_grid_axis> axes;
    size_t stride = 1;
    for (const GridAxis &axis : grid) {
        const symfft_boundary end = axis.periodic ? SYMFFT_CYCLIC : SYMFFT_NEUMANN_STAGGERED;
        axes.push_back({axis.n, static_cast<ptrdiff_t>(stride), 1, end, end});
        stride *= axis.n;
    }
    return axes;
}

Solver symfft_solver(const std::vector<symfft_grid_axis> &axes, double *u,
                     const symfft_options &options, size_t count, ptrdiff_t distance)
{
    symfft_poisson *raw = nullptr;
    require(symfft_poisson_create(&raw, SYMFFT_F64, as_int(axes.size()), axes.data(), &options));
    const std::shared_ptr<symfft_poisson> solver(raw, symfft_poisson_destroy);
    const auto run = [=] {
        for (size_t i = 0; i < count; i++) {
            double *slice = u + static_cast<ptrdiff_t>(i) * distance;
            require(symfft_poisson_solve_f64(solver.get(), 0, slice, slice, nullptr));
        }
    };
    return {run, description_of(raw, symfft_poisson_describe)};
}

Solver fftw_solver(const Grid &grid, double *u)
{
    const Grid plane(grid.begin(), grid.end() - 1);
    const size_t levels = grid.back().n;
    const auto forward = plan_planes(plane, levels, u, FFTW_R2HC, FFTW_REDFT10);
    const auto backward = plan_planes(plane, levels, u, FFTW_HC2R, FFTW_REDFT01);
    const auto sweep = grid.back().periodic ? thomas_cyclic : thomas_walls;
    double scale = 1;
    for (const GridAxis &axis : plane)
        scale /= period(axis);

    return {[=, eigenvalues = eigenvalues_of(plane),
             scratch = std::vector<double>(thomas_scratch_size(levels))]() mutable {
        const thomas_lines lines = {eigenvalues.size(), levels, eigenvalues.data(), scale};
        forward();
        sweep(&lines, u, scratch.data());
        backward();
    }};
}

} // namespace bench
