/* Counting allocations and making them fail, in a test added with WRAP_ALLOCATION. The linker
 * reroutes the calls of the test and of static libraries, but not those of shared ones. */
#ifndef TESTS_SUPPORT_ALLOCATION_H
#define TESTS_SUPPORT_ALLOCATION_H

#include <stddef.h>

/** Since the last allocation_reset() or allocation_fail_at(). */
struct allocation_counts {
    size_t attempts;         /* calls that asked for memory */
    size_t failures;         /* those that were made to fail */
    ptrdiff_t blocks, bytes; /* allocated, less freed */
    ptrdiff_t peak_bytes;    /* the most that was allocated, less freed, at any time */
};

/** Zero the counts, and let every allocation succeed. */
void allocation_reset(void);

/** Zero the counts, and make attempt number `index` (from 0) fail. Later ones succeed. */
void allocation_fail_at(size_t index);

struct allocation_counts allocation_counts(void);

#endif
