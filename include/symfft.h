/* symfft: batched symmetric, real and complex FFTs, and a fast Poisson solver.
 *
 * Copyright (c) 2026 The symfft authors. SPDX-License-Identifier: BSD-3-Clause
 *
 * An array is a list of axes. Each axis is transformed by its own kind, or is a batch axis:
 *
 *     const symfft_axis axes[] = {{SYMFFT_BATCH, 1024, 1, 0}, {SYMFFT_DCT2, 512, 1024, 0}};
 *
 * Every function may be called from any thread. None exits, changes the floating-point mode, or
 * prints unless SYMFFT_VERBOSE asks it to. One that fails leaves the caller's data untouched.
 * (Your program's OpenMP ends it if it cannot start a thread.)
 */
#ifndef SYMFFT_H
#define SYMFFT_H

#include <stddef.h>
#include <stdint.h>

#define SYMFFT_VERSION_MAJOR 0
#define SYMFFT_VERSION_MINOR 1
#define SYMFFT_VERSION_PATCH 0

#if defined(__GNUC__)
#define SYMFFT_API __attribute__((visibility("default")))
#else
#define SYMFFT_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Limits ---------------------------------------------------------------------------------- */

enum {
    SYMFFT_MAX_RANK = 8,         /**< axes in a plan */
    SYMFFT_MAX_LENGTH = 1 << 27, /**< stored values along a transformed axis */
    SYMFFT_MAX_FACTORS = 32,     /**< entries of symfft_options.factors */
    SYMFFT_MAX_TILE = 1024,      /**< symfft_options.tile */
    SYMFFT_MAX_THREADS = 1024    /**< symfft_options.threads */
};

/* ---- Errors ---------------------------------------------------------------------------------- */

typedef enum symfft_status {
    SYMFFT_OK = 0,
    SYMFFT_ERROR_NULL = 1,       /**< a required pointer is null */
    SYMFFT_ERROR_MEMORY = 2,     /**< an allocation failed */
    SYMFFT_ERROR_PRECISION = 3,  /**< unknown precision, or not the plan's */
    SYMFFT_ERROR_RANK = 4,       /**< too few or too many axes */
    SYMFFT_ERROR_KIND = 5,       /**< not a symfft_kind, or a batch axis where none can be */
    SYMFFT_ERROR_EMPTY = 6,      /**< a transformed axis has n = 0 */
    SYMFFT_ERROR_DCT1_POINT = 7, /**< DCT1, or Neumann at both ends, with n = 1 */
    SYMFFT_ERROR_TOO_LARGE = 8,  /**< a size overflows or passes a limit */
    SYMFFT_ERROR_OVERLAP = 9,    /**< two elements of an output could share an address */
    SYMFFT_ERROR_IN_PLACE = 10,  /**< in == out, but the two layouts differ */
    SYMFFT_ERROR_OPTION = 11,    /**< an option is out of range or does not apply */
    SYMFFT_ERROR_FACTORS = 12,   /**< the forced factors do not fit the length */
    SYMFFT_ERROR_AXIS = 13,      /**< no axis has this index */
    SYMFFT_ERROR_BOUNDARY = 14,  /**< unknown boundary, or ones that do not go together */
    SYMFFT_ERROR_SPACING = 15,   /**< unusable spacing, coordinates or coefficients */
    SYMFFT_ERROR_LAMBDA = 16,    /**< lambda is not finite, or makes the problem singular */
    SYMFFT_ERROR_PROFILE = 17,   /**< a profile is unreadable, damaged or for another CPU */
    SYMFFT_ERROR_MISMATCH = 18,  /**< the ranks of a communicator disagree on the problem */
    SYMFFT_ERROR_MPI = 19,       /**< MPI is not running, or one of its calls failed */
    SYMFFT_ERROR_LAYOUT = 20     /**< a Fortran array is not of the planned shape and strides */
} symfft_status;

/** What a status means. The string is static, and never NULL. */
SYMFFT_API const char *symfft_status_message(symfft_status status);

