/* Scratch buffers of one size, kept between calls so that repeated calls do not allocate. The pool
 * grows to the largest number of threads that ever used it at once. */
#ifndef SYMFFT_COMMON_POOL_H
#define SYMFFT_COMMON_POOL_H

#include <stdbool.h>
#include <stddef.h>

struct pool;

/** An empty pool of buffers of `bytes` each; NULL if memory is short. */
struct pool *symfft_pool_create(size_t bytes);
void symfft_pool_destroy(struct pool *pool);

/** Of all its buffers so far. */
size_t symfft_pool_bytes(const struct pool *pool);

/** Borrow `count` buffers, each aligned to a cache line, or none if memory is short. A buffer keeps
 *  its contents from one use to the next, and a new one begins with a cache line of zeros. */
bool symfft_pool_take(struct pool *pool, int count, void *buffers[]);
void symfft_pool_return(int count, void *const buffers[]);

#endif
