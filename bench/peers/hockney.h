// Hockney's method for open boundaries: a periodic convolution on a grid of twice the sides.
#ifndef BENCH_PEERS_HOCKNEY_H
#define BENCH_PEERS_HOCKNEY_H

#include <array>

#include "peers/solvers.h"

namespace bench
{

/** Contiguous axis first. Those of one point are not doubled. */
using Sides = std::array<size_t, 3>;

/** By FFTW's measured r2c, in place. `green` is the Green's function at offsets 0..n of each doubled
 *  axis. Its spectrum is real and even, so only that many values are kept. */
Solver hockney_solver(const Sides &n, std::vector<double> green, double *u);

} // namespace bench

#endif
