/* Every kernel of one instruction set and precision. Include a vec_<precision>.h, then this file,
 * and initialise a struct kernels with KERNEL_TABLE. The compiler does the specialising. */
#ifndef SYMFFT_KERNELS_TABLE_H
#define SYMFFT_KERNELS_TABLE_H

#include "kernels/butterflies.h"
#include "kernels/general.h"

/* clang-format off */
#define DENSE_SIZES(X) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9)

/* The last of `from`, `to`, `constants`, `roots` and `doubled` may be left out. */
#define FORM(rows_in, rows_out, reals, ...) (struct form){rows_in, rows_out, reals, .roots = __VA_ARGS__}
#define LOOPS(name, loops, body, p, shift, ...)                                                    \
    static void name(const struct step *step, const struct tile *tile)                             \
    {                                                                                              \
        run_step(step, tile, loops, body, p, shift, FORM(__VA_ARGS__));                            \
    }
#define BOTH_WIDTHS(name, loops, ...)                                                              \
    LOOPS(name##_narrow, LOOPS_ONE_VECTOR, __VA_ARGS__)                                            \
    LOOPS(name##_wide, loops, __VA_ARGS__)                                                         \
    static const struct kernel name = {VEC_LANES > 1 ? name##_narrow : name##_wide, name##_wide};

/* Most kernels have loops of their own for tiles of one vector. A long or rare one would gain too little. */
#define KERNEL(name, ...)     BOTH_WIDTHS(name, LOOPS_ANY, __VA_ARGS__)
#define IN_SCRATCH(name, ...) BOTH_WIDTHS(name, LOOPS_IN_SCRATCH, __VA_ARGS__)
#define LONG(name, ...)                                                                            \
    LOOPS(name##_wide, LOOPS_ANY, __VA_ARGS__)                                                     \
    static const struct kernel name = {name##_wide, name##_wide};

/*         name                    body                 p shift from to constants           roots */
#define REAL_KERNELS(p, ...)                                                                       \
    KERNEL(analysis_##p,           analysis_butterfly,  p, 0,   p, 1,   2 + (p) % 2,         true) \
    KERNEL(analysis_shifted_##p,   analysis_butterfly,  p, 1,   p, 1,   2 + (p) % 2,         true) \
    KERNEL(synthesis_##p,          synthesis_butterfly, p, 0,   1, p,   2 + (p) % 2,         true) \
    KERNEL(synthesis_shifted_##p,  synthesis_butterfly, p, 1,   1, p,   2 + (p) % 2,         true) \
    KERNEL(symmetric_##p,          symmetric_butterfly, p, 0,   p, p,   (p) - 1 + (p) % 2,   true) \
    KERNEL(symmetric_shifted_##p,  symmetric_butterfly, p, 1,   p, p,   (p) + 1 - (p) % 2,   true) \
    COMPLEX_LEAVES(p)
#define TWIDDLED_KERNELS(p, ...)                                                                   \
    REAL_KERNELS(p, __VA_ARGS__)                                                                   \
    COMPLEX_PASSES(p)                                                                              \
    IN_SCRATCH(twiddled_analysis_##p,  twiddled_analysis_butterfly,  p, 0, 2, 2, 2*(p) - 2,  true) \
    IN_SCRATCH(twiddled_synthesis_##p, twiddled_synthesis_butterfly, p, 0, 2, 2, 2*(p) - 2,  true) \
    KERNEL(listed_analysis_##p,   listed_analysis_butterfly,  p, 0, 2, 2*(p), 2*(p) - 2,     true) \
    KERNEL(listed_synthesis_##p,  listed_synthesis_butterfly, p, 0, 2*(p), 2, 2*(p) - 2,     true) \
    KERNEL(paired_analysis_##p,  listed_analysis_butterfly,  p, 1, 2, 2*(p), 2*(p) - 2,     true) \
    KERNEL(paired_synthesis_##p, listed_synthesis_butterfly, p, 1, 2*(p), 2, 2*(p) - 2,     true)
#define COMPLEX_LEAVES(p)                                                                          \
    IN_SCRATCH(complex_leaf_##p, complex_butterfly, p, FAMILY_COMPLEX_LEAF,  2, 2, 0, (p) > 1)     \
    KERNEL(complex_first_##p,    complex_butterfly, p, FAMILY_COMPLEX_FIRST, p, 2, 0, (p) > 1, true)
#define COMPLEX_PASSES(p)                                                                          \
    IN_SCRATCH(complex_twiddled_##p, complex_butterfly, p, FAMILY_COMPLEX_TWIDDLED,                \
               2, 2, 2*(p) - 1, (p) > 1)                                                           \
    KERNEL(complex_last_##p, complex_butterfly, p, FAMILY_COMPLEX_LAST,                            \
           2, p, 2*(p) - 1, (p) > 1, true)
#define DENSE_KERNEL(p)                                                                            \
    KERNEL(dense_##p,              dense_butterfly,     p, 0,   p, p,   (p) * (p),          false)
#define GENERAL_KERNEL(name, body, constants)                                                      \
    LONG(name, body, step->radix, 0, step->radix, step->radix, constants, false)

UNROLLED_RADICES(REAL_KERNELS, TWIDDLED_KERNELS)
DENSE_SIZES(DENSE_KERNEL)
COMPLEX_LEAVES(1)
COMPLEX_PASSES(1)
LONG(clear,       clear_butterfly,       1, 0, 1, 1, 0, false)
LONG(paired_analysis_1,  interleaving_butterfly, 1, 0, 2, 2, 0, false)
LONG(paired_synthesis_1, interleaving_butterfly, 1, 1, 2, 2, 0, false)
KERNEL(fold_sum,    fold_sum_butterfly,    2, 0, 2, 2, 5, false)
KERNEL(running_sum, running_sum_butterfly, 2, 0, 2, 2, 3, false)
GENERAL_KERNEL(analysis_0,  general_analysis_butterfly,  step->radix)
GENERAL_KERNEL(synthesis_0, general_synthesis_butterfly, step->radix)
GENERAL_KERNEL(dense_0,     general_dense_butterfly,
               (step->radix + GENERAL_BLOCK - 1) / GENERAL_BLOCK * GENERAL_BLOCK * step->radix)

#define REAL_ENTRIES(p, ...)                                                                       \
    [FAMILY_ANALYSIS][p]  = &analysis_##p,  [FAMILY_ANALYSIS_SHIFTED][p]  = &analysis_shifted_##p, \
    [FAMILY_SYNTHESIS][p] = &synthesis_##p, [FAMILY_SYNTHESIS_SHIFTED][p] = &synthesis_shifted_##p,\
    [FAMILY_SYMMETRIC][p] = &symmetric_##p, [FAMILY_SYMMETRIC_SHIFTED][p] = &symmetric_shifted_##p,\
    LEAF_ENTRIES(p)
#define TWIDDLED_ENTRIES(p, ...)                                                                   \
    REAL_ENTRIES(p, __VA_ARGS__) PASS_ENTRIES(p)                                                   \
    [FAMILY_TWIDDLED_ANALYSIS][p]  = &twiddled_analysis_##p,                                       \
    [FAMILY_TWIDDLED_SYNTHESIS][p] = &twiddled_synthesis_##p,                                      \
    [FAMILY_LISTED_ANALYSIS][p]    = &listed_analysis_##p,                                         \
    [FAMILY_LISTED_SYNTHESIS][p]   = &listed_synthesis_##p,
#define LEAF_ENTRIES(p)                                                                            \
    [FAMILY_COMPLEX_LEAF][p] = &complex_leaf_##p, [FAMILY_COMPLEX_FIRST][p] = &complex_first_##p,
#define PASS_ENTRIES(p)                                                                            \
    [FAMILY_COMPLEX_TWIDDLED][p] = &complex_twiddled_##p, [FAMILY_COMPLEX_LAST][p] = &complex_last_##p,
#define DENSE_ENTRY(p) [FAMILY_DENSE][p] = &dense_##p,
#define PAIRED_ENTRIES(p, ...) [0][p] = &paired_analysis_##p, [1][p] = &paired_synthesis_##p,
#define NO_ENTRIES(...)

#define KERNEL_TABLE {                                                                             \
    .lanes = VEC_LANES,                                                                            \
    .registers = VEC_REGISTERS,                                                                    \
    .butterflies = {                                                                               \
        UNROLLED_RADICES(REAL_ENTRIES, TWIDDLED_ENTRIES)                                           \
        DENSE_SIZES(DENSE_ENTRY) LEAF_ENTRIES(1) PASS_ENTRIES(1)                                   \
        [FAMILY_ANALYSIS][0] = &analysis_0,                                                        \
        [FAMILY_SYNTHESIS][0] = &synthesis_0,                                                      \
        [FAMILY_DENSE][0] = &dense_0,                                                              \
    },                                                                                             \
    .paired_butterflies = {PAIRED_ENTRIES(1, 0) UNROLLED_RADICES(NO_ENTRIES, PAIRED_ENTRIES)},  \
    .clear = &clear, .fold_sum = &fold_sum, .running_sum = &running_sum,                           \
}
/* clang-format on */

#endif
