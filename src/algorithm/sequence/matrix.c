#include "algorithm/sequence/matrix.h"

#include "dispatch/isa.h"

/* The trigonometric factor between sample j and entry k of the spectrum, on a circle of 4L. */
static double entry_of(const struct transform *transform, struct circle circle, int64_t j,
                       int64_t k)
{
    const int64_t period = circle.n / 4;
    if (transform->kind == SYMFFT_C2C) /* here they count reals */
        return symfft_root_on(circle, 4 * (j / 2 * (k / 2) % period) + (k % 2 - j % 2) * period).re;
    if (transform->kind == SYMFFT_RFFT)
        return symfft_root_on(circle, 4 * (j * k % period) - (2 * k > period ? period : 0)).re;
    const struct symmetry x = symfft_symmetry(transform->kind, (size_t)transform->n);
    const int64_t angle = position_at(x, j) * position_at(dual(x), k) % circle.n;
    return symfft_root_on(circle, angle - (x.odd ? period : 0)).re;
}

static bool is_in_pairs(const struct transform *transform, enum side side)
{
    return transform->pair_stride && side == spectral_side(transform);
}

static void set_steps(const struct transform *transform, enum side side, ptrdiff_t steps[2])
{
    steps[1] = transform->kind == SYMFFT_C2C ? 1 : transform->stride[side];
    steps[0] = is_in_pairs(transform, side) ? transform->pair_stride - steps[1] : steps[1];
}

/* The place of each natural index among the rows or the columns of the matrix. Halved, the upper
 * samples have none, and the odd frequencies have theirs in the second matrix. */
static int64_t offset_of(const struct transform *transform, enum side side, int64_t natural,
                         int64_t height, bool halved)
{
    const int64_t unit = side == SIDE_IN ? height : 1;
    if (halved && side == spectral_side(transform))
        return natural / 2 * unit + natural % 2 * height * height;
    return unit * (is_in_pairs(transform, side) ? paired_index(transform->n, natural) : natural);
}

static struct matrix build_matrix(struct builder *b, const struct transform *transform, bool halved)
{
    const int64_t n = transform->n * parts_of(transform->kind),
                  height = halved ? n / 2 : round_up(n, b->kernels->lanes);
    const bool forward = transform->direction == FORWARD;
    const int64_t rows = halved && !forward ? n / 2 : n, columns = halved && forward ? n / 2 : n;
    const struct circle circle =
        circle_of(4 * (int64_t)symfft_period(transform->kind, (size_t)transform->n));
    void *table = symfft_add_table(b, n * height, b->element_size);
    double row_gains[MAX_MATRIX_LENGTH];
    for (int64_t row = 0; row < rows; row++)
        row_gains[row] = transform->gain * symfft_weight(transform, SIDE_OUT, row);
    for (int64_t column = 0; table && column < columns; column++) {
        const double weight = symfft_weight(transform, SIDE_IN, column);
        const int64_t top = offset_of(transform, SIDE_IN, column, height, halved);
        for (int64_t row = 0; row < rows; row++) {
            const double entry =
                entry_of(transform, circle, forward ? column : row, forward ? row : column);
            store_real(b, table, top + offset_of(transform, SIDE_OUT, row, height, halved),
                       row_gains[row] * weight * entry);
        }
    }
    struct matrix matrix = {table, n, .first = first_of_pairs(transform)};
    set_steps(transform, SIDE_IN, matrix.in_steps);
    set_steps(transform, SIDE_OUT, matrix.out_steps);
    return matrix;
}

bool symfft_is_halved(const struct transform *transform, int lanes)
{
    const int64_t vectors = transform->n / lanes;
    return transform->kind == SYMFFT_RFFT && !transform->pair_stride &&
           vectors * lanes == transform->n && vectors % 2 == 0 && vectors > 2 &&
           vectors <= MATRIX_VECTORS;
}

void symfft_script_matrix(struct script *script, symfft_isa isa,
                          const struct placed_transform both[2])
{
    const struct sequence_kernels *kernels = symfft_sequence_kernels(isa, script->precision);
    struct builder b = symfft_builder(isa, script->precision, 1, 1);
    const int64_t n = both->transform.n * parts_of(both->transform.kind),
                  vectors = divide_up(n, b.kernels->lanes);
    const bool halved = symfft_is_halved(&both->transform, b.kernels->lanes);
    sequence_kernel *run = n <= MAX_UNROLLED_MATRIX ? kernels->short_matrices[n] : NULL;
    run = run ? run : kernels->matrices[vectors <= MATRIX_VECTORS ? vectors : 0];
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        const struct matrix matrix = build_matrix(&b, &both[d].transform, halved);
        const struct kernel_call call = {halved ? kernels->halved_matrices[d][vectors / 2] : run,
                                         &matrix, both[d].sides[SIDE_IN], both[d].sides[SIDE_OUT]};
        symfft_script_call(script, &b, d, call, sizeof matrix);
    }
    symfft_script_keep(script, &b);
}
