/* Memory beside a page that cannot be touched: a stray access, even a read, ends the test.
 * Only writes do if SYMFFT_TEST_READABLE_GUARDS is set. */
#ifndef TESTS_SUPPORT_GUARD_H
#define TESTS_SUPPORT_GUARD_H

#include <stddef.h>

enum guard_side { GUARD_AFTER, GUARD_BEFORE };

struct guarded {
    void *data;
    void *mapping;
    size_t mapped_bytes;
};

/** `bytes` of zeros that end at a guard page, or begin just past one. */
struct guarded guarded_create(size_t bytes, enum guard_side side);
void guarded_destroy(struct guarded *guarded);

#endif
