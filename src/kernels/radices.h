/* The radices that have unrolled kernels. Any other is a prime, and takes a general butterfly or
 * Rader's algorithm. */
#ifndef SYMFFT_KERNELS_RADICES_H
#define SYMFFT_KERNELS_RADICES_H

#include <stdbool.h>
#include <stdint.h>

enum { MAX_UNROLLED_RADIX = 16 };

/* Every row has the real kernels, and a TWIDDLED one has the complex kernels too. A composite radix
 * is two rounds of base radices, which are 2, 4 and the odd primes. The operations are the vector
 * instructions of a real DFT and of a twiddled complex one, as the kernels write them. */
/* clang-format off */
#define UNROLLED_RADICES(REAL, TWIDDLED)                                                           \
    /*        radix  first round   operations */                                                   \
    TWIDDLED(   2,       0,         2,    8)                                                       \
    TWIDDLED(   3,       0,         5,   22)                                                       \
    TWIDDLED(   4,       0,         6,   28)                                                       \
    TWIDDLED(   5,       0,        14,   52)                                                       \
    TWIDDLED(   6,       3,        16,   64)                                                       \
    TWIDDLED(   7,       0,        27,   90)                                                       \
    TWIDDLED(   8,       4,        22,   84)                                                       \
    TWIDDLED(   9,       3,        42,  132)                                                       \
    TWIDDLED(  10,       5,        38,  128)                                                       \
    REAL(      11,       0,        65,    0)                                                       \
    TWIDDLED(  12,       4,        50,  148)                                                       \
    REAL(      13,       0,        90,    0)                                                       \
    REAL(      15,       5,        86,    0)                                                       \
    TWIDDLED(  16,       4,        65,  220)
/* clang-format on */

struct radix {
    int first_round; /* 0 for a base radix */
    int real_operations, twiddled_operations;
};

/** A row of the table, or zeros. The kernels need it as a constant. */
static inline __attribute__((always_inline)) struct radix radix_facts(int64_t p)
{
#define ROW(p, ...) [p] = {__VA_ARGS__},
    static const struct radix RADICES[MAX_UNROLLED_RADIX + 1] = {UNROLLED_RADICES(ROW, ROW)};
#undef ROW
    return RADICES[p <= MAX_UNROLLED_RADIX ? p : 0];
}

static inline bool is_unrolled(int64_t p) { return radix_facts(p).real_operations > 0; }
static inline bool has_twiddled_kernel(int64_t p) { return radix_facts(p).twiddled_operations > 0; }

#endif
