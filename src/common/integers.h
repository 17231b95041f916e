/* Whole numbers: rounding, and the number theory of planning. */
#ifndef SYMFFT_COMMON_INTEGERS_H
#define SYMFFT_COMMON_INTEGERS_H

#include <stddef.h>
#include <stdint.h>

/* Each has the type of a + b, so that sizes stay sizes. */
#define IN_TYPE_OF_SUM(function, a, b) ((__typeof__((a) + (b)))function((int64_t)(a), (int64_t)(b)))
#define lesser(a, b) IN_TYPE_OF_SUM(lesser_int64, a, b)
#define greater(a, b) IN_TYPE_OF_SUM(greater_int64, a, b)
#define divide_up(a, b) IN_TYPE_OF_SUM(divide_up_int64, a, b)
#define round_up(a, unit) IN_TYPE_OF_SUM(round_up_int64, a, unit)

static inline int64_t lesser_int64(int64_t a, int64_t b) { return a < b ? a : b; }
static inline int64_t greater_int64(int64_t a, int64_t b) { return a > b ? a : b; }
static inline int64_t divide_up_int64(int64_t a, int64_t b) { return (a + b - 1) / b; }
static inline int64_t round_up_int64(int64_t a, int64_t unit)
{
    return divide_up_int64(a, unit) * unit;
}

/* From here on, arguments are positive and below 2^31. */

/** Both give 1 for 1. */
int64_t symfft_smallest_prime_factor(int64_t n);
int64_t symfft_largest_prime_factor(int64_t n);

/** The smallest number >= n that is a product of powers of three primes. */
int64_t symfft_next_product(int64_t n, const int primes[3]);

/** The smallest generator of the multiplicative group modulo an odd prime. */
int64_t symfft_primitive_root(int64_t prime);

#endif
