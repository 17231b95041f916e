/* Agreement with FFTW on the same arrays, with none of the harness's packing in between. */
#include <stdlib.h>

#include "support/norm.h"
#include "support/reference.h"
#include "support/test.h"
#include "transform/harness/check.h"
#include "transform/harness/fftw.h"

static void run_fftw(const struct setup *setup, enum way way, double data[])
{
    fftw_iodim transformed[SYMFFT_MAX_RANK], batch[SYMFFT_MAX_RANK];
    fftw_r2r_kind kinds[SYMFFT_MAX_RANK];
    int rank = 0, batch_rank = 0;
    for (const symfft_axis *axis = setup->axes; axis < setup->axes + setup->rank; axis++) {
        const fftw_iodim dimension = {(int)axis->n, (int)axis->stride, (int)axis->stride};
        if (axis->kind == SYMFFT_BATCH) {
            batch[batch_rank++] = dimension;
        } else {
            kinds[rank] = r2r_kind(axis->kind, way);
            transformed[rank++] = dimension;
        }
    }
    fftw_plan plan =
        fftw_plan_guru_r2r(rank, transformed, batch_rank, batch, data, data, kinds, FFTW_ESTIMATE);
    assert_non_null(plan);
    fftw_execute(plan);
    fftw_destroy_plan(plan);
}

/* The axes must fill their array without gaps. */
static void compare(struct setup setup, enum way way)
{
    const size_t count = element_count(&setup);
    double *in = random_values(count, count), *expected = random_values(count, count);
    double *out = zero_values(count);
    float *floats = calloc(count, sizeof *floats);
    assert_non_null(floats);
    run_fftw(&setup, way, expected);
    setup.options.scaling = SYMFFT_SCALE_NONE;
    while (next_target(&setup)) {
        symfft_plan *plan = plan_setup(&setup);
        if (setup.precision == SYMFFT_F64) {
            assert_ok(call_transform(plan, SYMFFT_F64, way, in, out));
        } else {
            random_fill_f32(&(struct random){count}, floats, count);
            assert_ok(call_transform(plan, SYMFFT_F32, way, floats, floats));
            for (size_t i = 0; i < count; i++)
                out[i] = floats[i];
        }
        assert_close(&setup, out, expected, 2);
        symfft_plan_destroy(plan);
    }
    free(in);
    free(expected);
    free(out);
    free(floats);
}

static void batches(void **state)
{
    (void)state;
    static const ptrdiff_t LENGTHS[] = {2, 15, 64, 97, 128, 255, 360, 513};
    FOR_EACH_KIND (kind)
        for (size_t i = 0; i < COUNT(LENGTHS) && is_classical(kind); i++)
            for (enum way way = FORTH; way <= BACK; way++) {
                const size_t n = (size_t)LENGTHS[i];
                const symfft_axis across = {kind, n, 40, 0}, along = {kind, n, 1, 0};
                compare((struct setup){.rank = 2, .axes = {across, {SYMFFT_BATCH, 40, 1, 0}}}, way);
                compare(
                    (struct setup){.rank = 2, .axes = {along, {SYMFFT_BATCH, 40, LENGTHS[i], 0}}},
                    way);
            }
}

static void mixed_kinds(void **state)
{
    (void)state;
    FOR_EACH_KIND (first)
        FOR_EACH_KIND (second)
            for (enum way way = FORTH; way <= BACK && is_classical(first) && is_classical(second);
                 way++)
                compare(
                    (struct setup){
                        .rank = 3,
                        .axes = {{first, 18, 1, 0}, {SYMFFT_BATCH, 3, 18, 0}, {second, 11, 54, 0}}},
                    way);
}

/* The harness judges short axes by the direct sums and long ones by FFTW, so they must agree. */
static void the_two_judges_agree(void **state)
{
    (void)state;
    enum { LONGEST = 40 };
    struct random random = {7};
    FOR_EACH_KIND (kind)
        for (size_t n = 2; n <= LONGEST; n++)
            for (enum way way = FORTH; way <= BACK; way++) {
                long double in[LONGEST], direct[LONGEST], fast[LONGEST];
                struct error_norm norm = {0};
                for (size_t j = 0; j < n; j++)
                    in[j] = random_real(&random);
                (way == FORTH ? reference_forward : reference_backward)(kind, n, in, direct);
                long_double_fftw(kind, way, n, in, fast);
                for (size_t k = 0; k < n; k++)
                    error_norm_add(&norm, fast[k], direct[k]);
                assert_near(error_norm_relative(&norm), 0, epsilon_of(SYMFFT_F64) / 100);
            }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(batches),
        cmocka_unit_test(mixed_kinds),
        cmocka_unit_test(the_two_judges_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
