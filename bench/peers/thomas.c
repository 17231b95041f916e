#include "peers/thomas.h"

#include <string.h>

/* Lines are swept in blocks, so that a block is still in cache on the way back down. */
enum { BLOCK = 256 };

static const double ZEROS[BLOCK];

struct block {
    size_t width, stride;
    const double *eigenvalues;
    double *u;
    double *pivots; /* their reciprocals, BLOCK to a level */
};

size_t thomas_scratch_size(size_t levels) { return 2 * levels * BLOCK; }

static struct block block_at(const struct thomas_lines *lines, size_t first, double *u,
                             double *scratch)
{
    const size_t left = lines->count - first;
    return (struct block){left < BLOCK ? left : BLOCK, lines->count, lines->eigenvalues + first,
                          u + first, scratch};
}

static void eliminate(const struct block *block, size_t k, double diagonal, double scale)
{
    double *restrict u = block->u + k * block->stride;
    double *restrict pivot = block->pivots + k * BLOCK;
    const double *u_below = k == 0 ? ZEROS : u - block->stride;
    const double *pivot_below = k == 0 ? ZEROS : pivot - BLOCK;
    for (size_t i = 0; i < block->width; i++) {
        pivot[i] = 1 / (diagonal + block->eigenvalues[i] - pivot_below[i]);
        u[i] = (scale * u[i] - u_below[i]) * pivot[i];
    }
}

/* y -= a x */
static void subtract(size_t width, double *restrict y, const double *a, const double *x)
{
    for (size_t i = 0; i < width; i++)
        y[i] -= a[i] * x[i];
}

static void substitute(const struct block *block, size_t top, double *rows, size_t stride)
{
    for (size_t k = top; k-- > 0;)
        subtract(block->width, rows + k * stride, block->pivots + k * BLOCK,
                 rows + (k + 1) * stride);
}

void thomas_walls(const struct thomas_lines *lines, double *u, double *scratch)
{
    const size_t top = lines->levels - 1;
    for (size_t first = 0; first < lines->count; first += BLOCK) {
        const struct block block = block_at(lines, first, u, scratch);
        for (size_t k = 0; k <= top; k++)
            eliminate(&block, k, k == 0 || k == top ? -1 : -2, lines->scale);
        if (first == 0 && lines->eigenvalues[0] == 0)
            u[top * lines->count] = 0;
        substitute(&block, top, block.u, block.stride);
    }
}

/* Solve the levels below `top` for the right-hand side (1, 0, ..., 0, 1). */
static void solve_border(const struct block *block, size_t top, double *restrict border)
{
    memcpy(border, block->pivots, block->width * sizeof *border);
    for (size_t k = 1; k < top; k++) {
        const double source = k + 1 == top ? 1 : 0;
        for (size_t i = k * BLOCK; i < k * BLOCK + block->width; i++)
            border[i] = (source - border[i - BLOCK]) * block->pivots[i];
    }
    substitute(block, top - 1, border, BLOCK);
}

/* Below the top, u = y - u[top] border, where y is the solution for u[top] = 0. The equation of
 * the top level then gives u[top]. */
void thomas_cyclic(const struct thomas_lines *lines, double *u, double *scratch)
{
    const size_t top = lines->levels - 1;
    double *border = scratch + lines->levels * BLOCK;
    for (size_t first = 0; first < lines->count; first += BLOCK) {
        const struct block block = block_at(lines, first, u, scratch);
        for (size_t k = 0; k < top; k++)
            eliminate(&block, k, -2, lines->scale);
        substitute(&block, top - 1, block.u, block.stride);
        solve_border(&block, top, border);

        double *last = block.u + top * block.stride;
        const double *below = last - block.stride, *border_below = border + (top - 1) * BLOCK;
        for (size_t i = 0; i < block.width; i++)
            last[i] = (lines->scale * last[i] - block.u[i] - below[i]) /
                      (block.eigenvalues[i] - 2 - border[i] - border_below[i]);
        if (first == 0 && lines->eigenvalues[0] == 0)
            last[0] = 0;
        for (size_t k = 0; k < top; k++)
            subtract(block.width, block.u + k * block.stride, border + k * BLOCK, last);
    }
}
