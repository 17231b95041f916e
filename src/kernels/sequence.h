/* The contract of the kernels that a script calls: copies, and those that spread one sequence over the
 * lanes. Like those of kernel.h, they work from tables and cannot fail. Indices and offsets count elements, and tables are aligned. */
#ifndef SYMFFT_KERNELS_SEQUENCE_H
#define SYMFFT_KERNELS_SEQUENCE_H

#include "kernels/kernel.h"

enum {
    MAX_LANES = 16,
    MAX_MATRIX_LENGTH = 128,
    MAX_UNROLLED_MATRIX = MAX_LANES + 1,
    MATRIX_VECTORS = 8,   /* whose sums stay in registers */
    LEAST_CHIRP_WIDTH = 8 /* its rows are this wide, or one vector if that is more */
};

/** Where in the caller's array a later sequence lies, and how much of it a kernel should prefetch:
 *  nothing, its own half if the transform is in place, or both. */
struct lookahead {
    ptrdiff_t bytes;
    int halves;
};

/** A kernel does its work on `count` sequences, which lie so many bytes apart on its two sides. Short
 *  ones go in groups, which share the cost of the call and give the CPU independent work. */
struct group {
    ptrdiff_t count, from_step, to_step;
    struct lookahead ahead;
    char *scratch; /* for a call that uses it beside both sides */
    int threads;   /* that may share the work on one sequence, if more than 1 */
};

/** `how` is one of the structures below. */
typedef void sequence_kernel(const void *how, const void *from, void *to, const struct group *);

static const struct group ONE_SEQUENCE = {.count = 1};

/* ---- Copying --------------------------------------------------------------------------------- */

/** to[i * to_step] = gains[i % 2] * from[i * from_step], for i < count. With gains of 1, the
 *  scalar kernel keeps every bit. */
struct run {
    ptrdiff_t from_step, to_step, count;
    double gains[2];
};

/** Moves a group of sequences of n values between an array and the rows of a tile in scratch. */
struct staging {
    const int32_t *rows; /* for each value */
    ptrdiff_t n;
    ptrdiff_t stride, lane_stride; /* in the array: between values, between sequences */
    /* If several sequences fill one run, their values count as those of one, and each vector of
     * the array's sequences becomes so many vectors of the tile. */
    ptrdiff_t components;
    bool is_complex; /* each value is two reals, side by side, and has two rows */
};

/** An array seen as rows that begin `stride` apart. In a forward row the lanes rise from there, and
 *  in a reversed one, which is the mirror image of a row that is not stored, they fall. */
struct folding {
    const int32_t *rows; /* their places in scratch: the forward ones, then the reversed */
    ptrdiff_t count[2], origin[2]; /* of each sort; the index of its first row's lane 0 */
    ptrdiff_t stride;
    bool prefetches;
    bool
        is_paired; /* the rows are those of a halfcomplex spectrum, but the array has it as OUTER_PAIRED */
};

/** Copies the lanes first..first+width-1 of the rows, which in scratch begin at lane 0. The idle
 *  lanes of the last vector are zeroed on the way in. */
typedef void fold_kernel(const struct folding *, const void *from, void *to, ptrdiff_t first,
                         ptrdiff_t width);

/* ---- The split path: FFTs down a tile of one vector ------------------------------------------ */

/** What the leaves read: forward rows alone, or with mirror images, to slots that may be shifted. */
enum leaf_form { LEAF_PERIODIC, LEAF_MIRRORED, LEAF_MIRRORED_SHIFTED, LEAF_FORM_COUNT };

/** Leaf j is the analysis of the array's rows j + i count, and goes to the p rows of the tile from
 *  array.rows[j]. The first row after the forward ones is the last of the reversed. */
struct leaves {
    struct folding array;
    ptrdiff_t count, width;
    double gains[2]; /* of the two sorts of row */
    const void *roots;
};

/** A whole pass, with its ends, over consecutive nodes of p children. It works in place in `to`. */
struct column_pass {
    ptrdiff_t nodes, child_length, shift;
    const void *twiddles, *roots; /* as in struct step */
};

/* ---- The split path: across the lanes -------------------------------------------------------- */

/** The butterfly of the outer pass, which takes w complex values y[s] to 2w reals x[l]. */
enum outer_form {
    /* x[l] + i x[w + l] = sum_s conj y[s] exp(-2 pi i sl / w), times i if 2l >= w */
    OUTER_PERIODIC,
    /* The same, but the array has each frequency's two parts side by side, as in FFTPACK. */
    OUTER_PAIRED,
    /* x[l] = Re sum_s y[s] exp(2 pi i (s + 1/2) l / 2w), times the sign if l >= w */
    OUTER_SHIFTED,
    /* The same with s + 1 for s + 1/2, plus a real term for s = -1 from column zero. */
    OUTER_UNSHIFTED,
    OUTER_FORM_COUNT
};

