/* Every kernel of sequence.h, for one instruction set and precision. Include a vec_<precision>.h,
 * then this file, and initialise a struct sequence_kernels with SEQUENCE_TABLE. */
#ifndef SYMFFT_KERNELS_SEQUENCE_TABLE_H
#define SYMFFT_KERNELS_SEQUENCE_TABLE_H

#include "kernels/chirp.h"
#include "kernels/column.h"
#include "kernels/complex_split.h"
#include "kernels/matrix.h"
#include "kernels/registers.h"
#include "kernels/split.h"
#include "kernels/staging.h"

/* clang-format off */
#define FUSED_WIDTHS(X) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(12) X(15) X(16)
#define FUSED_FORMS(X, ...)                                                                        \
    X(periodic_to_array,  true,  OUTER_PERIODIC,  __VA_ARGS__)                                        \
    X(paired_to_array,    true,  OUTER_PAIRED,    __VA_ARGS__)                                        \
    X(shifted_to_array,   true,  OUTER_SHIFTED,   __VA_ARGS__)                                        \
    X(unshifted_to_array, true,  OUTER_UNSHIFTED, __VA_ARGS__)                                        \
    X(periodic_from_array,   false, OUTER_PERIODIC,  __VA_ARGS__)                                        \
    X(paired_from_array,     false, OUTER_PAIRED,    __VA_ARGS__)                                        \
    X(shifted_from_array,    false, OUTER_SHIFTED,   __VA_ARGS__)
#define REGISTER_COUNTS(X) X(2) X(4) X(6) X(8)
#define REGISTER_KINDS(X, count)                                                                   \
    X(complex,     REGISTERS_COMPLEX,     count)                                                   \
    X(halfcomplex, REGISTERS_HALFCOMPLEX, count)                                                   \
    X(r2c,         REGISTERS_R2C,         count)                                                   \
    X(cosine,      REGISTERS_COSINE,      count)                                                   \
    X(sine,        REGISTERS_SINE,        count)
#define MATRIX_HEIGHTS(X) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8)
#define HALVED_HEIGHTS(X) X(2) X(3) X(4)
#define MATRIX_LENGTHS(X) MATRIX_HEIGHTS(X) X(9) X(10) X(11) X(12) X(13) X(14) X(15) X(16) X(17)

/* Which kernels are worth their code. The compiler drops the others. */
#define HAS_LEAVES(p) (VEC_LANES > 1)
#define HAS_PASS(p)   (VEC_LANES > 1 && (p) <= 9)
#define HAS_SHARED(w)  (VEC_LANES >= 8 && ((w) == VEC_LANES || 4 * (w) == 3 * VEC_LANES))
#define HAS_FUSED(shared, w) ((shared) ? HAS_SHARED(w) : (w) <= VEC_LANES && 2 * (w) >= VEC_LANES)
#define HAS_REGISTERS(count) (VEC_LANES > 1 && 2 * (count) < VEC_REGISTERS)
#define HAS_MATRIX(n) ((n) <= MATRIX_VECTORS * VEC_LANES)

/* `work` sees `how`, `from`, `to` and `next` for one sequence. */
#define KERNEL(name, built, type, work)                                                            \
    static void name(const void *given, const void *source, void *target, const struct group *all) \
    {                                                                                              \
        const type how = *(const type *)given;                                                     \
        const struct group group = *all;                                                           \
        const struct lookahead next = group.ahead;                                                 \
        real *from = (real *)source, *to = target;                                                 \
        (void)how, (void)next;                                                                     \
        for (ptrdiff_t left = group.count; built;) {                                               \
            work;                                                                                  \
            if (--left == 0)                                                                       \
                break;                                                                             \
            from = (real *)((char *)from + group.from_step);                                       \
            to = (real *)((char *)to + group.to_step);                                             \
        }                                                                                          \
    }
