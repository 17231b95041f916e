/* A layout gives every rank one box of the grid: it is an array of boxes, indexed by rank, each
 * as symfft_box_bounds() returns it. */
#ifndef SYMFFT_MPI_LAYOUT_H
#define SYMFFT_MPI_LAYOUT_H

#include "mpi/boxes.h"

struct extent {
    size_t n[AXES];
    int ranks;
};

/** Bit a stands for axis a. */
typedef unsigned axis_set;

enum { ALL_AXES = (1 << AXES) - 1 };

static inline axis_set only(int axis) { return 1U << axis; }

/** Complete `parts`, where zero means free, so that they multiply to the number of ranks.
 *  @return false if nothing does. */
bool symfft_layout_choose_parts(const struct extent *extent, int parts[AXES]);

/** A rank's box when each axis is cut evenly. Ranks are numbered as by MPI_Cart_create. */
struct box symfft_layout_even_box(const struct extent *extent, const int parts[AXES], int rank);

/** The evenest layout that leaves `axis` uncut. */
void symfft_layout_balanced(const struct extent *extent, int axis, struct box layout[]);

/** Join `axis`, and cut `instead`, which was uncut, in the same proportions. Each rank keeps its
 *  share of the grid, and trades only with those in its own row of the process grid. */
void symfft_layout_recut(const struct extent *extent, const struct box from[], int axis,
                         int instead, struct box to[]);

/** The axes that every box spans, unless it is empty. */
axis_set symfft_layout_uncut(const struct extent *extent, const struct box layout[]);

bool symfft_layout_equal(const struct extent *extent, const struct box a[], const struct box b[]);

/** Fill `cuts[0..pieces]`, which has room for ranks + 1, with the bounds of the boxes along `axis`.
 *  @return the number of pieces; 0 if some boxes are cut in other places than their neighbours. */
int symfft_layout_cuts(const struct extent *extent, const struct box layout[], int axis,
                       size_t cuts[]);

/** The piece that begins at `start`; -1 if none does. */
int symfft_layout_piece(const size_t cuts[], int pieces, size_t start);

#endif
