/* Running a plan on the calling thread with the caller's scratch: for layers that bring their own
 * threads, and must not fail once they have begun to write. */
#ifndef SYMFFT_EXEC_EXECUTE_H
#define SYMFFT_EXEC_EXECUTE_H

#include <symfft.h>

#include "plan/direction.h"

/** The scratch that symfft_execute() needs, in bytes. */
size_t symfft_scratch_bytes(const symfft_plan *plan);

/** Transform `in` to `out`, unchecked. `scratch` is aligned as symfft_pool_take() aligns it. */
void symfft_execute(const symfft_plan *plan, enum direction direction, const void *in, void *out,
                    void *scratch);

#endif
