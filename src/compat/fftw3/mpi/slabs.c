/* Programs index their arrays by these choices, so each is the one that FFTW makes. */
#include "fftw3/mpi/slabs.h"

#include <math.h>

#include "bridge/bridge.h"

ptrdiff_t symfft_fftw_block(ptrdiff_t n, ptrdiff_t asked, int ranks)
{
    return n < 1 ? 1 : asked > 0 ? lesser(asked, n) : (n - 1) / ranks + 1;
}

struct span symfft_fftw_span(ptrdiff_t n, ptrdiff_t block, int rank)
{
    if (n < 1 || rank > (n - 1) / block)
        return (struct span){0, 0};
    return (struct span){rank * block, lesser(block, n - rank * block)};
}

static ptrdiff_t square_root(ptrdiff_t n)
{
    ptrdiff_t root = (ptrdiff_t)sqrt((double)n) + 1;
    while (root > n / root)
        root--;
    return root;
}

/* The least divisor of n that is not below its square root, rounded down. */
static ptrdiff_t middle_divisor(ptrdiff_t n)
{
    const ptrdiff_t root = square_root(n);
    ptrdiff_t below = root;
    while (n % below != 0)
        below--;
    return below == root ? root : n / below;
}

struct sequences symfft_fftw_spread_sequences(ptrdiff_t n, ptrdiff_t howmany,
                                              const ptrdiff_t blocks[2], int sign, unsigned flags,
                                              int ranks)
{
    const ptrdiff_t middle = middle_divisor(n);
    const bool is_prime = middle == 1 || middle == n;
    struct sequences spread = {0};
    for (int end = 0; end < 2; end++)
        spread.ends[end].block = is_prime ? n : symfft_fftw_block(n, blocks[end], ranks);
    if (is_prime || ranks == 1 || sign == 0 || (howmany >= ranks && flags < SCRAMBLED_IN))
        return spread;

    /* A backward transform takes the transposed matrix, and so undoes a forward one's scrambling. */
    const ptrdiff_t columns = n % ranks == 0 && n / ranks >= ranks ? n / ranks : middle;
    spread.columns = sign < 0 ? columns : n / columns;
    const struct slabs by_rows = {symfft_fftw_block(n / spread.columns, 0, ranks), 0, 0};
    const struct slabs by_columns = {symfft_fftw_block(spread.columns, 0, ranks), 1, 1};
    spread.ends[0] = flags & SCRAMBLED_IN ? by_columns : by_rows;
    spread.ends[1] = flags & SCRAMBLED_OUT ? by_rows : by_columns;
    return spread;
}
