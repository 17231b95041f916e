/* Seeded random numbers, the same on every machine: Steele, Lea and Flood's SplitMix64. */
#ifndef TESTS_SUPPORT_RANDOM_H
#define TESTS_SUPPORT_RANDOM_H

#include <stddef.h>
#include <stdint.h>

/** Any state is a good seed: `struct random random = {42};`. */
struct random {
    uint64_t state;
};

uint64_t random_bits(struct random *random);

/** One of 0..count-1. */
size_t random_below(struct random *random, size_t count);

/** Uniform in [-1, 1). */
double random_real(struct random *random);

void random_fill_f64(struct random *random, double values[], size_t count);
void random_fill_f32(struct random *random, float values[], size_t count);

#endif
