#include "algorithm/matrix.h"

#include "dispatch/isa.h"

/* The trigonometric factor between sample j and entry k of the spectrum, on a circle of 4L. */
static double entry_of(const struct transform *transform, struct circle circle, int64_t j,
                       int64_t k)
{
    const int64_t period = circle.n / 4;
    if (transform->kind == SYMFFT_RFFT)
        return symfft_root_on(circle, 4 * (j * k % period) - (2 * k > period ? period : 0)).re;
    const struct symmetry x = symfft_symmetry(transform->kind, (size_t)transform->n);
    const int64_t angle = position_at(x, j) * position_at(dual(x), k) % circle.n;
    return symfft_root_on(circle, angle - (x.odd ? period : 0)).re;
}

static struct matrix build_matrix(struct builder *b, const struct transform *transform)
{
    const int64_t n = transform->n, height = round_up(n, b->kernels->lanes);
    const bool forward = transform->direction == FORWARD;
    const struct circle circle =
        symfft_circle(b, 4 * (int64_t)symfft_period(transform->kind, (size_t)n));
    void *columns = symfft_add_table(b, n * height, b->element_size);
    double row_gains[MAX_MATRIX_LENGTH];
    for (int64_t row = 0; row < n; row++)
        row_gains[row] = transform->gain * symfft_weight(transform, SIDE_OUT, row);
    for (int64_t column = 0; columns && column < n; column++) {
        const double weight = symfft_weight(transform, SIDE_IN, column);
        const int64_t top = stored_index(transform, SIDE_IN, column) * height;
        for (int64_t row = 0; row < n; row++) {
            const double entry =
                entry_of(transform, circle, forward ? column : row, forward ? row : column);
            store_real(b, columns, top + stored_index(transform, SIDE_OUT, row),
                       row_gains[row] * weight * entry);
        }
    }
    return (struct matrix){columns, n, transform->stride[SIDE_IN], transform->stride[SIDE_OUT]};
}

void symfft_script_matrix(struct script *script, symfft_isa isa, const struct job jobs[2])
{
    const struct sequence_kernels *kernels = symfft_sequence_kernels(isa, script->precision);
    struct builder b = symfft_builder(isa, script->precision, 1, 1);
    const int64_t n = jobs->transform.n, vectors = divide_up(n, b.kernels->lanes);
    sequence_kernel *run = n <= MAX_UNROLLED_MATRIX ? kernels->short_matrices[n] : NULL;
    run = run ? run : kernels->matrices[vectors <= MATRIX_VECTORS ? vectors : 0];
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        const struct matrix matrix = build_matrix(&b, &jobs[d].transform);
        const struct kernel_call call = {run, &matrix, jobs[d].sides[SIDE_IN],
                                         jobs[d].sides[SIDE_OUT]};
        symfft_script_call(script, &b, d, call, sizeof matrix);
    }
    symfft_script_keep(script, &b);
}
