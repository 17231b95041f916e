/* Random problems on every instruction set, against the stencil. */
#include <math.h>

#include "stencil.h"
#include "support/test.h"

static int random_pair(struct random *random)
{
    /* Half of all axes have no Dirichlet end, so that singular problems are common. */
    const int floating[] = {0, 0, pair_of(SYMFFT_NEUMANN_STAGGERED, SYMFFT_NEUMANN_STAGGERED),
                            pair_of(SYMFFT_NEUMANN, SYMFFT_NEUMANN_STAGGERED)};
    return random_below(random, 2) ? (int)random_below(random, PAIRS)
                                   : floating[random_below(random, COUNT(floating))];
}

static double random_lambda(struct random *random)
{
    const double size = exp(4 * random_real(random) - 1);
    const double choices[] = {0, 0, -size, size};
    return choices[random_below(random, COUNT(choices))];
}

static void solve_random_problem(symfft_isa isa, struct random *random)
{
    static const size_t longest[] = {0, 300, 70, 20};
    const int rank = 1 + (int)random_below(random, AXES);
    size_t n[AXES];
    int pairs[AXES];
    for (int a = 0; a < AXES; a++) {
        n[a] = 1 + random_below(random, random_below(random, 4) ? longest[rank] : 3);
        pairs[a] = random_pair(random);
    }
    struct problem problem = problem_of((symfft_precision)random_below(random, 2), rank, n, pairs);
    for (int a = 0; a < rank; a++)
        problem.axes[a].spacing = exp(2 * random_real(random));
    problem.options.isa = isa;
    problem.options.reproducible = random_below(random, 8) == 0;
    problem.lambda = random_lambda(random);
    problem.in_place = random_below(random, 2);
    if (random_below(random, 3))
        problem_shuffle_layout(&problem, random);
    if (random_below(random, 2))
        problem_stretch(&problem, (int)random_below(random, (size_t)rank),
                        (enum stretch)random_below(random, STRETCH_COUNT), random);
    if (random_below(random, 2))
        problem_add_faces(&problem, random);
    assert_solves(&problem, random);
    problem_release(&problem);
}

static void solves_random_problems(void **state)
{
    (void)state;
    struct random random = {3};
    for (int isa = SYMFFT_ISA_SCALAR; symfft_isa_name(isa); isa++)
        for (int i = 0; symfft_best_isa((symfft_isa)isa) == (symfft_isa)isa && i < 500; i++)
            solve_random_problem((symfft_isa)isa, &random);
}

/* Long enough for the pivots to settle, and wide enough for whole strips and a ragged one. */
static void solves_long_lines_between_any_ends(void **state)
{
    (void)state;
    struct random random = {4};
    for (int pair = 0; pair < PAIRS; pair++) {
        for (int precision = SYMFFT_F64; precision <= SYMFFT_F32; precision++) {
            const struct problem problem = problem_of(
                (symfft_precision)precision, 2, (size_t[]){135, 90}, (int[]){pair % 2 * 16, pair});
            assert_solves(&problem, &random);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solves_random_problems),
        cmocka_unit_test(solves_long_lines_between_any_ends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
