/* The dispatcher: the caller's options come first, then the profile, then the cost model. */
#ifndef SYMFFT_PLAN_DECIDE_H
#define SYMFFT_PLAN_DECIDE_H

#include "cost/choice.h"
#include "profile/slabs.h"

/** Choose for a problem, with `isa` or a narrower set, and name the `source` of the choice. */
symfft_status symfft_decide(int axis, const struct problem *problem, symfft_isa isa,
                            const symfft_options *options, struct choice *choice,
                            const char **source);

/** The profile's trips, if it has any and the options let it; or else `usual`. */
enum trips symfft_decide_trips(const struct slabs *slabs, const symfft_options *options,
                               enum trips usual);

/** Whether the options leave a profile no say, or only that of rows which symfft-tune would not add. */
bool symfft_is_fixed(const symfft_options *options);

#endif
