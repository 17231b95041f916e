/* Bad input gets its status at once, with a reason; the data stays, and nothing leaks. */
#include <limits.h>
#include <math.h>
#include <string.h>

#include "support/allocation.h"
#include "support/test.h"
#include "transform/harness/run.h"

static const symfft_axis GOOD_AXES[] = {{SYMFFT_BATCH, 4, 1, 0}, {SYMFFT_DCT2, 12, 4, 0}};
enum { MODEST_BYTES = 1 << 20 };

static void assert_reason(const char *reason)
{
    if (!strstr(symfft_last_error(), reason))
        fail_msg("\"%s\" does not mention \"%s\"", symfft_last_error(), reason);
}

/* `reason` is a part of the particulars. */
static void check_refused(symfft_precision precision, int rank, const symfft_axis axes[],
                          const symfft_options *options, symfft_status status, const char *reason)
{
    static char stale;
    symfft_plan *plan = (symfft_plan *)&stale;
    allocation_reset();
    assert_status(symfft_plan_create(&plan, precision, rank, axes, options), status);
    assert_null(plan);
    assert_reason(reason);
    assert_int_equal(allocation_counts().blocks, 0);
    assert_true(allocation_counts().peak_bytes < MODEST_BYTES);
}

struct bad_axes {
    symfft_axis axes[2];
    symfft_status status;
    const char *reason;
};

#define HUGE_N ((size_t)1 << 40)

static void bad_axes(void **state)
{
    (void)state;
    const symfft_axis four = GOOD_AXES[0];
    const struct bad_axes cases[] = {
        {{four, {SYMFFT_DST8 + 1, 8, 4, 0}}, SYMFFT_ERROR_KIND, "axis 1"},
        {{{-1, 4, 1, 0}, GOOD_AXES[1]}, SYMFFT_ERROR_KIND, "axis 0"},
        {{four, {SYMFFT_DCT2, 0, 4, 0}}, SYMFFT_ERROR_EMPTY, "axis 1"},
        {{{SYMFFT_BATCH, 0, 1, 0}, {SYMFFT_RFFT, 0, 4, 0}}, SYMFFT_ERROR_EMPTY, "axis 1"},
        {{four, {SYMFFT_DCT1, 1, 4, 0}}, SYMFFT_ERROR_DCT1_POINT, "axis 1"},

        {{four, {SYMFFT_DCT2, SYMFFT_MAX_LENGTH + 1, 4, 0}}, SYMFFT_ERROR_TOO_LARGE, "axis 1"},
        {{four, {SYMFFT_DST1, SIZE_MAX, 4, 0}}, SYMFFT_ERROR_TOO_LARGE, "axis 1"},
        {{{SYMFFT_BATCH, HUGE_N, 1, 0}, {SYMFFT_DCT2, HUGE_N, HUGE_N, 0}},
         SYMFFT_ERROR_TOO_LARGE,
         ""},
        {{{SYMFFT_BATCH, SIZE_MAX, 8, 0}, {SYMFFT_DCT2, 8, 1, 0}}, SYMFFT_ERROR_TOO_LARGE, ""},
        {{{SYMFFT_BATCH, HUGE_N, 1, 0}, {SYMFFT_DCT2, 1 << 26, HUGE_N, 0}},
         SYMFFT_ERROR_TOO_LARGE,
         ""},
        {{four, {SYMFFT_DCT2, 2, PTRDIFF_MAX, 0}}, SYMFFT_ERROR_TOO_LARGE, ""},
        {{four, {SYMFFT_DCT2, 2, PTRDIFF_MIN, 0}}, SYMFFT_ERROR_TOO_LARGE, ""},
        {{four, {SYMFFT_DCT2, 2, 4, PTRDIFF_MIN}}, SYMFFT_ERROR_TOO_LARGE, ""},
        /* The elements can be counted, but not the bytes. */
        {{four, {SYMFFT_DCT2, 2, PTRDIFF_MAX / 2, 0}}, SYMFFT_ERROR_TOO_LARGE, ""},

        {{four, {SYMFFT_DCT2, 8, 0, 0}}, SYMFFT_ERROR_OVERLAP, "axis 1"},
        {{{SYMFFT_BATCH, 4, 0, 0}, GOOD_AXES[1]}, SYMFFT_ERROR_OVERLAP, "axis 0"},
        {{four, {SYMFFT_DCT2, 8, 1, 0}}, SYMFFT_ERROR_OVERLAP, "axis"},
        {{four, {SYMFFT_DCT2, 8, 3, 0}}, SYMFFT_ERROR_OVERLAP, "axis"},
        {{four, {SYMFFT_DCT2, 8, -3, 0}}, SYMFFT_ERROR_OVERLAP, "axis"},
        {{four, {SYMFFT_DCT2, 8, 2, 3}}, SYMFFT_ERROR_OVERLAP, "axis"},
    };
    for (const struct bad_axes *bad = cases; bad < cases + COUNT(cases); bad++)
        for (symfft_precision precision = SYMFFT_F64; precision <= SYMFFT_F32; precision++)
            check_refused(precision, 2, bad->axes, NULL, bad->status, bad->reason);
}

