#include "poisson/lines/matrix.h"

#include <math.h>
#include <stdlib.h>

/* Level first + k as a row of a matrix of n levels. */
static struct level cut_level(const struct grid_axis *axis, size_t first, size_t n, size_t k)
{
    struct level level = grid_level(axis, first + k);
    if (n < axis->n && k == 0) {
        level.excess += level.lower;
        level.lower = 0;
    }
    if (n < axis->n && k + 1 == n) {
        level.excess += level.upper;
        level.upper = 0;
    }
    if (first + k == 0)
        level.lower += axis->opening[LOW];
    return level;
}

/* What to divide a level by: unless the matrix is a ring, the last has no coupling to the next. */
static double unit_of(struct level level, double beyond)
{
    if (level.upper > 0)
        return level.upper;
    const double size = level.lower + fabs(level.excess) + beyond;
    return size > 0 ? size : level.weight;
}

bool symfft_matrix_init(struct tridiagonal_matrix *matrix, const struct grid_axis *axis,
                        size_t first, size_t count)
{
    *matrix = (struct tridiagonal_matrix){
        .n = count,
        .rows = calloc(count, sizeof *matrix->rows),
        .cyclic = axis->ends[LOW] == SYMFFT_CYCLIC && count == axis->n && count > 1,
        .uniform = !axis->stretched,
        .floating = true,
        .open_mass = is_open(axis) ? axis->spacing * axis->spacing : 0,
    };
    if (!matrix->rows)
        return false;

    double volume = 1;
    for (size_t k = 0; k < count; k++) {
        const struct level level = cut_level(axis, first, count, k);
        const double beyond = first + k + 1 == axis->n ? axis->opening[HIGH] : 0;
        const double unit = unit_of(level, beyond);
        matrix->beyond = beyond / unit;
        if (k > 0)
            volume *= grid_level(axis, first + k - 1).upper / level.lower;
        matrix->rows[k] = (struct matrix_row){level.lower / unit, level.excess / unit,
                                              level.weight / unit, -1 / unit, volume};
        matrix->floating = matrix->floating && level.excess == 0;
        matrix->dominant_sigma = fmax(matrix->dominant_sigma, -level.excess / level.weight);
    }
    return true;
}