/** A wide tile is worked on in strips, of which all but the last have `width` lanes. If it is far from the caches,
 *  its strips lie one after another, each with a pitch of its own. Otherwise `step` is `width`. */
struct strips {
    ptrdiff_t width, count, step;
    bool is_far;
};

/** The twiddles of an outer pass whose butterflies are programs. Those of a long sequence come in two
 *  factors, since a whole table would be one more array to read. */
struct twiddle_factors {
    const void *
        coarse; /* for each vector of f, for each vector of s: Re and Im at the lowest f; or NULL */
    const void *
        fine; /* for each vector of s, for each f of a vector: the rest. Without `coarse`, for all f. */
    const void *last; /* the same for the last vector of f */
};

/** The pass between a tile of m slots of w lanes, and the array. Where it is last, it takes
 *  y[s] = twiddle conj Y_s(f) for a vector's worth of frequencies f, transposes those into the
 *  lanes, does the butterfly, and stores x[l] in forward row l and x[2w - 1 - l] in reversed row l,
 *  for l < w. Where it is first, it is the transpose. A fused kernel has a tile of one vector. */
struct outer_pass {
    struct folding array;        /* its stride is m; a fused kernel needs no `rows` */
    ptrdiff_t width, pitch;      /* w, and the distance between the tile's rows */
    ptrdiff_t first_slot, count; /* the frequencies: slot first_slot + i has the Re of the i-th */
    ptrdiff_t column_zero;       /* where its term for the first of them is, from the tile */
    /* Fused: for each vector of f, for each f: a vector of Re, and one of Im. */
    const void *twiddles;
    const void *roots; /* as in struct step, for the radix w */
    double sign;
};

/** A fused kernel's last vector of frequencies overlaps the one before. If there is none before, it
 *  runs on past m/2, which needs slots enough and an even number of rows in the array. A *shared*
 *  kernel does only the last half vector of frequencies, and so takes two sequences at once: one in
 *  the lower lanes, and the next, or the same again, in the upper. */
static inline ptrdiff_t fused_block(ptrdiff_t first, ptrdiff_t count, ptrdiff_t lanes)
{
    return lesser(first, greater(count - lanes, 0));
}

/** What a pass has beside those, if it is not fused. */
struct unfused_pass {
    struct strips strips;
    struct twiddle_factors twiddles;
    const int32_t *parts; /* the rows of the butterflies' own tile for Re, Im of each s */
};

/** All of the pass but its butterflies, for the frequencies first..first+count-1. */
typedef void transpose_kernel(const struct outer_pass *, const struct unfused_pass *, void *tile,
                              void *butterflies, ptrdiff_t first, ptrdiff_t count);

/** The outer pass of a complex sequence, X(f + lm) = sum_s twiddle Y_s(f) exp(-2 pi i sl / p). Backward,
 *  both factors are conjugated. The tile has the parts of Y(f) in its rows 2f and 2f + 1. Along both f
 *  and s, a last vector that is ragged overlaps the one before, as in struct tile. */
struct complex_pass {
    ptrdiff_t p, m, pitch;
    const void *twiddles; /* fused: laid out as those of struct outer_pass */
    const void *roots;    /* fused: as in struct step, for the radix p */
    /* Fused: the sequences of a group are in neighbouring vectors of one tile. Otherwise each has its own. */
    bool side_by_side;
};

/** All of that pass but its butterflies, for the frequencies first..first+count-1. */
typedef void complex_transpose_kernel(const struct complex_pass *, const struct unfused_pass *,
                                      const void *tile, void *butterflies, ptrdiff_t first,
                                      ptrdiff_t count);

/* ---- The split path: all in registers -------------------------------------------------------- */

enum { MOST_VECTORS = 8 };

/** The real forms take pairs of samples as N = n/2 complex values, a cosine or sine of type II in Makhoul's
 *  order. Their spectra follow from that of the complex sequence. A synthesis is the transpose. */
enum register_form {
    REGISTERS_COMPLEX,
    REGISTERS_HALFCOMPLEX,
    REGISTERS_R2C,
    REGISTERS_COSINE,
    REGISTERS_SINE,
    REGISTER_FORMS
};

/** Stockham's FFT of complex values that fill an even number of complex vectors. Each pass has its
 *  butterflies across the vectors, and interleaves their results in runs of lanes. Once a run is a
 *  whole vector, one butterfly is left. */