static bool has_overlap(const symfft_axis axes[3])
{
    bool used[128] = {false};
    for (ptrdiff_t i = 0; i < (ptrdiff_t)(axes[0].n * axes[1].n * axes[2].n); i++) {
        ptrdiff_t rest = i, offset = COUNT(used) / 2;
        for (int axis = 0; axis < 3; rest /= (ptrdiff_t)axes[axis++].n)
            offset += rest % (ptrdiff_t)axes[axis].n * axes[axis].stride;
        if (used[offset])
            return true;
        used[offset] = true;
    }
    return false;
}

/* The library may also refuse axes that interleave without colliding. */
static void no_overlap_goes_unnoticed(void **state)
{
    (void)state;
    struct random random = {1};
    for (int trial = 0; trial < 3000; trial++) {
        symfft_axis axes[3];
        for (int i = 0; i < 3; i++)
            axes[i] =
                (symfft_axis){i == 0 ? SYMFFT_DCT2 : SYMFFT_BATCH, 1 + random_below(&random, 3),
                              (ptrdiff_t)random_below(&random, 21) - 10, 0};
        if (has_overlap(axes))
            check_refused(SYMFFT_F64, 3, axes, NULL, SYMFFT_ERROR_OVERLAP, "axis");
    }
}

static void bad_rank_or_precision(void **state)
{
    (void)state;
    static const int RANKS[] = {0, -1, SYMFFT_MAX_RANK + 1, INT_MAX, INT_MIN};
    for (size_t i = 0; i < COUNT(RANKS); i++)
        check_refused(SYMFFT_F64, RANKS[i], GOOD_AXES, NULL, SYMFFT_ERROR_RANK, "rank");
    check_refused(SYMFFT_F32 + 1, 2, GOOD_AXES, NULL, SYMFFT_ERROR_PRECISION, "precision");
    check_refused(-1, 2, GOOD_AXES, NULL, SYMFFT_ERROR_PRECISION, "precision");
}

static void bad_options(void **state)
{
    (void)state;
    static const struct {
        symfft_options options;
        const char *reason;
    } CASES[] = {
        {{.scaling = SYMFFT_SCALE_NONE + 1}, "scaling"},
        {{.scaling = -1}, "scaling"},
        {{.order = SYMFFT_ORDER_PERMUTED + 1}, "order"},
        {{.scale = NAN}, "scale"},
        {{.scale = -INFINITY}, "scale"},
        {{.scale = 1e-320}, "scale"}, /* its reciprocal overflows */
        {{.threads = -1}, "threads"},
        {{.threads = SYMFFT_MAX_THREADS + 1}, "threads"},
        {{.eigenvalues = SYMFFT_EIGENVALUES_FOURTH_ORDER + 1}, "eigenvalues"},
        {{.isa = SYMFFT_ISA_AVX512 + 1}, "isa"},
        {{.path = SYMFFT_PATH_CHIRP + 1}, "path"},
        {{.tile = -1}, "tile"},
        {{.tile = SYMFFT_MAX_TILE + 1}, "tile"},
        {{.reserved = {[0] = 1}}, "reserved"},
        {{.reserved = {[14] = 1}}, "reserved"},
    };
    for (size_t i = 0; i < COUNT(CASES); i++)
        check_refused(SYMFFT_F64, 2, GOOD_AXES, &CASES[i].options, SYMFFT_ERROR_OPTION,
                      CASES[i].reason);
    for (int exponent = -60; exponent <= 60; exponent += 120)
        check_refused(SYMFFT_F32, 2, GOOD_AXES, &(symfft_options){.scale = pow(10, exponent)},
                      SYMFFT_ERROR_OPTION, "scale");
}

