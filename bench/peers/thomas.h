/* The Thomas algorithm for many lines at once, vectorised across them as in a flow code. */
#ifndef BENCH_PEERS_THOMAS_H
#define BENCH_PEERS_THOMAS_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Line i solves u[k-1] + (eigenvalues[i] - 2) u[k] + u[k+1] = scale f[k], and has its value k at
 *  i + k count. Only line 0 may be singular, and then its last unknown is set to 0. */
struct thomas_lines {
    size_t count, levels;
    const double *eigenvalues;
    double scale;
};

/** The number of doubles in `scratch`. */
size_t thomas_scratch_size(size_t levels);

/** In place, with u[-1] = u[0], and likewise at the top. */
void thomas_walls(const struct thomas_lines *lines, double *u, double *scratch);

/** In place, with u[-1] = u[levels - 1]. */
void thomas_cyclic(const struct thomas_lines *lines, double *u, double *scratch);

#ifdef __cplusplus
}
#endif

#endif
