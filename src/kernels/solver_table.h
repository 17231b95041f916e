/* The solver's kernels. Include after an instruction set's vocabulary, with SOLVER_KERNELS defined as
 * the name of the table. Those in this file are plain loops, which the compiler vectorises. */
#ifndef SYMFFT_KERNELS_SOLVER_TABLE_H
#define SYMFFT_KERNELS_SOLVER_TABLE_H

#include "kernels/tridiagonal.h"

/* In double for either precision, since a positive lambda may cancel most of an eigenvalue. */
static void divide(void *data, ptrdiff_t pitch, size_t levels, const double eigenvalues[],
                   size_t width, const double sigmas[])
{
    for (size_t k = 0; k < levels; k++) {
        real *restrict x = (real *)data + (ptrdiff_t)k * pitch;
        for (size_t i = 0; i < width; i++)
            x[i] = (real)(x[i] / (eigenvalues[k] - sigmas[i]));
    }
}

/* Likewise, since the factors may be beyond the range of float where the products are not. */
static void multiply(void *data, size_t count, const double factors[], size_t step)
{
    real *restrict x = data;
    for (size_t i = 0; step == 0 && i < count; i++)
        x[i] = (real)(x[i] * factors[0]);
    for (size_t i = 0; step != 0 && i < count; i++)
        x[i] = (real)(x[i] * factors[i]);
}

static void add(void *to, const void *from, size_t count)
{
    real *restrict x = to;
    for (size_t i = 0; i < count; i++)
        x[i] += ((const real *)from)[i];
}

static void combine(double *restrict to, size_t count, const double weights[], const double rows[])
{
    for (size_t i = 0; i < count; i++) {
        double sum = 0;
        UNROLL
        for (size_t q = 0; q < COMBINED_ROWS; q++)
            sum += weights[q] * rows[q * count + i];
        to[i] += sum;
    }
}

const struct solver_kernels SOLVER_KERNELS = {STRIP_LINES, factor,   eliminate, substitute,
                                              divide,      multiply, add,       combine};

#endif
