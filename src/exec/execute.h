/* Running a plan with the caller's scratch. These calls check nothing and cannot fail, so a layer
 * above can take all its memory before it begins to write. */
#ifndef SYMFFT_EXEC_EXECUTE_H
#define SYMFFT_EXEC_EXECUTE_H

#include <symfft.h>

#include "common/direction.h"

/** The scratch that one thread needs, in bytes. */
size_t symfft_scratch_bytes(const symfft_plan *plan);

/** Transform `in` to `out` on the calling thread. `scratch` is aligned to a cache line. */
void symfft_execute(const symfft_plan *plan, enum direction direction, const void *in, void *out,
                    void *scratch);

/** The same on `threads` threads, each with a scratch of its own. */
void symfft_execute_threads(const symfft_plan *plan, enum direction direction, const void *in,
                            void *out, int threads, void *const scratch[]);

#endif