#define LEAF_KERNELS(name, form, p)                                                                \
    KERNEL(analyse_##name##_##p, HAS_LEAVES(p), struct leaves,                                     \
           run_leaves(how, from, to, next, p, form, true))                                         \
    KERNEL(synthesise_##name##_##p, HAS_LEAVES(p), struct leaves,                                  \
           run_leaves(how, to, from, next, p, form, false))
#define RADIX_KERNELS(p, ...)                                                                      \
    LEAF_KERNELS(periodic, LEAF_PERIODIC,         p)                                               \
    LEAF_KERNELS(mirrored, LEAF_MIRRORED,         p)                                               \
    LEAF_KERNELS(shifted,  LEAF_MIRRORED_SHIFTED, p)                                               \
    KERNEL(analyse_column_##p, HAS_PASS(p), struct column_pass,                                    \
           run_column_pass(how, to, p, true))                                                      \
    KERNEL(synthesise_column_##p, HAS_PASS(p), struct column_pass,                                 \
           run_column_pass(how, to, p, false))
#define FUSED_KERNEL(name, outer_last, form, shared, w)                                                \
    static void name##_##shared##_##w(const void *how, const void *from, void *to,                  \
                                     const struct group *group)                                    \
    {                                                                                              \
        if (HAS_FUSED(shared, w))                                                                   \
            run_fused_group(*(const struct outer_pass *)how, (real *)from, to, *group, shared,      \
                            form, w, outer_last);                                                     \
    }
#define COMPLEX_KERNEL(name, backward, w)                                                          \
    static void name##_##w(const void *how, const void *from, void *to, const struct group *group) \
    {                                                                                              \
        if (HAS_FUSED(false, w))                                                                   \
            run_complex_pass(*(const struct complex_pass *)how, from, to, *group, w, backward);    \
    }
#define FUSED_KERNELS(w)                                                                           \
    FUSED_FORMS(FUSED_KERNEL, 0, w) FUSED_FORMS(FUSED_KERNEL, 1, w)                                \
    COMPLEX_KERNEL(complex_forward, false, w) COMPLEX_KERNEL(complex_backward, true, w)
#define REGISTER_KERNEL(name, form, count)                                                         \
    KERNEL(analyse_##name##_in_##count, HAS_REGISTERS(count), struct in_registers,                 \
           transform_in_registers(&how, from, to, count, form, true))                              \
    KERNEL(synthesise_##name##_in_##count, HAS_REGISTERS(count), struct in_registers,              \
           transform_in_registers(&how, from, to, count, form, false))
#define REGISTER_KERNELS(count) REGISTER_KINDS(REGISTER_KERNEL, count)
#define SHORT_MATRIX_KERNEL(n)                                                                     \
    static void short_matrix_##n(const void *how, const void *from, void *to,                      \
                                 const struct group *group)                                        \
    {                                                                                              \
        if (HAS_MATRIX(n))                                                                         \
            multiply_group(*(const struct matrix *)how, from, to, *group, n,                       \
                           ((n) - 1) / VEC_LANES + 1);                                             \
    }
