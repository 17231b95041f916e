#include "poisson/chain.h"

#include <math.h>
#include <stdlib.h>

/* Level first + k as a row of a chain of n levels. */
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
    return level;
}

/* What to divide a level by: the last of an open chain has no coupling to the next. */
static double unit_of(struct level level)
{
    if (level.upper > 0)
        return level.upper;
    const double size = level.lower + fabs(level.excess);
    return size > 0 ? size : level.weight;
}

bool symfft_chain_init(struct chain *chain, const struct grid_axis *axis, size_t first,
                       size_t count)
{
    *chain = (struct chain){
        .n = count,
        .rows = calloc(count, sizeof *chain->rows),
        .cyclic = axis->ends[LOW] == SYMFFT_CYCLIC && count == axis->n && count > 1,
        .uniform = !axis->stretched,
        .floating = true,
    };
    if (!chain->rows)
        return false;

    double volume = 1;
    for (size_t k = 0; k < count; k++) {
        const struct level level = cut_level(axis, first, count, k);
        const double unit = unit_of(level);
        if (k > 0)
            volume *= grid_level(axis, first + k - 1).upper / level.lower;
        chain->rows[k] = (struct chain_row){level.lower / unit, level.excess / unit,
                                            level.weight / unit, -1 / unit, volume};
        chain->floating = chain->floating && level.excess == 0;
        chain->dominant_shift = fmax(chain->dominant_shift, -level.excess / level.weight);
    }
    return true;
}
