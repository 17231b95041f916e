/* The eigenvectors of a uniform grid, from the sines and cosines that meet its boundaries. */
#ifndef TESTS_POISSON_WAVES_H
#define TESTS_POISSON_WAVES_H

#include "problem.h"

/** The distance from a boundary to the nearest unknown, in spacings. */
double margin_of(symfft_boundary boundary);
bool is_dirichlet(symfft_boundary boundary);

/** At a point, the product over the axes a of wave number mode[a], counted from the longest. */
double wave_at(const struct problem *problem, const int mode[AXES], size_t point);

/** The Laplacian's eigenvalue for that wave; of the sort that the problem's options ask for. */
double wave_eigenvalue(const struct problem *problem, const int mode[AXES]);

#endif
