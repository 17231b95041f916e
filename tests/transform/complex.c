/* SYMFFT_C2C, alone and beside SYMFFT_R2C, cosines, sines and batches. */
#include <fenv.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/test.h"
#include "transform/harness/spectra.h"

enum arrangement { COLUMNS, ROWS, ROWS_TO_COLUMNS, APART, ARRANGEMENTS };

static struct setup c2c_setup(size_t n, size_t sequences, enum arrangement arrangement)
{
    const ptrdiff_t m = (ptrdiff_t)sequences, length = (ptrdiff_t)n;
    const ptrdiff_t strides[ARRANGEMENTS][4] = {[COLUMNS] = {m + 1, 0, 1, 0},
                                                [ROWS] = {1, 0, length, 0},
                                                [ROWS_TO_COLUMNS] = {1, -m, length + 1, 1},
                                                [APART] = {-2, 0, 2 * length + 1, 0}};
    const ptrdiff_t *s = strides[arrangement];
    return (struct setup){
        .rank = 2, .axes = {{SYMFFT_C2C, n, s[0], s[1]}, {SYMFFT_BATCH, sequences, s[2], s[3]}}};
}

/* The cases take turns at the scalings, the places, the two ends of a page, and split arrays. */
static void check_arrangements(size_t n, size_t sequences, symfft_options options)
{
    static unsigned count;
    if (!is_sampled())
        return;
    options.scaling = ++count % (SYMFFT_SCALE_NONE + 1);
    options.scale = count % 3 ? 0 : -0.3;
    for (enum arrangement arrangement = 0; arrangement < ARRANGEMENTS; arrangement++) {
        struct setup setup = c2c_setup(n, sequences, arrangement);
        setup.options = options;
        setup.options.split_complex = (count + arrangement) % 7 == 0;
        setup.in_place = arrangement != ROWS_TO_COLUMNS && count / 8 % 2;
        setup.guard = (count / 4 + arrangement) % 2 ? GUARD_AFTER : GUARD_BEFORE;
        setup.margin = count % 5;
        check_spectra(setup);
    }
}

static void known_values(void **state)
{
    (void)state;
    const double z[] = {1, 0, 0, 2, 3, 0, 0, 4}, of_z[] = {4, 6, -4, 0, 4, -6, 0, 0};
    const double x[] = {1, 2, 4, 8, 3, 1, 4, 1}, of_x[] = {24, 0, -4, 6, 0, 0, 6, 0, -2, 6, -10, 0};
    double out[COUNT(of_x)], eigenvalues[4];
    size_t index[4];
    symfft_plan *plan = plan_setup(&(struct setup){
        .rank = 1, .axes = {{SYMFFT_C2C, 4, 1, 0}}, .options.order = SYMFFT_ORDER_PERMUTED});
    assert_ok(symfft_forward_f64(plan, z, out));
    for (size_t i = 0; i < COUNT(of_z); i++)
        assert_near(out[i], of_z[i], 1e-15);
    assert_ok(symfft_plan_eigenvalues(plan, 0, eigenvalues));
    assert_ok(symfft_plan_index_table(plan, 0, index));
    for (size_t k = 0; k < COUNT(index); k++) {
        assert_near(eigenvalues[k], k % 2 ? -2.0 : -2.0 * (double)k, 1e-15);
        assert_int_equal(index[k], k);
    }
    symfft_plan_destroy(plan);

    const struct setup plane = {.rank = 2, .axes = {{SYMFFT_C2C, 2, 4, 3}, {SYMFFT_R2C, 4, 1, 1}}};
    plan = plan_setup(&plane);
    assert_ok(symfft_forward_f64(plan, x, out));
    for (size_t i = 0; i < COUNT(of_x); i++)
        assert_near(out[i], of_x[i], 1e-14);
    symfft_plan_destroy(plan);
    assert_described(&plane, "axis=0 kind=c2c n=2 ");
    assert_int_equal(symfft_period(SYMFFT_C2C, 7), 7);
    assert_int_equal(symfft_next_fast_length(SYMFFT_C2C, 13), 15);
}

static void every_short_length_in_a_batch_and_alone(void **state)
{
    (void)state;
    for (size_t n = 1; n <= 130; n++) {
        check_arrangements(n, 17 + n % 19, (symfft_options){0});
        check_arrangements(n, 1 + n % 2 * 2, (symfft_options){0});
    }
}

