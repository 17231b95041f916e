/* Between FFTPACK's order and that of the trigonometric transform, for the type `real`:
 *
 *     FFTPACK   Re 0   Re 1     Im 1   Re 2    Im 2   ...   Re N/2
 *     T         Re 0   Re N/2   Re 1   -Im 1   Re 2   ...   -Im (N/2 - 1)
 *
 * Both are a rotation of rows 1..N-1 by one place, with a change of sign in every other row. */
#include <string.h>

#include "tcst/dimensions.h"

enum { ROTATION_WIDTH = 256 }; /* columns at a time, which bounds the spare row */

/* Rotate the rows at `rows` + {0, 1, ..., count - 1} * `step` towards the first; count is odd. In
 * each pair of rows that moves, the first is multiplied by `sign` and the second by its opposite. */
static inline void rotate_rows(real *rows, ptrdiff_t step, size_t count, size_t width, real sign)
{
    real spare[ROTATION_WIDTH];
    memcpy(spare, rows, width * sizeof(real));
    for (; count > 1; count -= 2, rows += 2 * step) {
        real *restrict to = rows, *restrict first = to + step;
        const real *restrict second = rows + 2 * step;
        for (size_t i = 0; i < width; i++) {
            to[i] = sign * first[i];
            first[i] = -sign * second[i];
        }
    }
    memcpy(rows, spare, width * sizeof(real));
}

/** To T's order after an analysis; from it before a synthesis. */
static void reorder_trigonometric(real a[], const struct dimension *dimension)
{
    const size_t inner = dimension->inner, count = dimension->extent - 1;
    const ptrdiff_t step = dimension->analysis ? -(ptrdiff_t)inner : (ptrdiff_t)inner;
    const real sign = dimension->analysis ? -1 : 1;
    for (size_t k = 0; k < dimension->outer; k++) {
        real *rows = a + (k * dimension->extent + (dimension->analysis ? count : 1)) * inner;
        if (inner == 1) {
            /* With a constant width, the compiler drops the inner loop. */
            rotate_rows(rows, step, count, 1, sign);
            continue;
        }
        for (size_t i = 0; i < inner; i += ROTATION_WIDTH)
            rotate_rows(rows + i, step, count,
                        inner - i < ROTATION_WIDTH ? inner - i : ROTATION_WIDTH, sign);
    }
}
