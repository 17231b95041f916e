/* The number theory of planning. Arguments are positive and below 2^31. */
#ifndef SYMFFT_PLAN_INTEGERS_H
#define SYMFFT_PLAN_INTEGERS_H

#include <stdint.h>

static inline int64_t lesser(int64_t a, int64_t b) { return a < b ? a : b; }
static inline int64_t greater(int64_t a, int64_t b) { return a > b ? a : b; }
static inline int64_t divide_up(int64_t a, int64_t b) { return (a + b - 1) / b; }
static inline int64_t round_up(int64_t a, int64_t unit) { return divide_up(a, unit) * unit; }

/** Both give 1 for 1. */
int64_t symfft_smallest_prime_factor(int64_t n);
int64_t symfft_largest_prime_factor(int64_t n);

/** The smallest number >= n that is a product of powers of three primes. */
int64_t symfft_next_product(int64_t n, const int primes[3]);

/** The smallest generator of the multiplicative group modulo an odd prime. */
int64_t symfft_primitive_root(int64_t prime);

#endif