static void every_radix_in_every_pass(void **state)
{
    (void)state;
    static const int RADICES[] = {2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15, 16, 17, 101};
    for (size_t i = 0; i < 3 * COUNT(RADICES); i++) {
        symfft_options options = {.factors = {2, 3, 2}, .tile = (int)(i % 2 * 32)};
        options.factors[i % 3] = RADICES[i / 3];
        check_arrangements((size_t)options.factors[0] * (size_t)options.factors[1] *
                               (size_t)options.factors[2],
                           35, options);
    }
}

static void every_path_for_one_sequence_at_a_time(void **state)
{
    (void)state;
    static const int WIDTHS[] = {2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 16, 20, 33},
                     HEIGHTS[] = {3, 8, 11, 16, 37, 40};
    for (size_t i = 0; i < COUNT(WIDTHS); i++)
        for (size_t j = 0; j < COUNT(HEIGHTS); j++)
            check_arrangements((size_t)WIDTHS[i] * (size_t)HEIGHTS[j], 1 + (i + j) % 3 * 5,
                               (symfft_options){.path = SYMFFT_PATH_SPLIT,
                                                .factors = {WIDTHS[i], HEIGHTS[j]},
                                                .tile = (int)(j % 2)});
    for (size_t n = 1; n <= 64; n += 1 + n / 16) {
        check_arrangements(n, 2, (symfft_options){.path = SYMFFT_PATH_MATRIX});
        check_arrangements(3 * n - 2, 2, (symfft_options){.path = SYMFFT_PATH_CHIRP});
    }
}

static void long_sequences_and_threads(void **state)
{
    (void)state;
    check_arrangements(512, 70, (symfft_options){.threads = 2});
    check_arrangements(1 << 15, 1, (symfft_options){0});
    check_arrangements(10007, 1, (symfft_options){0});
    check_arrangements(1009, 9, (symfft_options){0});
}

/* Dense but for some halos, with the axes in any order and direction. */
static void lay_out_side(struct setup *setup, bool spectral, struct random *random)
{
    const bool r2c = setup->axes->kind == SYMFFT_R2C,
               padded = r2c && setup->in_place && !setup->options.split_complex;

    const int first =
        padded || random_below(random, 2) ? 0 : (int)random_below(random, (size_t)setup->rank);
    ptrdiff_t stride = padded || random_below(random, 8) ? 1 : 2;
    for (int place = 0; place < setup->rank; place++) {
        symfft_axis *axis = &setup->axes[(first + place) % setup->rank];
        const bool halved = axis->kind == SYMFFT_R2C && spectral && (padded || !setup->in_place);
        *(spectral ? &axis->spectral_stride : &axis->stride) =
            (padded && place == 0) || random_below(random, 6) ? stride : -stride;
        if (setup->in_place)
            axis->stride = (padded && place > 0 ? 2 : 1) * axis->spectral_stride;
        stride *=
            (ptrdiff_t)((halved ? axis->n / 2 + 1 : axis->n) + (random_below(random, 4) == 0));
    }
}

static void lay_out(struct setup *setup, struct random *random)
{
    lay_out_side(setup, true, random);
    if (!setup->in_place)
        lay_out_side(setup, false, random);
}

static struct setup random_mix(struct random *random, size_t most_values)
{
    static const size_t LENGTHS[] = {1, 2, 3, 4, 5, 8, 9, 12, 16, 17, 22, 32, 45, 48, 65};
    struct setup setup = {.rank = 2 + (int)random_below(random, 4),
                          .in_place = random_below(random, 3) == 0,
                          .guard = (enum guard_side)random_below(random, 2),
                          .margin = random_below(random, 3)};
    bool symmetric = false;
    for (size_t a = 0, values = 1; a < (size_t)setup.rank; values *= setup.axes[a++].n) {
        const symfft_kind kinds[] = {SYMFFT_C2C, SYMFFT_C2C, SYMFFT_BATCH,
                                     (symfft_kind)(SYMFFT_DCT2 + random_below(random, 15))};
        const size_t n = LENGTHS[random_below(random, COUNT(LENGTHS))];
        setup.axes[a].n = values * n <= most_values ? n : 1;
        setup.axes[a].kind = a > 0                     ? kinds[random_below(random, COUNT(kinds))]
                             : random_below(random, 3) ? SYMFFT_R2C
                                                       : SYMFFT_C2C;
        symmetric |= setup.axes[a].kind != SYMFFT_BATCH && setup.axes[a].kind < SYMFFT_R2C;
    }
    setup.options = (symfft_options){.scaling = (symfft_scaling)random_below(random, 4),
                                     .scale = random_below(random, 2) ? 0 : 1.7,
                                     .threads = 2,
                                     .split_complex = random_below(random, 4) == 0};
    if (symmetric && setup.options.scaling == SYMFFT_SCALE_ORTHONORMAL)
        setup.options.scaling = SYMFFT_SCALE_NONE;
    lay_out(&setup, random);
    return setup;
}