/** The particulars of the calling thread's latest failure, such as the axis and its value; ""
 *  before the first. The string stays valid until that thread's next failure. */
SYMFFT_API const char *symfft_last_error(void);

/* ---- Kinds ----------------------------------------------------------------------------------- */

typedef enum symfft_precision { SYMFFT_F64 = 0, SYMFFT_F32 = 1 } symfft_precision;

/** Forward, a symmetric kind is X[k] = sum_j w[j] x[j] trig(2 pi (j + t0)(k + f0) / L), where w is
 *  1 at a SYMFFT_NEUMANN end and 2 elsewhere. Types I-IV are those of FFTW and SciPy. */
typedef enum symfft_kind {
    SYMFFT_BATCH = 0, /**< not transformed */
    SYMFFT_RFFT = 1,  /**< sum_j x[j] exp(-2 pi i jk / n): X[k] = Re, X[n - k] = Im; L = n */
    /*                     trig  L       t0   f0  */
    SYMFFT_DCT1 = 2,  /**< cos   2n - 2  0    0   */
    SYMFFT_DCT2 = 3,  /**< cos   2n      1/2  0   */
    SYMFFT_DCT3 = 4,  /**< cos   2n      0    1/2 */
    SYMFFT_DCT4 = 5,  /**< cos   2n      1/2  1/2 */
    SYMFFT_DCT5 = 6,  /**< cos   2n - 1  0    0   */
    SYMFFT_DCT6 = 7,  /**< cos   2n - 1  1/2  0   */
    SYMFFT_DCT7 = 8,  /**< cos   2n - 1  0    1/2 */
    SYMFFT_DCT8 = 9,  /**< cos   2n + 1  1/2  1/2 */
    SYMFFT_DST1 = 10, /**< sin   2n + 2  1    1   */
    SYMFFT_DST2 = 11, /**< sin   2n      1/2  1   */
    SYMFFT_DST3 = 12, /**< sin   2n      1    1/2 */
    SYMFFT_DST4 = 13, /**< sin   2n      1/2  1/2 */
    SYMFFT_DST5 = 14, /**< sin   2n + 1  1    1   */
    SYMFFT_DST6 = 15, /**< sin   2n + 1  1/2  1   */
    SYMFFT_DST7 = 16, /**< sin   2n + 1  1    1/2 */
    SYMFFT_DST8 = 17, /**< sin   2n - 1  1/2  1/2 */
    /** The sum of SYMFFT_RFFT, from n reals to the n/2 + 1 complex values X[0..n/2]. A plan has at most
     *  one such axis. Forward it is transformed first, and backward last, when the imaginary parts of
     *  X[0] and, if n is even, of X[n/2] are ignored.
     *
     *  Every `stride` of such a plan counts reals, and every `spectral_stride` complex values. In
     *  place, the sequences must be contiguous and padded as in FFTW: both strides of this axis
     *  are 1, and on the others `stride` is twice `spectral_stride`. */
    SYMFFT_R2C = 32,
    /** The same sum of n complex values; L = n. Unless the plan has a SYMFFT_R2C axis too, both its
     *  arrays are complex, and all its strides count complex values.
     *
     *  A complex value is its real and imaginary part side by side: pass such an array as (double *)
     *  or (float *). Beside either of these two kinds, a DCT or DST acts on both parts alike, and
     *  SYMFFT_RFFT is refused. */
    SYMFFT_C2C = 33
} symfft_kind;

/** How the unknowns u[0..n-1] continue past the low end. The high end mirrors it. */
typedef enum symfft_boundary {
    SYMFFT_CYCLIC = 0,              /**< u[-1] = u[n - 1] */
    SYMFFT_DIRICHLET = 1,           /**< u[-1] = 0 */
    SYMFFT_NEUMANN = 2,             /**< u[-1] = u[1] */
    SYMFFT_DIRICHLET_STAGGERED = 3, /**< u[-1] = -u[0] */
    SYMFFT_NEUMANN_STAGGERED = 4,   /**< u[-1] = u[0] */
    /* These two serve only a solver. */
    SYMFFT_UNBOUNDED = 5,  /**< the grid goes on for ever, with f = 0 */
    SYMFFT_INDEPENDENT = 6 /**< at both ends: there is no second difference along the axis */
} symfft_boundary;

