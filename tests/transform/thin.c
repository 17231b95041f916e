/* Layouts in which no axis fills a vector by itself: short rows, and interleaved components. */
#include <math.h>
#include <stdlib.h>

#include "support/test.h"
#include "transform/harness/check.h"

static const symfft_kind KINDS[] = {SYMFFT_RFFT, SYMFFT_DCT2, SYMFFT_DST1, SYMFFT_DCT8};

/* The cases take turns at the options, at working in place, and at the two ends of a page. */
static void check_by_turns(struct setup setup)
{
    static unsigned count;
    count++;
    setup.options.order = count % 3;
    setup.options.tile = count % 5 ? 0 : 100;
    setup.options.reproducible = count % 13 == 0;
    setup.in_place = count % 7 < 4 && setup.axes[1].spectral_stride == 0;
    setup.guard = count % 11 < 6 ? GUARD_AFTER : GUARD_BEFORE;
    check_targets(setup);
}

static struct setup field_of(symfft_kind kind, size_t components, size_t n, size_t rows, size_t gap)
{
    return (struct setup){.rank = 3,
                          .axes = {{SYMFFT_BATCH, components, 1, 0},
                                   {kind, n, (ptrdiff_t)components, 0},
                                   {SYMFFT_BATCH, rows, (ptrdiff_t)(n * components + gap), 0}}};
}

static void interleaved_components(void **state)
{
    (void)state;
    static const size_t COMPONENTS[] = {2, 3, 4, 5, 7, 8, 9, 12, 16, 17, 31, 32};
    static const size_t SHAPES[][3] = {{2, 16, 0}, {5, 37, 0}, {24, 6, 3}, {24, 21, 0}};
    for (size_t i = 0; i < COUNT(KINDS); i++)
        for (size_t j = 0; j < COUNT(COMPONENTS); j++)
            for (size_t k = 0; k < COUNT(SHAPES); k++)
                check_by_turns(
                    field_of(KINDS[i], COMPONENTS[j], SHAPES[k][0], SHAPES[k][1], SHAPES[k][2]));
}

static void components_reversed_or_on_one_side_only(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(KINDS); i++) {
        for (int axis = 0; axis < 3; axis++) {
            struct setup setup = field_of(KINDS[i], 3, 10, 19, 0);
            const ptrdiff_t stride = setup.axes[axis].stride;
            setup.axes[axis].stride = -stride;
            check_by_turns(setup);
            setup.axes[axis].spectral_stride = stride;
            check_targets(setup);
        }
        struct setup setup = field_of(KINDS[i], 3, 10, 19, 10);
        setup.axes[1].spectral_stride = 4;
        check_by_turns(setup);
    }
}

static void components_on_every_path(void **state)
{
    (void)state;
    struct setup setup = field_of(SYMFFT_DCT2, 3, 20, 19, 0);
    for (setup.options.path = 0; setup.options.path <= SYMFFT_PATH_CHIRP; setup.options.path++)
        check_targets(setup);
}

/* Only a number of rows with small factors can go in runs. */
static void short_rows(void **state)
{
    (void)state;
    static const size_t LENGTHS[] = {2, 3, 4, 5, 6, 7, 8, 9, 12, 15, 20, 31},
                        ROWS[] = {67, 168, 272};
    for (size_t i = 0; i < COUNT(KINDS); i++)
        for (size_t j = 0; j < COUNT(LENGTHS); j++)
            for (size_t k = 0; k < COUNT(ROWS); k++) {
                const size_t n = LENGTHS[j];
                check_by_turns((struct setup){.rank = 2,
                                              .axes = {{KINDS[i], n, (i + j + k) % 4 ? 1 : -1, 0},
                                                       {SYMFFT_BATCH, ROWS[k], (ptrdiff_t)n, 0}}});
            }
}

static void small_blocks(void **state)
{
    (void)state;
    for (size_t side = 2; side <= 16; side *= 2) {
        const ptrdiff_t row = (ptrdiff_t)side;
        check_by_turns((struct setup){.rank = 3,
                                      .axes = {{SYMFFT_DCT2, side, 1, 0},
                                               {SYMFFT_DCT2, side, row, 0},
                                               {SYMFFT_BATCH, 43, row * row, 0}}});
    }
}

static void sequences_that_share_a_run_stay_apart(void **state)
{
    (void)state;
    struct setup setups[] = {
        field_of(SYMFFT_DCT2, 3, 12, 21, 0),
        {.rank = 2, .axes = {{SYMFFT_RFFT, 6, 1, 0}, {SYMFFT_BATCH, 168, 6, 0}}}};
    for (struct setup *setup = setups; setup < setups + COUNT(setups); setup++) {
        const size_t n = block_size(setup), count = element_count(setup);
        double *in = random_values(count, 1);
        for (size_t i = n; i < count; i++)
            in[i] = i < 2 * n ? NAN : in[i % n];
        setup->in_place = true;
        while (next_target(setup)) {
            double *out = run_setup(setup, FORTH, in);
            assert_true(isnan(out[n]) && !isnan(out[0]));
            for (size_t first = 2 * n; first < count; first += n)
                assert_same_bits(setup, out + first, out, n);
            free(out);
        }
        free(in);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(interleaved_components),
        cmocka_unit_test(components_reversed_or_on_one_side_only),
        cmocka_unit_test(components_on_every_path),
        cmocka_unit_test(short_rows),
        cmocka_unit_test(small_blocks),
        cmocka_unit_test(sequences_that_share_a_run_stay_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
