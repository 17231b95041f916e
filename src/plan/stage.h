/* All that a plan knows about one transformed axis: a nest of loops around a script. */
#ifndef SYMFFT_PLAN_STAGE_H
#define SYMFFT_PLAN_STAGE_H

#include "algorithm/script.h"
#include "cost/choice.h"
#include "plan/walk.h"

struct stage {
    int axis; /* -1 for the copy that a plan of batch axes alone makes */
    symfft_kind kind;
    size_t n;
    struct problem problem;
    struct choice choice;
    enum prefetch prefetch[2]; /* in place, and out of place */
    const char *source;
    int32_t *place; /* as in struct transform */
    struct script script;
    struct walk walks[2]; /* by direction */
    size_t scratch_bytes;
};

/** Complete a stage that has its axis, kind and n, perhaps its choice, and is otherwise zero. Free it
 *  even on failure. */
symfft_status symfft_build_stage(struct stage *stage, symfft_precision precision,
                                 const struct shape given[2], const symfft_options *options,
                                 double scale);
void symfft_stage_free(struct stage *stage);

#endif