/** The kind that diagonalises the second difference between two boundaries. */
SYMFFT_API symfft_status symfft_kind_for_boundaries(symfft_boundary low, symfft_boundary high,
                                                    symfft_kind *kind);

/** "batch", "rfft", "dct1" and so on; NULL if `kind` is none of them. */
SYMFFT_API const char *symfft_kind_name(symfft_kind kind);

/** The period L of a transform of n values; 0 if there is no such transform. */
SYMFFT_API size_t symfft_period(symfft_kind kind, size_t n);

/** The smallest length >= n whose period is made of 2, 3 and 5 (of 3, 5 and 7 for types V-VIII,
 *  whose period is odd); 0 if `kind` is no transform or that length passes SYMFFT_MAX_LENGTH. */
SYMFFT_API size_t symfft_next_fast_length(symfft_kind kind, size_t n);

/* ---- Options --------------------------------------------------------------------------------- */

typedef enum symfft_scaling {
    SYMFFT_SCALE_BACKWARD = 0, /**< backward divides by L */
    SYMFFT_SCALE_FORWARD = 1,  /**< forward divides by L */
    SYMFFT_SCALE_ORTHONORMAL =
        2,                /**< orthogonal matrices, RFFT included; R2C and C2C have 1/sqrt(n) */
    SYMFFT_SCALE_NONE = 3 /**< neither divides, as in FFTW */
} symfft_scaling;

typedef enum symfft_order {
    SYMFFT_ORDER_NATURAL = 0, /**< by rising frequency; halfcomplex for RFFT */
    SYMFFT_ORDER_FFTPACK = 1, /**< RFFT as Re 0, Re 1, Im 1, Re 2, ...; other kinds natural */
    SYMFFT_ORDER_PERMUTED = 2 /**< as in-place passes leave it: see symfft_plan_index_table() */
} symfft_order;

typedef enum symfft_path {
    SYMFFT_PATH_AUTO = 0,
    SYMFFT_PATH_COMPACT = 1, /**< symmetric passes, one sequence per SIMD lane */
    SYMFFT_PATH_PREPOST = 2, /**< fold, periodic FFT of L/2 points, unfold; types I-IV only.
                                  Type I loses digits as n grows. */
    SYMFFT_PATH_SPLIT = 3,   /**< one sequence at a time, with its subsequences in the lanes.
                                  Needs a composite L. */
    SYMFFT_PATH_MATRIX = 4,  /**< one sequence at a time, times the whole matrix; n <= 128,
                                  or 64 for C2C */
    SYMFFT_PATH_CHIRP = 5    /**< one sequence at a time, by Bluestein's convolution */
} symfft_path;

/** "auto", "compact" and so on; NULL if `path` is none of them. */
SYMFFT_API const char *symfft_path_name(symfft_path path);

typedef enum symfft_isa {
    SYMFFT_ISA_AUTO = 0,
    SYMFFT_ISA_SCALAR = 1,
    SYMFFT_ISA_NEON = 2,
    SYMFFT_ISA_AVX2 = 3,
    SYMFFT_ISA_AVX512 = 4
} symfft_isa;

typedef enum symfft_eigenvalues {
    SYMFFT_EIGENVALUES_DIFFERENCE = 0,  /**< of the second difference: -4 sin^2(pi f / L) */
    SYMFFT_EIGENVALUES_SPECTRAL = 1,    /**< of the second derivative: -(2 pi f / L)^2 */
    SYMFFT_EIGENVALUES_FOURTH_ORDER = 2 /**< of the stencil (-1, 16, -30, 16, -1) / 12 */
} symfft_eigenvalues;

