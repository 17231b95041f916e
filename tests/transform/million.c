/* The accuracy bound at the longest lengths that it is promised for. */
#include "support/test.h"
#include "transform/harness/check.h"

static void check_one(symfft_kind kind, size_t n)
{
    check_targets((struct setup){.rank = 1, .axes = {{kind, n, 1, 0}}, .in_place = true});
}

static void powers_of_two(void **state)
{
    (void)state;
    check_one(SYMFFT_RFFT, 1 << 20);
    check_one(SYMFFT_DCT2, 1 << 20);
    check_one(SYMFFT_DST1, (1 << 20) - 1);
}

static void power_of_three(void **state)
{
    (void)state;
    check_one(SYMFFT_DST7, length_for_period(SYMFFT_DST7, 1594323));
}

static void prime(void **state)
{
    (void)state;
    struct setup setup = {.rank = 1, .axes = {{SYMFFT_RFFT, 1048573, 1, 0}}};
    for (setup.precision = SYMFFT_F64; setup.precision <= SYMFFT_F32; setup.precision++)
        check_setup(&setup);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(powers_of_two),
        cmocka_unit_test(power_of_three),
        cmocka_unit_test(prime),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
