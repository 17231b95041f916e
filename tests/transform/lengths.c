/* Every kind against its direct sum, on the plans that the library picks by itself. */
#include "support/test.h"
#include "transform/harness/check.h"
#include "transform/harness/exact.h"

static void every_short_length_in_a_batch_and_alone(void **state)
{
    (void)state;
    FOR_EACH_KIND (kind)
        for (size_t n = kind == SYMFFT_DCT1 ? 2 : 1; n <= LONGEST_DIRECT_SUM; n++) {
            if (!is_sampled())
                continue;
            check_batch(kind, n, 17 + (n + kind) % 19, &(symfft_options){0});
            check_targets((struct setup){.rank = 1, .axes = {{kind, n, 1, 0}}});
        }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_short_length_in_a_batch_and_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
