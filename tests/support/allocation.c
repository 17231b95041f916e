#include "support/allocation.h"

#include <errno.h>
#include <malloc.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/* The linker's --wrap sends calls of f to __wrap_f, and calls of __real_f to f. */
void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *block, size_t size) __asm__("__real_realloc");
void *real_aligned_alloc(size_t alignment, size_t size) __asm__("__real_aligned_alloc");
void real_free(void *block) __asm__("__real_free");
void *wrap_malloc(size_t size) __asm__("__wrap_malloc");
void *wrap_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *wrap_realloc(void *block, size_t size) __asm__("__wrap_realloc");
void *wrap_aligned_alloc(size_t alignment, size_t size) __asm__("__wrap_aligned_alloc");
int wrap_posix_memalign(void **block, size_t alignment,
                        size_t size) __asm__("__wrap_posix_memalign");
void wrap_free(void *block) __asm__("__wrap_free");

static atomic_size_t attempts, failures, failing_attempt = SIZE_MAX;
static atomic_ptrdiff_t blocks, bytes, peak_bytes;

void allocation_reset(void) { allocation_fail_at(SIZE_MAX); }

void allocation_fail_at(size_t index)
{
    attempts = failures = 0;
    blocks = bytes = peak_bytes = 0;
    failing_attempt = index;
}

struct allocation_counts allocation_counts(void)
{
    return (struct allocation_counts){attempts, failures, blocks, bytes, peak_bytes};
}

static bool may_allocate(void)
{
    if (attempts++ != failing_attempt)
        return true;
    failures++;
    errno = ENOMEM;
    return false;
}

static void *count_in(void *block)
{
    if (block) {
        blocks++;
        const ptrdiff_t size = (ptrdiff_t)malloc_usable_size(block);
        const ptrdiff_t now = atomic_fetch_add(&bytes, size) + size;
        ptrdiff_t peak = peak_bytes;
        while (now > peak && !atomic_compare_exchange_weak(&peak_bytes, &peak, now))
            continue;
    }
    return block;
}

static void count_out(void *block)
{
    if (block) {
        blocks--;
        bytes -= (ptrdiff_t)malloc_usable_size(block);
    }
}

void *wrap_malloc(size_t size) { return may_allocate() ? count_in(real_malloc(size)) : NULL; }

void *wrap_calloc(size_t count, size_t size)
{
    return may_allocate() ? count_in(real_calloc(count, size)) : NULL;
}

void *wrap_realloc(void *block, size_t size)
{
    if (!may_allocate())
        return NULL;
    count_out(block);
    return count_in(real_realloc(block, size));
}

void *wrap_aligned_alloc(size_t alignment, size_t size)
{
    return may_allocate() ? count_in(real_aligned_alloc(alignment, size)) : NULL;
}

int wrap_posix_memalign(void **block, size_t alignment, size_t size)
{
    void *allocated = wrap_aligned_alloc(alignment, (size + alignment - 1) / alignment * alignment);
    if (!allocated)
        return ENOMEM;
    *block = allocated;
    return 0;
}

void wrap_free(void *block)
{
    count_out(block);
    real_free(block);
}
