#include "fftw3/mpi/roots.h"

#include <math.h>
#include <stdlib.h>

struct roots symfft_fftw_roots(ptrdiff_t n, int sign)
{
    static const long double TWO_PI = 6.283185307179586476925286766559005768L;
    struct roots roots = {0};
    while (n >> 2 * roots.bits > 0)
        roots.bits++;
    const ptrdiff_t low = (ptrdiff_t)1 << roots.bits, count = low + (n >> roots.bits) + 1;
    roots.table = malloc((size_t)count * sizeof *roots.table);
    for (ptrdiff_t i = 0; roots.table && i < count; i++) {
        const ptrdiff_t k = i < low ? i : (i - low) * low;
        const long double angle = sign * TWO_PI * (long double)k / (long double)n;
        roots.table[i] = (struct root){(double)cosl(angle), (double)sinl(angle)};
    }
    return roots;
}
