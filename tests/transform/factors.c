/* Every radix in every position, forced through the options. */
#include <stdio.h>

#include "support/test.h"
#include "transform/harness/check.h"

static const int SMALL_RADICES[] = {2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15, 16};
static const int MIDDLING_PRIMES[] = {17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61};
static const int LARGE_PRIMES[] = {67, 83, 101, 127, 257};

/* The plan must own to the factors, or the check would prove nothing about them. */
static void assert_obeyed(symfft_kind kind, size_t n, const symfft_options *options)
{
    char text[128];
    int used = sprintf(text, "factors=%d", options->factors[0]);
    for (const int *factor = options->factors + 1; *factor != 0; factor++)
        used += sprintf(text + used, "x%d", *factor);
    struct setup setup = batch_setup(kind, n, 1, BATCH_CONTIGUOUS);
    setup.options = *options;
    assert_described(&setup, text);
}

/* Check each kind that has a length for these factors, in the order given and then rotated so
 * that each takes each position. */
static void check_rotations(symfft_path path, const int factors[], size_t count)
{
    size_t period = path == SYMFFT_PATH_PREPOST ? 2 : 1;
    for (size_t i = 0; i < count; i++)
        period *= (size_t)factors[i];
    FOR_EACH_KIND (kind) {
        const size_t n = length_for_period(kind, period);
        if (n == 0 || (path == SYMFFT_PATH_PREPOST && kind == SYMFFT_RFFT) || !is_sampled())
            continue;
        for (size_t shift = 0; shift < count; shift++) {
            symfft_options options = {.path = path};
            for (size_t i = 0; i < count; i++)
                options.factors[i] = factors[(i + shift) % count];
            assert_obeyed(kind, n, &options);
            struct setup setup = batch_setup(kind, n, n < 2000 ? 19 : 3, (kind + shift) % 2);
            setup.options = options;
            setup.in_place = (kind + shift) % 3 == 0;
            check_targets(setup);
        }
    }
}

#define CHECK(path, ...) check_rotations(path, (int[]){__VA_ARGS__}, COUNT(((int[]){__VA_ARGS__})))

/* Odd and even neighbours give a pass each shape of symmetric node, and Hermitian ones. */
static void check_positions(symfft_path path, const int radices[], size_t count)
{
    for (const int *radix = radices; radix < radices + count; radix++) {
        CHECK(path, *radix);
        CHECK(path, *radix, 2);
        CHECK(path, *radix, 3, 3);
        CHECK(path, *radix, 4, 3);
    }
}

static void small_radices(void **state)
{
    (void)state;
    check_positions(SYMFFT_PATH_COMPACT, SMALL_RADICES, COUNT(SMALL_RADICES));
}

static void middling_primes(void **state)
{
    (void)state;
    check_positions(SYMFFT_PATH_COMPACT, MIDDLING_PRIMES, COUNT(MIDDLING_PRIMES));
}

static void large_primes(void **state)
{
    (void)state;
    check_positions(SYMFFT_PATH_COMPACT, LARGE_PRIMES, COUNT(LARGE_PRIMES));
}

static void every_pair_of_small_radices(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(SMALL_RADICES); i++)
        for (size_t j = 0; j <= i; j++)
            CHECK(SYMFFT_PATH_COMPACT, SMALL_RADICES[i], SMALL_RADICES[j]);
}

static void two_large_primes(void **state)
{
    (void)state;
    CHECK(SYMFFT_PATH_COMPACT, 17, 61);
    CHECK(SYMFFT_PATH_COMPACT, 19, 101);
    CHECK(SYMFFT_PATH_COMPACT, 101, 127);
    CHECK(SYMFFT_PATH_COMPACT, 2, 67, 101);
}

static void many_passes(void **state)
{
    (void)state;
    CHECK(SYMFFT_PATH_COMPACT, 2, 2, 2, 2, 2, 2, 2, 2, 3);
    CHECK(SYMFFT_PATH_COMPACT, 3, 3, 3, 3, 5);
}

static void radices_of_the_prepost_path(void **state)
{
    (void)state;
    check_positions(SYMFFT_PATH_PREPOST, SMALL_RADICES, COUNT(SMALL_RADICES));
    check_positions(SYMFFT_PATH_PREPOST, (int[]){17, 101}, 2);
}

static void halves_of_the_split_path(void **state)
{
    (void)state;
    static const int HALVES[] = {2, 3, 4, 7, 16, 25, 34, 101};
    for (size_t i = 0; i < COUNT(HALVES); i++)
        for (size_t j = 0; j <= i; j++)
            CHECK(SYMFFT_PATH_SPLIT, HALVES[i], HALVES[j]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_radices),
        cmocka_unit_test(middling_primes),
        cmocka_unit_test(large_primes),
        cmocka_unit_test(every_pair_of_small_radices),
        cmocka_unit_test(two_large_primes),
        cmocka_unit_test(many_passes),
        cmocka_unit_test(radices_of_the_prepost_path),
        cmocka_unit_test(halves_of_the_split_path),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
