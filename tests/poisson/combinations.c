/* Every combination of boundaries, against the stencil. */
#include "stencil.h"
#include "support/test.h"

static void solves_all_combinations_in_three_dimensions(void **state)
{
    (void)state;
    struct random random = {1};
    for (int combination = 0; combination < PAIRS * PAIRS * PAIRS; combination++) {
        const int pairs[] = {combination % PAIRS, combination / PAIRS % PAIRS,
                             combination / (PAIRS * PAIRS)};
        for (int precision = SYMFFT_F64; precision <= SYMFFT_F32; precision++) {
            size_t n[AXES];
            for (int a = 0; a < AXES; a++)
                n[a] = 2 + random_below(&random, 5);
            struct problem problem = problem_of((symfft_precision)precision, 3, n, pairs);
            problem.axes[0].spacing = 0.7;
            problem.axes[2].spacing = 1.3;
            problem_add_faces(&problem, &random);
            assert_solves(&problem, &random);
            problem_release(&problem);
        }
    }
}

/* With one point, the two ends of an axis act on each other. */
static void solves_all_combinations_on_thin_domains(void **state)
{
    (void)state;
    static const size_t shapes[][2] = {{1, 1}, {1, 2}, {2, 1}, {5, 1}, {1, 5}, {5, 2}};
    struct random random = {2};
    for (int combination = 0; combination < PAIRS * PAIRS; combination++) {
        const int pairs[] = {combination % PAIRS, combination / PAIRS};
        for (size_t shape = 0; shape < COUNT(shapes); shape++) {
            struct problem problem = problem_of(SYMFFT_F64, 2, shapes[shape], pairs);
            problem_stretch(&problem, 1, (enum stretch)random_below(&random, STRETCH_COUNT),
                            &random);
            problem_add_faces(&problem, &random);
            assert_solves(&problem, &random);
            problem_release(&problem);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solves_all_combinations_in_three_dimensions),
        cmocka_unit_test(solves_all_combinations_on_thin_domains),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
