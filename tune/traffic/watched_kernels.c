/* The build defines WATCHED_NAME, and the WATCHED_REAL, WATCHED_BYTES and WATCHED_REGISTERS of the
 * vocabulary for which this one stands in. A vector has lanes in memory alone. */
#include "traffic/watched.h"

typedef WATCHED_REAL real;
typedef real vec;
enum {
    VEC_LANES = WATCHED_BYTES ? WATCHED_BYTES / sizeof(real) : 1,
    VEC_REGISTERS = WATCHED_REGISTERS
};

#define WATCHED_VOCABULARY
#undef SYMFFT_ROLLED_KERNELS
#define SYMFFT_ROLLED_KERNELS
#include "kernels/vocabulary.h"

/* Not every table needs them all. */
#pragma GCC diagnostic ignored "-Wunused-function"

/* NOLINTBEGIN(readability-non-const-parameter): the real ones write */
INLINE vec vec_load_first(const real *p, int count)
{
    return watch(p, (size_t)count * sizeof *p), 0;
}
INLINE void vec_store_first(real *p, vec a, int count) { (void)a, (void)vec_load_first(p, count); }
INLINE vec vec_load(const real *p) { return vec_load_first(p, VEC_LANES); }
INLINE void vec_store(real *p, vec a) { vec_store_first(p, a, VEC_LANES); }
INLINE real load_value(const real *p) { return vec_load_first(p, 1); }
INLINE void store_value(real *p, real a) { vec_store_first(p, a, 1); }
INLINE int32_t load_offset(const int32_t *p) { return watch(p, sizeof *p), *p; }

INLINE void copy_pair(real *to, const real *from)
{
    vec_store_first(to, vec_load_first(from, 2), 2);
}

INLINE vec vec_load_halves(const real *low, const real *high)
{
    (void)vec_load_first(low, VEC_LANES / 2);
    return vec_load_first(high, VEC_LANES - VEC_LANES / 2);
}
INLINE void vec_store_halves(real *low, real *high, vec a)
{
    (void)a, (void)vec_load_halves(low, high);
}

INLINE vec vec_splat(real a) { return a; }
INLINE vec vec_add(vec a, vec b) { return (void)b, a; }
INLINE vec vec_sub(vec a, vec b) { return (void)b, a; }
INLINE vec vec_mul(vec a, vec b) { return (void)b, a; }
INLINE vec vec_div(vec a, vec b) { return (void)b, a; }
INLINE vec vec_fmadd(vec a, vec b, vec c) { return (void)a, (void)b, c; }
INLINE vec vec_fnmadd(vec a, vec b, vec c) { return (void)a, (void)b, c; }
INLINE vec vec_reverse(vec a) { return a; }
INLINE vec vec_reverse_first(vec a, int count) { return (void)count, a; }
INLINE void vec_transpose(vec x[VEC_LANES]) { (void)x; }
INLINE vec vec_replace_first(vec a, vec first) { return (void)a, first; }
INLINE void vec_interleave_runs(vec x[2], int run) { (void)x, (void)run; }
INLINE void vec_deinterleave(vec x[2]) { (void)x; }
/* NOLINTEND(readability-non-const-parameter) */

#if WATCHED_SEQUENCES
#include "kernels/sequence_table.h"
const struct sequence_kernels WATCHED_NAME = SEQUENCE_TABLE;
#else
#include "kernels/table.h"
const struct kernels WATCHED_NAME = KERNEL_TABLE;
#endif