/** Zero is every field's default: start from `symfft_options options = {0};`. */
typedef struct symfft_options {
    symfft_scaling scaling;
    symfft_order order;
    /** Multiplies the forward transform and divides the backward one, once for all axes.
     *  0 means 1. */
    double scale;
    /** At most this many threads. 0 means the size of your OpenMP team, or else the number of cores;
     *  under an MPI launcher it means 1, unless OMP_NUM_THREADS is set. The bits never depend on it. */
    int threads;
    /** Nonzero: the bits depend only on kind, n, precision, instruction set and these options,
     *  not on the batch, the layout or a profile. */
    int reproducible;
    /** Nonzero: plan with the built-in cost model even if there is a profile. */
    int ignore_profile;
    /** The eigenvalues that the solver uses and symfft_plan_eigenvalues() reports. */
    symfft_eigenvalues eigenvalues;
    /** Caps the instruction set, as the environment variable SYMFFT_ISA does. */
    symfft_isa isa;
    /** Forces the algorithm on every transformed axis. */
    symfft_path path;
    /** Forces the sequences per tile, rounded up to whole vectors. On the split path they are the
     *  subsequences of one. */
    int tile;
    /** Forces the radix of each pass, first to last, up to the first 0. Their product must be L on
     *  every transformed axis (L/2 on the pre/post path). Any prime will do, and any of 4, 6, 8, 9,
     *  10, 12, 15 and 16. The split path takes any two factors of L instead, and the matrix
     *  and chirp paths L itself. */
    int factors[SYMFFT_MAX_FACTORS];
    /** 1: a complex array is two real ones of the same layout, one for each part. Its strides then
     *  count reals, and the plan runs through symfft_forward_split_f64() and its kin. */
    int64_t split_complex;
    /** Room for later options. Must be zero. */
    uint64_t reserved[15];
} symfft_options;

/* ---- Transforms ------------------------------------------------------------------------------ */

typedef struct symfft_axis {
    symfft_kind kind;
    size_t n;                  /**< stored values; a batch axis of 0 makes the plan do nothing */
    ptrdiff_t stride;          /**< in elements, of either sign */
    ptrdiff_t spectral_stride; /**< of the transformed array; 0 means the same */
} symfft_axis;

typedef struct symfft_plan symfft_plan;

/** Plan both directions for an array of 1..SYMFFT_MAX_RANK axes. Planning sees no data and times
 *  nothing. `options` may be NULL, and neither it nor `axes` is needed afterwards.
 *  @return SYMFFT_OK, or an error, in which case `*plan` is NULL. */
SYMFFT_API symfft_status symfft_plan_create(symfft_plan **plan, symfft_precision precision,
                                            int rank, const symfft_axis axes[],
                                            const symfft_options *options);

/** Release a plan. NULL is allowed. If a program keeps making and destroying the same plans, the
 *  library holds on to up to 16 MiB of them, so that making them again costs almost nothing. */
SYMFFT_API void symfft_plan_destroy(symfft_plan *plan);

/** Free the destroyed plans that the library holds on to. It does so itself at exit. */
SYMFFT_API void symfft_cleanup(void);

/** Transform `in` (laid out by `stride`) to `out` (by `spectral_stride`) along every axis that is
 *  not SYMFFT_BATCH. Both point at the element whose indices are all 0.
 *
 *  Pass the same pointer twice to work in place, for which the two layouts must agree. Otherwise
 *  the arrays must share no element, and `in` is left unchanged: it may be a view whose elements
 *  overlap, or repeat by a stride of 0. Nothing outside the described elements is read or written.
 *  Any number of threads may run one plan at once.
 *  @return SYMFFT_OK, or an error, in which case `out` is untouched. */
SYMFFT_API symfft_status symfft_forward_f64(const symfft_plan *plan, const double *in, double *out);
SYMFFT_API symfft_status symfft_forward_f32(const symfft_plan *plan, const float *in, float *out);

