// The contests between Poisson solvers.
#include "array.h"
#include "definition.h"
#include "footprint.h"
#include "suites/suites.h"
#include "workload.h"

namespace bench
{
namespace
{

size_t points_of(const Grid &grid)
{
    size_t points = 1;
    for (const GridAxis &axis : grid)
        points *= axis.n;
    return points;
}

/** Add the Laplacian of noise() to `f`, so that noise() is the solution. */
void add_laplacian(const Grid &grid, double *f)
{
    const size_t points = points_of(grid);
    size_t stride = 1;
    for (const GridAxis &axis : grid) {
        for (size_t row = 0; row < points / stride; row++) {
            // Each point exchanges a flux with the next, and none goes through a wall.
            const bool last = row % axis.n == axis.n - 1;
            const size_t beyond = axis.periodic ? row + 1 - axis.n : row;
            const size_t here = row * stride, next = (last ? beyond : row + 1) * stride;
            for (size_t i = 0; i < stride; i++) {
                const double flux = noise(next + i) - noise(here + i);
                f[here + i] += flux;
                f[next + i] -= flux;
            }
        }
        stride *= axis.n;
    }
}

/** A right-hand side, and the array that solvers turn from it into the solution. */
class Field
{
  public:
    explicit Field(const Grid &grid)
        : grid_(grid), points_(points_of(grid)), f_(std::make_shared<Array>(SYMFFT_F64, points_)),
          u_(std::make_shared<Array>(SYMFFT_F64, points_))
    {
        add_laplacian(grid, static_cast<double *>(f_->at(0)));
    }

    /** Create a solver, check it, and join `contest`. The figure "NAME.memory" is what creating
     *  and solving take, as a fraction of the grid. */
    void enter(Contest &contest, const std::string &name,
               const std::function<Solver(const Grid &, double *)> &create) const
    {
        Solver solver;
        const auto bytes = peak_bytes([&] {
            solver = create(grid_, static_cast<double *>(u_->at(0)));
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
        enter(contest, name,
              [&](const Grid &grid, double *u) { return symfft_solver(grid, u, options); });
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
        for (const GridAxis &axis : grid_)
            longest = std::max(longest, axis.n);
        return 2 * std::pow(longest, 2);
    }

    void check(const std::string &name) const
    {
        const double constant = u_->get(0) - noise(0);
        ErrorSum error;
        for (size_t i = 0; i < points_; i++)
            error.add(u_->get(i) - constant, noise(i));
        require_accuracy(name, error.relative(), 10 * condition() * epsilon(SYMFFT_F64));
    }

    Grid grid_;
    size_t points_;
    std::shared_ptr<Array> f_, u_;
};

} // namespace

Contest solver_against_fftw(const Grid &grid, const Settings &settings)
{
    Contest contest;
    const Field field(grid);
    field.enter_symfft(contest, "symfft", settings.options);
    if (wants(settings, "fftw"))
        field.enter(contest, "fftw", fftw_solver);
    if (wants(settings, "memcpy"))
        field.enter_pass(contest);
    return contest;
}

Contest solver_against_two_threads(const Grid &grid, const Settings &settings)
{
    symfft_options two = settings.options;
    two.threads = 2;
    Contest contest;
    const Field field(grid);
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
    Field(grid).enter_symfft(contest, "symfft", settings.options);
    Field(half).enter_symfft(contest, "half", settings.options);
    return contest;
}

} // namespace bench