/* The period is 24. */
static void bad_factors(void **state)
{
    (void)state;
    static const symfft_options CASES[] = {
        {.factors = {4, 3}},
        {.factors = {4, 4, 3}},
        {.factors = {1, 4, 6}},
        {.factors = {-4, -6}},
        {.factors = {24}, .path = SYMFFT_PATH_COMPACT},
        {.factors = {4, 6}, .path = SYMFFT_PATH_PREPOST},
        {.factors = {2, 3, 4}, .path = SYMFFT_PATH_SPLIT},
        {.factors = {24}, .path = SYMFFT_PATH_SPLIT},
        {.factors = {1, 24}, .path = SYMFFT_PATH_SPLIT},
        {.factors = {INT_MAX, INT_MAX, INT_MAX, 24}},
    };
    for (size_t i = 0; i < COUNT(CASES); i++)
        check_refused(SYMFFT_F64, 2, GOOD_AXES, &CASES[i], SYMFFT_ERROR_FACTORS, "factor");

    symfft_options unterminated = {0};
    for (int i = 0; i < SYMFFT_MAX_FACTORS; i++)
        unterminated.factors[i] = 16;
    check_refused(SYMFFT_F64, 2, GOOD_AXES, &unterminated, SYMFFT_ERROR_FACTORS, "factor");

    const symfft_axis unequal[] = {{SYMFFT_DCT2, 12, 1, 0}, {SYMFFT_DCT2, 8, 12, 0}};
    check_refused(SYMFFT_F64, 2, unequal, &(symfft_options){.factors = {4, 6}},
                  SYMFFT_ERROR_FACTORS, "axis 1");
}

static symfft_plan *good_plan(symfft_precision precision)
{
    symfft_plan *plan = NULL;
    assert_ok(symfft_plan_create(&plan, precision, 2, GOOD_AXES, NULL));
    return plan;
}

static void null_pointers(void **state)
{
    (void)state;
    assert_status(symfft_plan_create(NULL, SYMFFT_F64, 2, GOOD_AXES, NULL), SYMFFT_ERROR_NULL);
    assert_reason("plan");
    check_refused(SYMFFT_F64, 2, NULL, NULL, SYMFFT_ERROR_NULL, "axes");
    symfft_plan_destroy(NULL);

    symfft_plan *plan = good_plan(SYMFFT_F64);
    size_t index[12];
    double eigenvalues[12];
    assert_status(symfft_plan_index_table(NULL, 1, index), SYMFFT_ERROR_NULL);
    assert_status(symfft_plan_index_table(plan, 1, NULL), SYMFFT_ERROR_NULL);
    assert_status(symfft_plan_eigenvalues(NULL, 1, eigenvalues), SYMFFT_ERROR_NULL);
    assert_status(symfft_plan_eigenvalues(plan, 1, NULL), SYMFFT_ERROR_NULL);
    assert_status(symfft_kind_for_boundaries(SYMFFT_NEUMANN, SYMFFT_NEUMANN, NULL),
                  SYMFFT_ERROR_NULL);
    char text[] = "stale";
    assert_int_equal(symfft_plan_describe(NULL, text, sizeof text), 0);
    assert_string_equal(text, "");
    symfft_plan_destroy(plan);
}