struct in_registers {
    const void *
        twiddles; /* for each pass, butterfly and result but its first: a vector of Re, and one of Im */
    const void *roots; /* as in struct step, for a radix of so many vectors */
    /* For each vector of k, eight vectors. Value k of the spectrum is the first four times the parts of
     * Z(k) and Z(N - k), and value N + k is likewise the others. In R2C, that is Im X(k) unless k is 0.
     * The complex form has only a gain here, or NULL. */
    const void *weights;
};

static inline int radix_in_registers(int vectors, int lanes, int run)
{
    return (vectors & -vectors) < lanes / run ? vectors & -vectors : lanes / run;
}

/* ---- The matrix path ------------------------------------------------------------------------- */

/** out[k] = sum_j in[j] column_j[k]. It may work in place.
 *
 *  A *halved* matrix is that of an RFFT whose halves are whole vectors, on contiguous sides. The even
 *  frequencies need only the sum of the two halves, and the odd ones their difference. So it has two
 *  square matrices of n/2, one for each sort. */
struct matrix {
    const void *columns; /* each padded with zeros to whole vectors */
    ptrdiff_t n;
    /* From one value to the next by turns, starting from 0. If the first step is 1, so is the other. */
    ptrdiff_t in_steps[2], out_steps[2];
    ptrdiff_t first; /* where in[0] is, instead of at 0 */
};

/* ---- The chirp path -------------------------------------------------------------------------- */

/** A complex factor for each element j = wk + s of a sequence, kept in a fraction of the room:
 *  scalars[k] coarse[k / fine_count][s] fine[k % fine_count][s]. The last two have rows of w real
 *  parts and then w imaginary ones. Patches replace the factors of a few elements. */
struct phases {
    const void *scalars, *coarse, *fine;
    ptrdiff_t fine_count, patch_count;
    struct patch {
        ptrdiff_t index;
        double re, im;
    } patches[MAX_LANES + 2];
};

/** A complex sequence of m rows of w, as a tile in which each row has w real parts and then w
 *  imaginary ones. m is a multiple of two vectors. */
struct chirp_tile {
    const int32_t *rows; /* where samples wk..wk+w-1 are */
    ptrdiff_t n, m;      /* the samples from n on are zero */
    /* exp(2 pi i sf / wm) is a vector of the lowest f, times a scalar for each further vector. */
    const void *twiddles, *twiddle_steps, *roots;
    void *filter; /* for each vector of f, for each s: two vectors */
};

/** A product with phases, on the way into that tile or out of it. */
struct modulation {
    const struct chirp_tile *tile;
    struct phases phases;
    int parts;    /* of a value of the array */
    bool swapped; /* its two parts change places, which makes a complex transform its own inverse */
};

/* ---- One instruction set in one precision ---------------------------------------------------- */

/** Tables by direction have first the analysis, or the way to the array. Kernels that are not built are NULL. */
struct sequence_kernels {
    sequence_kernel *copy;             /* struct run */
    sequence_kernel *copy_complex;     /* the same with no gains, for values of two reals */
    sequence_kernel *gather, *scatter; /* struct staging */
    sequence_kernel *clear;            /* zeroes a vector at `to` */
    /* `how` is a ptrdiff_t. Moves X(0) from to[1] to to[0], and zeroes to[1] and to[*how]. */
    sequence_kernel *complete_ends;
    fold_kernel *fold, *unfold;

    sequence_kernel *leaves[2][LEAF_FORM_COUNT][MAX_UNROLLED_RADIX + 1];
    sequence_kernel *column_passes[2][MAX_UNROLLED_RADIX + 1];
    sequence_kernel *fused_passes[2][2][OUTER_FORM_COUNT][MAX_LANES + 1]; /* [..][shared][..][w] */
    transpose_kernel *unfused_passes[2];
    sequence_kernel *complex_passes[2][MAX_LANES + 1]; /* by the transform's direction, and by p */
    complex_transpose_kernel *complex_transposes[2];

    sequence_kernel *in_registers[2][REGISTER_FORMS][MOST_VECTORS + 1];

    /* By n; and by the vectors of a column, where index 0 serves any number. */
    sequence_kernel *short_matrices[MAX_UNROLLED_MATRIX + 1], *matrices[MATRIX_VECTORS + 1];
    sequence_kernel *halved_matrices[2][MATRIX_VECTORS / 2 + 1]; /* by the vectors of a half */

    /* The tile is the phases times `from`, where NULL stands for ones; `to` is the phases times the
     * tile, or the real part of that. */
    sequence_kernel *modulate, *demodulate;
    /* On the shifted slots of a struct chirp_tile: an outer pass, a product with the filter, and the pass's
     * inverse. Or only the first, to keep the real parts of the two spectra, times a gain, as the filter. */
    sequence_kernel *convolve;
    void (*keep_filter)(const struct chirp_tile *, void *tile, double gain);
};

#endif
