/* Properties of seeded random lists of axes. Every run also checks the gaps and the input. */
#include <stdlib.h>

#include "support/reference.h"
#include "support/test.h"
#include "transform/harness/check.h"

enum { TRIALS = 150 };

static void for_random_setups(uint64_t seed, void (*check)(const struct setup *))
{
    struct random random = {seed};
    for (int trial = 0; trial < TRIALS; trial++) {
        struct setup setup = random_setup(&random);
        while (next_target(&setup))
            check(&setup);
    }
}

static void check_linearity(const struct setup *setup)
{
    const size_t count = element_count(setup);
    double *x = random_values(count, 1), *y = random_values(count, 2), *sum = zero_values(count);
    for (size_t i = 0; i < count; i++)
        sum[i] = 3 * x[i] - y[i];
    for (enum way way = FORTH; way <= BACK; way++) {
        double *of_x = run_setup(setup, way, x), *of_y = run_setup(setup, way, y);
        double *of_sum = run_setup(setup, way, sum);
        for (size_t i = 0; i < count; i++)
            of_x[i] = 3 * of_x[i] - of_y[i];
        assert_close(setup, of_sum, of_x, 2);
        free(of_x);
        free(of_y);
        free(of_sum);
    }
    free(x);
    free(y);
    free(sum);
}

static void check_inverse(const struct setup *setup)
{
    const size_t count = element_count(setup);
    double *x = random_values(count, 3);
    double *spectrum = run_setup(setup, FORTH, x), *again = run_setup(setup, BACK, spectrum);
    for (const symfft_axis *axis = setup->axes; axis < setup->axes + setup->rank; axis++)
        if (setup->options.scaling == SYMFFT_SCALE_NONE && axis->kind != SYMFFT_BATCH)
            for (size_t i = 0; i < count; i++)
                x[i] *= (double)reference_period(axis->kind, axis->n);
    assert_close(setup, again, x, 2);
    free(x);
    free(spectrum);
    free(again);
}

/* The value just past an end, given those at that end, next to it and at the other end. */
static double ghost(symfft_boundary boundary, double end, double next, double other_end)
{
    const double values[] = {
        [SYMFFT_CYCLIC] = other_end,      [SYMFFT_DIRICHLET] = 0,
        [SYMFFT_NEUMANN] = next,          [SYMFFT_DIRICHLET_STAGGERED] = -end,
        [SYMFFT_NEUMANN_STAGGERED] = end,
    };
    return values[boundary];
}

static double second_difference(const symfft_axis *axis, const double line[], size_t step, size_t j)
{
    const struct definition *ends = definition_of(axis->kind);
    const size_t n = axis->n;
    const double first = line[0], last = line[(n - 1) * step];
    /* With one point, the value next to an end is the ghost of the other. */
    const double second = n > 1 ? line[step] : ghost(ends->high, first, 0, first);
    const double second_last = n > 1 ? line[(n - 2) * step] : ghost(ends->low, first, 0, first);
    const double below = j > 0 ? line[(j - 1) * step] : ghost(ends->low, first, second, last);
    const double above =
        j + 1 < n ? line[(j + 1) * step] : ghost(ends->high, last, second_last, first);
    return below - 2 * line[j * step] + above;
}

/* The plan's eigenvalues for one axis, put back into natural order. */
static double *natural_eigenvalues(const symfft_plan *plan, int axis, size_t n)
{
    double *stored = zero_values(n), *natural = zero_values(n);
    size_t *index = calloc(n, sizeof *index);
    assert_non_null(index);
    assert_ok(symfft_plan_eigenvalues(plan, axis, stored));
    assert_ok(symfft_plan_index_table(plan, axis, index));
    for (size_t i = 0; i < n; i++)
        natural[index[i]] = stored[i];
    free(index);
    free(stored);
    return natural;
}

/* forward((D - 1) x) = (eigenvalue - 1) forward(x). The shift keeps both sides away from zero. */
static void check_axis_diagonalised(const struct setup *setup, int index, size_t step)
{
    const symfft_axis *axis = &setup->axes[index];
    const size_t count = element_count(setup);
    symfft_plan *plan = plan_setup(setup);
    double *x = random_values(count, 4), *differences = zero_values(count);
    for (size_t i = 0; i < count; i++) {
        const size_t j = i / step % axis->n;
        differences[i] = second_difference(axis, x + i - j * step, step, j) - x[i];
    }
    double *left = run_plan(plan, setup, FORTH, differences),
           *right = run_plan(plan, setup, FORTH, x);
    double *eigenvalues = natural_eigenvalues(plan, index, axis->n);
    for (size_t i = 0; i < count; i++)
        right[i] *= eigenvalues[i / step % axis->n] - 1;
    assert_close(setup, left, right, 3);
    free(x);
    free(differences);
    free(left);
    free(right);
    free(eigenvalues);
    symfft_plan_destroy(plan);
}

static void check_diagonalised(const struct setup *setup)
{
    /* Orthonormal scaling weights the Neumann ends, and so diagonalises a similar matrix. */
    struct setup unweighted = *setup;
    if (setup->options.scaling == SYMFFT_SCALE_ORTHONORMAL)
        unweighted.options.scaling = SYMFFT_SCALE_BACKWARD;
    size_t step = 1;
    for (int i = 0; i < setup->rank; i++)
        if (setup->axes[i].kind != SYMFFT_BATCH) {
            check_axis_diagonalised(&unweighted, i, step);
            step *= setup->axes[i].n;
        }
}

static void equal_to_the_direct_sums(void **state)
{
    (void)state;
    for_random_setups(1, check_setup);
    for_random_setups(2, check_setup);
}

static void linear(void **state)
{
    (void)state;
    for_random_setups(3, check_linearity);
}

static void backward_inverts_forward(void **state)
{
    (void)state;
    for_random_setups(4, check_inverse);
}

static void second_difference_is_diagonalised(void **state)
{
    (void)state;
    for_random_setups(5, check_diagonalised);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_to_the_direct_sums),
        cmocka_unit_test(linear),
        cmocka_unit_test(backward_inverts_forward),
        cmocka_unit_test(second_difference_is_diagonalised),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