#define MATRIX_KERNEL(height)                                                                      \
    KERNEL(matrix_##height, true, struct matrix, multiply(how, from, to, 0, height))
#define HALVED_KERNELS(height)                                                                     \
    KERNEL(analyse_halves_##height, true, struct matrix,                                           \
           multiply_halves(how, from, to, height, true))                                           \
    KERNEL(synthesise_halves_##height, true, struct matrix,                                        \
           multiply_halves(how, from, to, height, false))

KERNEL(copy,       true, struct run,        copy_run(how, from, to))
KERNEL(copy_complex, true, struct run,      move_complex_values(how, from, to))
KERNEL(clear,      true, char,              vec_store(to, vec_zero()))
KERNEL(complete_ends, true, ptrdiff_t,      complete_real_ends(how, to))
KERNEL(matrix_0,   true, struct matrix,     multiply_any(how, from, to))
KERNEL(modulate,   true, struct modulation, modulate_sequence(&how, from, to))
KERNEL(demodulate, true, struct modulation, demodulate_sequence(&how, from, to))
KERNEL(convolve,   true, struct chirp_tile, filter_blocks(&how, to, false, 0))
UNROLLED_RADICES(RADIX_KERNELS, RADIX_KERNELS)
FUSED_WIDTHS(FUSED_KERNELS)
REGISTER_COUNTS(REGISTER_KERNELS)
MATRIX_LENGTHS(SHORT_MATRIX_KERNEL)
MATRIX_HEIGHTS(MATRIX_KERNEL)
HALVED_HEIGHTS(HALVED_KERNELS)

#define LEAF_ENTRIES(name, form, p)                                                                \
    .leaves[0][form][p] = HAS_LEAVES(p) ? analyse_##name##_##p : NULL,                             \
    .leaves[1][form][p] = HAS_LEAVES(p) ? synthesise_##name##_##p : NULL,
#define RADIX_ENTRIES(p, ...)                                                                      \
    LEAF_ENTRIES(periodic, LEAF_PERIODIC,         p)                                               \
    LEAF_ENTRIES(mirrored, LEAF_MIRRORED,         p)                                               \
    LEAF_ENTRIES(shifted,  LEAF_MIRRORED_SHIFTED, p)                                               \
    .column_passes[0][p] = HAS_PASS(p) ? analyse_column_##p : NULL,                                \
    .column_passes[1][p] = HAS_PASS(p) ? synthesise_column_##p : NULL,
#define FUSED_ENTRY(name, outer_last, form, shared, w)                                                 \
    .fused_passes[!(outer_last)][shared][form][w] = HAS_FUSED(shared, w) ? name##_##shared##_##w : NULL,
#define FUSED_ENTRIES(w)                                                                           \
    FUSED_FORMS(FUSED_ENTRY, 0, w) FUSED_FORMS(FUSED_ENTRY, 1, w)                                  \
    .complex_passes[0][w] = HAS_FUSED(false, w) ? complex_forward_##w : NULL,                      \
    .complex_passes[1][w] = HAS_FUSED(false, w) ? complex_backward_##w : NULL,
#define REGISTER_ENTRY(name, form, count)                                                          \
    .in_registers[0][form][count] = HAS_REGISTERS(count) ? analyse_##name##_in_##count : NULL,     \
    .in_registers[1][form][count] = HAS_REGISTERS(count) ? synthesise_##name##_in_##count : NULL,
#define REGISTER_ENTRIES(count) REGISTER_KINDS(REGISTER_ENTRY, count)
#define SHORT_MATRIX_ENTRY(n) [n] = HAS_MATRIX(n) ? short_matrix_##n : NULL,
#define MATRIX_ENTRY(height) [height] = matrix_##height,
#define HALVED_ENTRIES(height)                                                                     \
    [0][height] = analyse_halves_##height, [1][height] = synthesise_halves_##height,

#define SEQUENCE_TABLE {                                                                           \
    .copy = copy, .clear = clear, .complete_ends = complete_ends, .fold = fold, .unfold = unfold,  \
    .copy_complex = copy_complex, .gather = gather, .scatter = scatter,                            \
    .complex_transposes = {transpose_forward, transpose_backward},                                 \
    UNROLLED_RADICES(RADIX_ENTRIES, RADIX_ENTRIES)                                                 \
    FUSED_WIDTHS(FUSED_ENTRIES)                                                                    \
    .unfused_passes = {unfused_to_array, unfused_from_array},                                               \
    REGISTER_COUNTS(REGISTER_ENTRIES)                                                               \
    .short_matrices = {MATRIX_LENGTHS(SHORT_MATRIX_ENTRY)},                                        \
    .matrices = {matrix_0, MATRIX_HEIGHTS(MATRIX_ENTRY)},                                          \
    .halved_matrices = {HALVED_HEIGHTS(HALVED_ENTRIES)},                                           \
    .modulate = modulate, .demodulate = demodulate,                                                \
    .convolve = convolve, .keep_filter = keep_filter,                                              \
}
/* clang-format on */

#endif
