/* All that a plan knows about one transformed axis. */
#ifndef SYMFFT_PLAN_STAGE_H
#define SYMFFT_PLAN_STAGE_H

#include "plan/sequence.h"
#include "plan/tiled.h"
#include "plan/walk.h"

/** One direction of a stage. */
struct binding {
    struct walk walk;
    struct tiled tiled;
    ptrdiff_t item; /* how far along the lanes' axis one tile, or one sequence, reaches */
    bool halved;    /* the walk has half of the components, and a second tile takes the others */
};

struct stage {
    int axis; /* -1 for the copy that a plan of batch axes alone makes */
    symfft_kind kind;
    size_t n;
    struct problem problem;
    struct choice choice;
    enum prefetch prefetch[2]; /* in place, and out of place */
    bool refetches;            /* in place too, a tile prefetches the rows that it writes */
    const char *source;
    const struct kernels *kernels;
    int32_t *place;             /* as in struct transform */
    struct code code;           /* of the paths that take tiles */
    struct script script;       /* of the others */
    ptrdiff_t group;            /* the sequences that go through it together */
    struct binding bindings[2]; /* by direction */
    size_t scratch_bytes;
};

/** By direction: the transformed axis, and the `count` others. */
struct shape {
    struct loop along[2];
    struct loop others[2][SYMFFT_MAX_RANK];
    int count;
};

/** Complete a stage that has its axis, kind and n, perhaps its choice, and is otherwise zero. Free it
 *  even on failure. */
symfft_status symfft_build_stage(struct stage *stage, symfft_precision precision,
                                 const struct shape *shape, const symfft_options *options,
                                 double scale);
void symfft_stage_free(struct stage *stage);

#endif
