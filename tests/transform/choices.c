/* The dispatcher's choices for lengths that are too long to build in a test. */
#include "dispatch/isa.h"
#include "plan/decide.h"
#include "support/random.h"
#include "support/test.h"

/* Every legal problem gets a choice, and the widest tile of one sequence is a few times its size. */
static void check_choice(symfft_isa isa, const struct problem *problem)
{
    struct choice choice;
    const char *source = NULL;
    assert_ok(
        symfft_decide(0, problem, isa, &(symfft_options){.ignore_profile = 1}, &choice, &source));
    const struct tile_size tile = symfft_tile_size(problem, &choice);
    if (problem->sequences == 1)
        assert_in_range(tile.rows * tile.width, 1, 4 * problem->n);
}

static void every_legal_length_has_a_choice(void **state)
{
    (void)state;
    enum { SHORTEST = 1 << 19, TRIALS = 100 };
    for (symfft_isa isa = SYMFFT_ISA_SCALAR; symfft_isa_name(isa); isa++) {
        struct random random = {1};
        if (!symfft_kernels(isa, SYMFFT_F64))
            continue;
        check_choice(isa, &(struct problem){SYMFFT_DCT5, 6916678, 1, SYMFFT_F64,
                                            .layout = LAYOUT_TRANSFORM});
        check_choice(isa, &(struct problem){SYMFFT_DST1, SYMFFT_MAX_LENGTH, 64, SYMFFT_F32,
                                            .layout = LAYOUT_BATCH});
        for (int i = 0; i < TRIALS; i++) {
            const size_t n =
                SHORTEST + random_below(&random, (SYMFFT_MAX_LENGTH - SHORTEST) / (1 + i % 8));
            check_choice(isa, &(struct problem){SYMFFT_RFFT + i % 17, n, i % 3 ? 1 : 8, i % 2,
                                                .layout = i % 3 ? LAYOUT_TRANSFORM : LAYOUT_BATCH});
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_legal_length_has_a_choice)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
