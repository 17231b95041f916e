/* The dispatcher: the caller's options come first, then the profile, then the cost model. */
#ifndef SYMFFT_PLAN_DECIDE_H
#define SYMFFT_PLAN_DECIDE_H

#include "cost/choice.h"

/** Choose for a problem, with `isa` or a narrower set, and name the `source` of the choice. */
symfft_status symfft_decide(int axis, const struct problem *problem, symfft_isa isa,
                            const symfft_options *options, struct choice *choice,
                            const char **source);

#endif
