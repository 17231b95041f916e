// Poisson solvers for a dense grid of doubles at unit spacing.
#ifndef BENCH_PEERS_SOLVERS_H
#define BENCH_PEERS_SOLVERS_H

#include <functional>
#include <string>
#include <vector>

#include <symfft.h>

namespace bench
{

struct GridAxis {
    size_t n;
    /** Or else between two walls, where the derivative is 0 half a step from the last point. */
    bool periodic;
};

/** The contiguous axis comes first. */
using Grid = std::vector<GridAxis>;

/** Solves in place, up to a constant. */
struct Solver {
    std::function<void()> run;
    std::string description = {};
};

std::vector<symfft_grid_axis> axes_of(const Grid &grid);

/** A run solves `count` problems on these axes, `distance` apart. */
Solver symfft_solver(const std::vector<symfft_grid_axis> &axes, double *u,
                     const symfft_options &options, size_t count = 1, ptrdiff_t distance = 0);

/** FFTW on all axes but the last, and a Thomas sweep along that. Overwrites `u` as it plans. */
Solver fftw_solver(const Grid &grid, double *u);

} // namespace bench

#endif
