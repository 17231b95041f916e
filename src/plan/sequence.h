/* The paths that take one sequence at a time, bound to its strides: matrix, split and chirp. */
#ifndef SYMFFT_PLAN_SEQUENCE_H
#define SYMFFT_PLAN_SEQUENCE_H

#include "algorithm/script.h"
#include "cost/choice.h"
#include "plan/walk.h"

/** Append both directions to a script, from the caller's input to its output, with any copies
 *  that the path needs on either side. */
void symfft_script_sequence(struct script *script, const struct choice *choice,
                            const struct shape shapes[2], const struct transform transforms[2]);

#endif