static void any_mix_of_kinds_in_any_layout(void **state)
{
    (void)state;
    struct random random = {24};
    for (int i = 0; i < 400; i++) {
        struct setup setup = random_mix(&random, i % 40 ? 3000 : 150000);
        const int other = (int)random_below(&random, (size_t)setup.rank);
        const symfft_axis first = setup.axes[0];
        setup.axes[0] = setup.axes[other];
        setup.axes[other] = first;
        if (is_sampled())
            check_spectra(setup);
    }
}

/* These are large enough to go in blocks, of which the last is cut short. */
static void planes_and_cubes(void **state)
{
    (void)state;
    static const ptrdiff_t SHAPES[][3] = {{128, 75, 1}, {45, 150, 1}, {64, 66, 35}, {15, 12, 50}};
    for (size_t i = 0; i < 4 * COUNT(SHAPES); i++) {
        const ptrdiff_t *n = SHAPES[i / 4], row = i % 2 ? n[0] / 2 + 1 : n[0];
        const bool in_place = i / 2 % 2;
        const ptrdiff_t reals = i % 2 && in_place ? 2 * row : n[0];
        if (is_sampled())
            check_spectra(
                (struct setup){.rank = 3,
                               .axes = {{i % 2 ? SYMFFT_R2C : SYMFFT_C2C, (size_t)n[0], 1, 1},
                                        {SYMFFT_C2C, (size_t)n[1], reals, row},
                                        {i % 3 ? SYMFFT_C2C : SYMFFT_DCT2, (size_t)n[2],
                                         reals * n[1], row * n[1]}},
                               .options.threads = 2,
                               .in_place = in_place});
    }
}

static void reproducible_in_any_layout(void **state)
{
    (void)state;
    struct random random = {25};
    for (uint64_t i = 0; i < 40; i++) {
        struct setup first = random_mix(&random, 4000), second = first;
        const enum way way = (enum way)(i % 2);
        second.in_place = !first.in_place;
        second.options.split_complex = i % 3 == 0;
        first.options.reproducible = second.options.reproducible = 1;
        lay_out(&second, &random);
        long double *in = random_spectrum(&first, way, i);
        while (next_target(&first) && next_target(&second)) {
            long double *expected = run_spectrum(&first, way, in),
                        *out = run_spectrum(&second, way, in);
            for (size_t k = 0, size = spectrum_size(&first, way); k < size; k++)
                if (out[k] != expected[k])
                    fail_msg("other bits in\n%s", setup_text(&second));
            free(expected);
            free(out);
        }
        free(in);
    }
}

/* The gaps between the sequences hold signalling NaNs. */
static void a_nan_stays_in_its_sequence_and_idle_lanes_raise_nothing(void **state)
{
    (void)state;
    for (size_t i = 0; i < (size_t)4 * ARRANGEMENTS; i++) {
        const size_t n = i % 2 ? 45 : 128, sequences = i / 2 % 2 ? 3 : 21;
        struct setup setup = c2c_setup(n, sequences, (enum arrangement)(i / 4));
        long double *in = random_spectrum(&setup, FORTH, i);

        in[2 * n + 5] = NAN;
        while (next_target(&setup)) {

            assert_int_equal(feclearexcept(FE_ALL_EXCEPT), 0);
            long double *out = run_spectrum(&setup, FORTH, in);
            assert_int_equal(fetestexcept(FE_INVALID | FE_OVERFLOW), 0);
            for (size_t k = 0; k < n * sequences; k++)
                assert_int_equal(isnan(out[2 * k]) || isnan(out[2 * k + 1]), k / n == 1);
            free(out);
        }
        free(in);
    }
}