static void bad_axis_index(void **state)
{
    (void)state;
    static const int INDICES[] = {-1, 2, SYMFFT_MAX_RANK, INT_MAX};
    symfft_plan *plan = good_plan(SYMFFT_F64);
    struct guarded nothing = guarded_create(0, GUARD_AFTER);
    for (size_t i = 0; i < COUNT(INDICES); i++) {
        assert_status(symfft_plan_index_table(plan, INDICES[i], nothing.data), SYMFFT_ERROR_AXIS);
        assert_status(symfft_plan_eigenvalues(plan, INDICES[i], nothing.data), SYMFFT_ERROR_AXIS);
    }
    assert_status(symfft_plan_eigenvalues(plan, 0, nothing.data), SYMFFT_ERROR_KIND);
    guarded_destroy(&nothing);
    symfft_plan_destroy(plan);
}

static void bad_boundaries(void **state)
{
    (void)state;
    static const symfft_boundary PAIRS[][2] = {{SYMFFT_CYCLIC, SYMFFT_DIRICHLET},
                                               {SYMFFT_CYCLIC, SYMFFT_NEUMANN_STAGGERED},
                                               {SYMFFT_NEUMANN, SYMFFT_NEUMANN_STAGGERED + 1},
                                               {-1, -1}};
    for (size_t i = 0; i < COUNT(PAIRS); i++)
        for (int low = 0; low < 2; low++) {
            symfft_kind kind = SYMFFT_BATCH;
            assert_status(symfft_kind_for_boundaries(PAIRS[i][low], PAIRS[i][1 - low], &kind),
                          SYMFFT_ERROR_BOUNDARY);
            assert_int_equal(kind, SYMFFT_BATCH);
        }
}

/* The data is a guard page, so a refused call cannot have read or written it. */
static void check_bad_calls(symfft_precision precision, enum way way, void *data)
{
    const symfft_precision other = precision == SYMFFT_F64 ? SYMFFT_F32 : SYMFFT_F64;
    symfft_plan *plan = good_plan(precision);
    assert_status(call_transform(NULL, precision, way, data, data), SYMFFT_ERROR_NULL);
    assert_status(call_transform(plan, precision, way, NULL, data), SYMFFT_ERROR_NULL);
    assert_status(call_transform(plan, precision, way, data, NULL), SYMFFT_ERROR_NULL);
    assert_status(call_transform(plan, other, way, data, data), SYMFFT_ERROR_PRECISION);
    symfft_plan_destroy(plan);

    const symfft_axis transposing[] = {{SYMFFT_BATCH, 4, 1, 12}, {SYMFFT_DCT2, 12, 4, 1}};
    assert_ok(symfft_plan_create(&plan, precision, 2, transposing, NULL));
    assert_status(call_transform(plan, precision, way, data, data), SYMFFT_ERROR_IN_PLACE);
    symfft_plan_destroy(plan);
}

static void bad_calls(void **state)
{
    (void)state;
    struct guarded nothing = guarded_create(0, GUARD_AFTER);
    for (enum way way = FORTH; way <= BACK; way++) {
        check_bad_calls(SYMFFT_F64, way, nothing.data);
        check_bad_calls(SYMFFT_F32, way, nothing.data);
    }
    guarded_destroy(&nothing);
}

static void every_status_has_its_own_message(void **state)
{
    (void)state;
    symfft_status status = SYMFFT_OK;
    for (; strcmp(symfft_status_message(status), symfft_status_message(-1)) != 0; status++)
        for (symfft_status earlier = SYMFFT_OK; earlier < status; earlier++)
            assert_string_not_equal(symfft_status_message(status), symfft_status_message(earlier));
    assert_true(status > SYMFFT_ERROR_MPI);
    assert_non_null(strstr(symfft_status_message(SYMFFT_ERROR_DCT1_POINT), "DCT1"));
}

int main(void)
{
    /* The first plan looks for a profile and may keep it, which is no leak. */
    symfft_plan_destroy(good_plan(SYMFFT_F64));
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_axes),
        cmocka_unit_test(no_overlap_goes_unnoticed),
        cmocka_unit_test(bad_rank_or_precision),
        cmocka_unit_test(bad_options),
        cmocka_unit_test(bad_factors),
        cmocka_unit_test(null_pointers),
        cmocka_unit_test(bad_axis_index),
        cmocka_unit_test(bad_boundaries),
        cmocka_unit_test(bad_calls),
        cmocka_unit_test(every_status_has_its_own_message),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
