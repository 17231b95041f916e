// The contests between Poisson solvers.
#include "array.h"
#include "definition.h"
#include "footprint.h"
#include "peers/hockney.h"
#include "suites/suites.h"
#include "workload.h"

namespace bench
{
namespace
{

using Axes = std::vector<symfft_grid_axis>;

Axes with_ends(Axes axes, size_t first, size_t end, symfft_boundary boundary)
{
    for (size_t a = first; a < end; a++)
        axes[a].low = axes[a].high = boundary;
    return axes;
}

/** Noise, but 0 at the unbounded ends, so that it has no source beyond them. */
double solution(const Axes &axes, size_t point)
{
    for (const symfft_grid_axis &axis : axes) {
        const size_t k = point / static_cast<size_t>(axis.stride) % axis.n;
        if (axis.low == SYMFFT_UNBOUNDED && (k == 0 || k + 1 == axis.n))
            return 0;
    }
    return noise(point);
}

void add_laplacian(const Axes &axes, const Array &u, size_t points, double *f)
{
    for (const symfft_grid_axis &axis : axes) {
        const auto stride = static_cast<size_t>(axis.stride);
        for (size_t row = 0; axis.low != SYMFFT_INDEPENDENT && row < points / stride; row++) {
            // Each point exchanges a flux with the next, and none goes through a wall.
            const bool last = row % axis.n == axis.n - 1;
            const size_t beyond = axis.low == SYMFFT_CYCLIC ? row + 1 - axis.n : row;
            const size_t here = row * stride, next = (last ? beyond : row + 1) * stride;
            for (size_t i = 0; i < stride; i++) {
                const double flux = u.get(next + i) - u.get(here + i);
                f[here + i] += flux;
                f[next + i] -= flux;
            }
        }
    }
}

/** A right-hand side, and the array that solvers turn from it into the solution. */
class Field
{
  public:
    explicit Field(const Axes &axes)
        : axes_(axes), points_(axes.back().n * static_cast<size_t>(axes.back().stride)),
          f_(std::make_shared<Array>(SYMFFT_F64, points_)),
          u_(std::make_shared<Array>(SYMFFT_F64, points_))
    {
        for (size_t i = 0; i < points_; i++)
            u_->set(i, solution(axes, i));
        add_laplacian(axes, *u_, points_, static_cast<double *>(f_->at(0)));
    }

    /** Create a solver, check it, and join `contest`. The figure "NAME.memory" is what creating
     *  and solving take, as a fraction of the grid. */
    void enter(Contest &contest, const std::string &name,
               const std::function<Solver(double *)> &create) const
    {
        Solver solver;
        const auto bytes = peak_bytes([&] {
            solver = create(static_cast<double *>(u_->at(0)));
            u_->copy(*f_);
            solver.run();
        });
        if (bytes)
            contest.figures[name + ".memory"] = *bytes / static_cast<double>(points_ * 8);
        check(name);
        if (contest.contenders.empty())
            contest.plan = solver.description;

        const auto reset = [f = f_, u = u_] {
            u->require_normal();
            u->copy(*f);
        };
        contest.contenders.push_back(
            {name, points_, solver.run, reset, safe_burst(SYMFFT_F64, condition())});
    }

    void enter_symfft(Contest &contest, const std::string &name, symfft_options options) const
    {
        enter(contest, name, [&](double *u) { return symfft_solver(axes_, u, options); });
    }

    /** One call for each index of an independent axis. */
    void enter_loop(Contest &contest, const std::string &name, size_t axis,
                    symfft_options options) const
    {
        Axes slice = axes_;
        slice[axis].n = 1;
        enter(contest, name, [&](double *u) {
            return symfft_solver(slice, u, options, axes_[axis].n, axes_[axis].stride);
        });
    }

    void enter_pass(Contest &contest) const
    {
        contest.contenders.push_back(pass_over(u_, points_));
    }

