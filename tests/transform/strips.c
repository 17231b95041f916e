/* One long sequence on the split path, whose tile lies in strips that threads share. */
#include <stdlib.h>

#include "support/test.h"
#include "transform/harness/check.h"
#include "transform/harness/spectra.h"

/* Each has just over 2 MiB in float. The factors are even or odd, and leave the last strip ragged or not. */
static const struct {
    symfft_kind kind;
    int p, m, tile;
} SHAPES[] = {
    {SYMFFT_RFFT, 512, 1024, 32},  {SYMFFT_RFFT, 675, 945, 48},   {SYMFFT_R2C, 750, 810, 16},
    {SYMFFT_R2C, 675, 875, 64},    {SYMFFT_C2C, 512, 512, 32},    {SYMFFT_C2C, 450, 625, 64},
    {SYMFFT_DCT1, 1000, 1125, 16}, {SYMFFT_DST1, 1024, 1080, 64}, {SYMFFT_DCT2, 1000, 1080, 32},
    {SYMFFT_DST3, 1024, 1125, 48}, {SYMFFT_DCT4, 1000, 1125, 32}, {SYMFFT_DCT6, 945, 1125, 32}};

static void check_real(struct setup setup)
{
    const size_t n = element_count(&setup);
    double *in = random_values(n, 1);
    struct setup alone = setup;
    alone.options.threads = 1;
    check_setup(&setup);
    for (enum way way = FORTH; way <= BACK; way++) {
        double *expected = run_setup(&alone, way, in), *out = run_setup(&setup, way, in);
        assert_same_bits(&setup, out, expected, n);
        free(expected);
        free(out);
    }
    free(in);
}

static void check_complex(struct setup setup)
{
    struct setup alone = setup;
    alone.options.threads = 1;
    check_spectra(setup);
    for (enum way way = FORTH; way <= BACK; way++) {
        long double *in = random_spectrum(&setup, way, 1);
        long double *expected = run_spectrum(&alone, way, in), *out = run_spectrum(&setup, way, in);
        for (size_t i = 0, count = spectrum_size(&setup, way); i < count; i++)
            assert_true(out[i] == expected[i]);
        free(in);
        free(expected);
        free(out);
    }
}

static void are_right_and_the_same_on_any_threads(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(SHAPES); i++) {
        const symfft_kind kind = SHAPES[i].kind;
        const size_t period = (size_t)SHAPES[i].p * (size_t)SHAPES[i].m;
        const bool is_complex = kind == SYMFFT_R2C || kind == SYMFFT_C2C;
        if (!is_sampled())
            continue;
        struct setup setup = {
            .precision = i % 2 ? SYMFFT_F32 : SYMFFT_F64,
            .rank = 1,
            .axes = {{kind, is_complex ? period : length_for_period(kind, period), 1, 0}},
            .options = {.threads = 3,
                        .path = SYMFFT_PATH_SPLIT,
                        .tile = SHAPES[i].tile,
                        .factors = {SHAPES[i].p, SHAPES[i].m}}};
        (is_complex ? check_complex : check_real)(setup);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(are_right_and_the_same_on_any_threads)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
