/* The cost model counts a plan without building it. Here its counts meet the steps that are built. */
#include <math.h>

#include "algorithm/radix.h"
#include "cost/model.h"
#include "plan/plan.h"
#include "support/test.h"
#include "transform/harness/setup.h"

struct tally {
    double butterflies, arithmetic;
};

static double operations_of(enum family family, int p)
{
    if (family == FAMILY_DENSE)
        return p * (p <= MAX_UNROLLED_DENSE ? p : round_up(p, GENERAL_BLOCK));
    if (family >= FAMILY_TWIDDLED_ANALYSIS && family <= FAMILY_LISTED_SYNTHESIS)
        return radix_facts(p).twiddled_operations;
    if (!is_unrolled(p))
        return (p - 1) * round_up(p / 2, GENERAL_BLOCK / 2) + 2 * p;
    return radix_facts(p).real_operations + (family >= FAMILY_SYMMETRIC ? 2.5 : 1) * p;
}

static double operations_of_step(const struct kernels *kernels, const struct step *step)
{
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        for (int index = 0; index <= MAX_UNROLLED_RADIX; index++)
            if (kernels->butterflies[family][index] == step->run)
                return operations_of(family, step->radix);
    return step->radix * step->radix; /* the clearing and the running sums */
}

static struct tally built(const struct stage *stage)
{
    const struct program *program = &stage->bindings[FORWARD].tiled.program;
    struct tally tally = {0, 0};
    for (size_t i = program->first; i < program->first + program->count; i++) {
        const struct step *step = &stage->code.steps[i];
        const double count = (double)step->count * step->blocks;
        tally.butterflies += count;
        tally.arithmetic += count * operations_of_step(stage->kernels, step);
    }
    return tally;
}

static struct tally counted(const struct setup *setup, const struct choice *choice)
{
    const struct problem problem = {setup->axes[0].kind, setup->axes[0].n, setup->axes[1].n,
                                    setup->precision, .layout = LAYOUT_BATCH};
    const double elements = (double)problem.n * choice->tile;
    struct model model;
    double terms[TERM_COUNT];
    symfft_model_builtin(choice->isa, problem.precision, &model);
    (void)symfft_model_predict(&model, &problem, choice, terms);
    return (struct tally){terms[TERM_BUTTERFLY] * elements, terms[TERM_ARITHMETIC] * elements};
}

/* The tile is one vector. The model smooths over the small nodes at the ends of a tree. */
static void check_counts(symfft_kind kind, size_t period, symfft_path path)
{
    const size_t n = length_for_period(kind, period);
    if (n == 0 || symfft_path_length(path, kind, n) == 0)
        return;
    struct setup setup = batch_setup(kind, n, 64, BATCH_CONTIGUOUS);
    setup.options = (symfft_options){.path = path, .tile = 1};
    symfft_plain_factors((int64_t)symfft_path_length(path, kind, n), setup.options.factors);
    while (next_target(&setup)) {
        symfft_plan *plan = plan_setup(&setup);
        const struct tally real = built(plan->stages),
                           model = counted(&setup, &plan->stages->choice);
        const double butterflies = model.butterflies / real.butterflies,
                     arithmetic = model.arithmetic / real.arithmetic;
        if (!(fabs(butterflies - 1) < 0.06 && fabs(arithmetic - 1) < 0.03))
            fail_msg("the model has %.2f times the butterflies and %.2f times the arithmetic\n%s",
                     butterflies, arithmetic, setup_text(&setup));
        symfft_plan_destroy(plan);
    }
}

static void the_model_counts_what_is_built(void **state)
{
    (void)state;
    /* Unrolled radices, those without twiddled kernels, general ones, and Rader's algorithm. */
    static const size_t PERIODS[] = {256,  720, 2048, 405, 2205, 858,
                                     1001, 740, 851,  514, 1028, 803};
    FOR_EACH_KIND (kind)
        for (size_t i = 0; i < COUNT(PERIODS); i++) {
            check_counts(kind, PERIODS[i], SYMFFT_PATH_COMPACT);
            check_counts(kind, PERIODS[i], SYMFFT_PATH_PREPOST);
        }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_model_counts_what_is_built)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
