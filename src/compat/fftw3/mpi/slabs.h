/* How FFTW's MPI interface spreads an array. Its first two dimensions form a matrix, and a cell of that
 * matrix holds all the others. Each rank has a block of the rows, or of the columns. */
#ifndef SYMFFT_COMPAT_FFTW3_MPI_SLABS_H
#define SYMFFT_COMPAT_FFTW3_MPI_SLABS_H

#include <stdbool.h>
#include <stddef.h>

/** FFTW's flags. */
enum {
    SCRAMBLED_IN = 1 << 27,
    SCRAMBLED_OUT = 1 << 28,
    TRANSPOSED_IN = 1 << 29,
    TRANSPOSED_OUT = 1 << 30
};

struct slabs {
    ptrdiff_t block; /* of the dimension that is cut. The last ranks may get less, or nothing. */
    int cut;         /* 0 or 1 */
    int major;       /* which of the two is the slower in a rank's memory */
};

struct span {
    ptrdiff_t start, count;
};

/** The block for a dimension of n points. If `asked` is 0, it is the least that covers them. */
ptrdiff_t symfft_fftw_block(ptrdiff_t n, ptrdiff_t asked, int ranks);

/** A rank's part of those points. An empty one starts at 0. */
struct span symfft_fftw_span(ptrdiff_t n, ptrdiff_t block, int rank);

/** How `howmany` interleaved sequences of n points are spread. */
struct sequences {
    /* If this is not 0, they are transformed as a matrix with so many columns. Otherwise they are cut
     * into plain blocks. */
    ptrdiff_t columns;
    struct slabs ends[2]; /* of the input, and of the output */
};

/** `sign` is that of a complex transform, and 0 for a real one. `blocks` are those that were asked for. */
struct sequences symfft_fftw_spread_sequences(ptrdiff_t n, ptrdiff_t howmany,
                                              const ptrdiff_t blocks[2], int sign, unsigned flags,
                                              int ranks);

#endif