/** The inverse of the forward transform (times the product of the periods under
 *  SYMFFT_SCALE_NONE). Here `in` is laid out by `spectral_stride`, and `out` by `stride`. */
SYMFFT_API symfft_status symfft_backward_f64(const symfft_plan *plan, const double *in,
                                             double *out);
SYMFFT_API symfft_status symfft_backward_f32(const symfft_plan *plan, const float *in, float *out);

/** The same four for a plan with the option `split_complex`. The real side of SYMFFT_R2C has no
 *  imaginary parts, and that pointer is ignored. To work in place, pass the same arrays, part for
 *  part; each `stride` must then equal its `spectral_stride`. */
SYMFFT_API symfft_status symfft_forward_split_f64(const symfft_plan *plan, const double *in_re,
                                                  const double *in_im, double *out_re,
                                                  double *out_im);
SYMFFT_API symfft_status symfft_forward_split_f32(const symfft_plan *plan, const float *in_re,
                                                  const float *in_im, float *out_re, float *out_im);
SYMFFT_API symfft_status symfft_backward_split_f64(const symfft_plan *plan, const double *in_re,
                                                   const double *in_im, double *out_re,
                                                   double *out_im);
SYMFFT_API symfft_status symfft_backward_split_f32(const symfft_plan *plan, const float *in_re,
                                                   const float *in_im, float *out_re,
                                                   float *out_im);

/** Describe a plan's forward transform, one line per transformed axis:
 *
 *      axis=1 kind=dct2 n=512 precision=f64 isa=avx2 path=compact factors=8x4x4x8 tile=32 source=model
 *
 *  `source` is model, profile or options. Like snprintf, this writes at most `size` bytes,
 *  terminator included, and returns the length of the whole text. */
SYMFFT_API size_t symfft_plan_describe(const symfft_plan *plan, char *text, size_t size);

/** The memory that a plan holds now: its tables, and the scratch of its calls so far. 0 for NULL. */
SYMFFT_API size_t symfft_plan_bytes(const symfft_plan *plan);

/** Fill `index[0..n-1]`: entry i along `axis` of the transformed array holds what natural order
 *  has at index[i]. This table and the next have n/2 + 1 entries for SYMFFT_R2C. */
SYMFFT_API symfft_status symfft_plan_index_table(const symfft_plan *plan, int axis, size_t index[]);

/** Fill `eigenvalues[0..n-1]`: the factor by which the second difference along `axis`, at unit
 *  spacing, multiplies each entry of the transformed array, in the plan's order. */
SYMFFT_API symfft_status symfft_plan_eigenvalues(const symfft_plan *plan, int axis,
                                                 double eigenvalues[]);

/* ---- The library and the machine ------------------------------------------------------------- */

/** The version of the linked library, as "major.minor.patch". */
SYMFFT_API const char *symfft_version(void);

/** The instruction set that a plan would use under `cap` and SYMFFT_ISA on this CPU. */
SYMFFT_API symfft_isa symfft_best_isa(symfft_isa cap);

/** "auto", "scalar", "neon", "avx2" or "avx512"; NULL if `isa` is none of them. */
SYMFFT_API const char *symfft_isa_name(symfft_isa isa);

/** Plan with the profile in `path` from now on, in place of the one that the library finds by
 *  itself; NULL means none. Existing plans do not change.
 *  @return SYMFFT_OK, or an error, in which case the profile in use stays. */
SYMFFT_API symfft_status symfft_profile_load(const char *path);

/** Say which profile is in use, or why none is. Like snprintf. */
SYMFFT_API size_t symfft_profile_describe(char *text, size_t size);

/** If the environment variable SYMFFT_VERBOSE is set, write `line` to standard error among the
 *  library's own lines, and return 1. Otherwise return 0. NULL writes nothing. */
SYMFFT_API int symfft_note(const char *line);

#ifdef __cplusplus
}
#endif

#include "symfft_poisson.h"

#endif