  private:
    /** Bounds the Laplacian's largest eigenvalue over its smallest nonzero one. */
    double condition() const
    {
        size_t longest = 0;
        for (const symfft_grid_axis &axis : axes_)
            longest = std::max(longest, axis.n);
        return 2 * std::pow(longest, 2);
    }

    /** The first point of the slice that holds `point`. */
    size_t first_beside(size_t point) const
    {
        size_t first = 0;
        for (const symfft_grid_axis &axis : axes_) {
            const auto stride = static_cast<size_t>(axis.stride);
            first += axis.low == SYMFFT_INDEPENDENT ? point / stride % axis.n * stride : 0;
        }
        return first;
    }

    void check(const std::string &name) const
    {
        ErrorSum error;
        for (size_t i = 0; i < points_; i++) {
            const size_t first = first_beside(i);
            error.add(u_->get(i) - u_->get(first) + solution(axes_, first), solution(axes_, i));
        }
        require_accuracy(name, error.relative(), 10 * condition() * epsilon(SYMFFT_F64));
    }

    Axes axes_;
    size_t points_;
    std::shared_ptr<Array> f_, u_;
};

/** The response to a unit source in the corner of a grid with one more point along each axis. */
std::vector<double> greens_function(Grid grid)
{
    size_t points = 1;
    for (GridAxis &axis : grid) {
        axis.n += axis.n > 1 ? 1 : 0;
        points *= axis.n;
    }
    std::vector<double> green(points);
    green[0] = 1;
    symfft_solver(with_ends(axes_of(grid), 0, grid.size(), SYMFFT_UNBOUNDED), green.data(), {})
        .run();
    return green;
}

} // namespace

Contest solver_against_fftw(const Grid &grid, const Settings &settings)
{
    Contest contest;
    const Field field(axes_of(grid));
    field.enter_symfft(contest, "symfft", settings.options);
    if (wants(settings, "fftw"))
        field.enter(contest, "fftw", [&](double *u) { return fftw_solver(grid, u); });
    if (wants(settings, "memcpy"))
        field.enter_pass(contest);
    return contest;
}

Contest solver_against_two_threads(const Grid &grid, const Settings &settings)
{
    symfft_options two = settings.options;
    two.threads = 2;
    Contest contest;
    const Field field(axes_of(grid));
    field.enter_symfft(contest, "symfft", settings.options);
    field.enter_symfft(contest, "two-threads", two);
    return contest;
}

Contest solver_against_half(const Grid &grid, const Settings &settings)
{
    Grid half = grid;
    for (GridAxis &axis : half)
        axis.n = (axis.n + 1) / 2;
    Contest contest;
    Field(axes_of(grid)).enter_symfft(contest, "symfft", settings.options);
    Field(axes_of(half)).enter_symfft(contest, "half", settings.options);
    return contest;
}

Contest solver_against_hockney(const Grid &grid, const Settings &settings)
{
    const Axes axes = with_ends(axes_of(grid), 0, grid.size(), SYMFFT_UNBOUNDED);
    Contest contest;
    const Field field(axes);
    field.enter_symfft(contest, "symfft", settings.options);
    field.enter(contest, "set-up", [&](double *u) {
        return Solver{[=] { symfft_solver(axes, u, settings.options).run(); }};
    });
    if (wants(settings, "fftw")) {
        const std::vector<double> green = greens_function(grid);
        const Sides n = {grid[0].n, grid[1].n, grid.size() > 2 ? grid[2].n : 1};
        field.enter(contest, "fftw", [&](double *u) { return hockney_solver(n, green, u); });
    }
    return contest;
}

Contest solver_against_loops(const Grid &grid, const Settings &settings)
{
    Contest contest;
    for (const size_t axis : {grid.size() - 1, size_t{0}}) {
        const Field field(with_ends(axes_of(grid), axis, axis + 1, SYMFFT_INDEPENDENT));
        field.enter_symfft(contest, axis > 0 ? "symfft" : "lanes", settings.options);
        field.enter_loop(contest, axis > 0 ? "loop" : "lanes-loop", axis, settings.options);
    }
    return contest;
}

} // namespace bench
