/* What the planner asks of the profile in use. Any thread may ask; the first question reads the
 * file. */
#ifndef SYMFFT_PROFILE_PROFILE_H
#define SYMFFT_PROFILE_PROFILE_H

#include "cost/choice.h"
#include "profile/slabs.h"

struct model;

/** The choice of the row that serves the problem. It has no
 *  flaw, and this CPU can run it under `cap`. @return false, with `*choice` untouched, if none. */
bool symfft_profile_choice(const struct problem *problem, symfft_isa cap, struct choice *choice);

/** Overwrite `*model` with the fitted one. @return false, with `*model` untouched, if none. */
bool symfft_profile_model(symfft_isa isa, symfft_precision precision, struct model *model);

/** TRIPS_AUTO unless slabs of exactly this sort and size were timed. */
enum trips symfft_profile_trips(const struct slabs *slabs);

/** How often the program has replaced the active profile. */
int64_t symfft_profile_changes(void);

#endif
