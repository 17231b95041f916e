#include "support/guard.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "support/test.h"

struct guarded guarded_create(size_t bytes, enum guard_side side)
{
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    const size_t usable = (bytes + page - 1) / page * page, mapped = usable + 2 * page;
    const int protection = getenv("SYMFFT_TEST_READABLE_GUARDS") ? PROT_READ : PROT_NONE;
    char *mapping = mmap(NULL, mapped, protection, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert_true(mapping != MAP_FAILED);
    if (usable > 0) /* qemu refuses an empty range */
        assert_return_code(mprotect(mapping + page, usable, PROT_READ | PROT_WRITE), 0);
    return (struct guarded){mapping + page + (side == GUARD_AFTER ? usable - bytes : 0), mapping,
                            mapped};
}

void guarded_destroy(struct guarded *guarded)
{
    assert_return_code(munmap(guarded->mapping, guarded->mapped_bytes), 0);
}
