/* The paths that take one sequence in each lane, bound to an array. A tile is up to three calls of a
 * script: gather its input, run a program, and scatter its output. */
#ifndef SYMFFT_PLAN_TILED_H
#define SYMFFT_PLAN_TILED_H

#include "plan/stage.h"

/** Append both directions to the stage's script, and cut its walks into tiles. */
void symfft_script_tiles(struct stage *stage, const struct shape shapes[2],
                         const struct transform transforms[2]);

#endif