static void assert_refused(symfft_kind first, symfft_kind second, symfft_options options,
                           symfft_status status, const char *reason)
{
    symfft_plan *plan = NULL;
    const symfft_axis axes[] = {{first, 70, 1, 0}, {second, 4, 70, 0}};
    assert_status(symfft_plan_create(&plan, SYMFFT_F64, 2, axes, &options), status);
    assert_non_null(strstr(symfft_last_error(), reason));
}

static void refusals(void **state)
{
    (void)state;
    const symfft_options usual = {0}, split = {.split_complex = 1};
    assert_refused(SYMFFT_R2C, SYMFFT_R2C, usual, SYMFFT_ERROR_KIND,
                   "axis 0: only one axis can be r2c");
    assert_refused(SYMFFT_C2C, SYMFFT_RFFT, usual, SYMFFT_ERROR_KIND,
                   "axis 1: rfft needs real values");
    assert_refused(SYMFFT_RFFT, SYMFFT_R2C, usual, SYMFFT_ERROR_KIND,
                   "axis 0: rfft needs real values");
    assert_refused(SYMFFT_DCT2, SYMFFT_BATCH, split, SYMFFT_ERROR_OPTION, "no axis is c2c or r2c");
    assert_refused(SYMFFT_C2C, SYMFFT_BATCH, (symfft_options){.split_complex = 2},
                   SYMFFT_ERROR_OPTION, "split_complex is 2");
    assert_refused(SYMFFT_C2C, SYMFFT_BATCH, (symfft_options){.path = SYMFFT_PATH_PREPOST},
                   SYMFFT_ERROR_OPTION, "axis 0: c2c");
    assert_refused(SYMFFT_C2C, SYMFFT_BATCH, (symfft_options){.path = SYMFFT_PATH_MATRIX},
                   SYMFFT_ERROR_OPTION, "128 reals");

    double x[8] = {1}, y[8] = {0};
    struct setup setup = {.rank = 1, .axes = {{SYMFFT_C2C, 4, 1, 0}}};
    symfft_plan *plan = plan_setup(&setup);
    assert_status(symfft_forward_split_f64(plan, x, x + 4, y, y + 4), SYMFFT_ERROR_LAYOUT);
    symfft_plan_destroy(plan);
    setup.options = split;
    plan = plan_setup(&setup);
    assert_status(symfft_forward_f64(plan, x, y), SYMFFT_ERROR_LAYOUT);
    assert_status(symfft_forward_split_f64(plan, x, NULL, y, y + 4), SYMFFT_ERROR_NULL);
    assert_status(symfft_backward_split_f64(plan, x, x + 4, y, y), SYMFFT_ERROR_OVERLAP);
    symfft_plan_destroy(plan);
    assert_true(x[0] == 1 && y[0] == 0);
}

static void an_empty_batch_does_nothing(void **state)
{
    (void)state;
    for (symfft_kind kind = SYMFFT_R2C; kind <= SYMFFT_C2C; kind++) {
        symfft_plan *plan = plan_setup(&(struct setup){
            .rank = 3, .axes = {{kind, 8, 0, 0}, {SYMFFT_C2C, 4, 0, 0}, {SYMFFT_BATCH, 0, 0, 0}}});
        assert_ok(symfft_forward_f64(plan, NULL, NULL));
        assert_ok(symfft_backward_f64(plan, NULL, NULL));
        symfft_plan_destroy(plan);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_values),
        cmocka_unit_test(every_short_length_in_a_batch_and_alone),
        cmocka_unit_test(every_radix_in_every_pass),
        cmocka_unit_test(every_path_for_one_sequence_at_a_time),
        cmocka_unit_test(long_sequences_and_threads),
        cmocka_unit_test(any_mix_of_kinds_in_any_layout),
        cmocka_unit_test(planes_and_cubes),
        cmocka_unit_test(reproducible_in_any_layout),
        cmocka_unit_test(a_nan_stays_in_its_sequence_and_idle_lanes_raise_nothing),
        cmocka_unit_test(refusals),
        cmocka_unit_test(an_empty_batch_does_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
