/* What the library says about kinds and plans. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/norm.h"
#include "support/reference.h"
#include "support/test.h"
#include "transform/harness/run.h"

enum { LONGEST = 100 };

static void version(void **state)
{
    (void)state;
    char text[40];
    (void)sprintf(text, "%d.%d.%d", SYMFFT_VERSION_MAJOR, SYMFFT_VERSION_MINOR,
                  SYMFFT_VERSION_PATCH);
    assert_string_equal(symfft_version(), text);
    assert_string_equal(symfft_version(), PROJECT_VERSION);
}

static void names(void **state)
{
    (void)state;
    assert_string_equal(symfft_kind_name(SYMFFT_BATCH), "batch");
    assert_string_equal(symfft_kind_name(SYMFFT_RFFT), "rfft");
    for (char type = 0; type < 8; type++) {
        const char digit = (char)('1' + type);
        assert_string_equal(symfft_kind_name(SYMFFT_DCT1 + type),
                            ((char[]){'d', 'c', 't', digit, 0}));
        assert_string_equal(symfft_kind_name(SYMFFT_DST1 + type),
                            ((char[]){'d', 's', 't', digit, 0}));
    }
    assert_null(symfft_kind_name(SYMFFT_DST8 + 1));
    assert_null(symfft_kind_name(-1));

    static const char *const ISAS[] = {"auto", "scalar", "neon", "avx2", "avx512"};
    for (symfft_isa isa = 0; isa < COUNT(ISAS); isa++)
        assert_string_equal(symfft_isa_name(isa), ISAS[isa]);
    assert_null(symfft_isa_name(SYMFFT_ISA_AVX512 + 1));
    assert_null(symfft_isa_name(-1));

    static const char *const PATHS[] = {"auto", "compact", "prepost", "split", "matrix", "chirp"};
    for (symfft_path path = 0; path < COUNT(PATHS); path++)
        assert_string_equal(symfft_path_name(path), PATHS[path]);
    assert_null(symfft_path_name(SYMFFT_PATH_CHIRP + 1));
    assert_null(symfft_path_name(-1));
}

static void kind_for_each_pair_of_boundaries(void **state)
{
    (void)state;
    FOR_EACH_KIND (kind) {
        const struct definition *ends = definition_of(kind);
        symfft_kind found = SYMFFT_BATCH;
        assert_ok(symfft_kind_for_boundaries(ends->low, ends->high, &found));
        assert_int_equal(found, kind);
    }
}

static void periods(void **state)
{
    (void)state;
    FOR_EACH_KIND (kind) {
        assert_int_equal(symfft_period(kind, 0), 0);
        for (size_t n = 1; n <= LONGEST; n++)
            assert_int_equal(symfft_period(kind, n), reference_period(kind, n));
        assert_int_equal(symfft_period(kind, SIZE_MAX / 2 + 9), 0);
    }
    assert_int_equal(symfft_period(SYMFFT_BATCH, 8), 0);
    assert_int_equal(symfft_period(SYMFFT_DST8 + 1, 8), 0);
}

static bool is_fast(symfft_kind kind, size_t n)
{
    size_t rest = n == 0 ? 0 : reference_period(kind, n);
    for (size_t prime = 2; prime <= (is_classical(kind) ? 5U : 7U); prime++)
        while (rest > 0 && rest % prime == 0)
            rest /= prime;
    return rest == 1;
}

static void next_fast_lengths(void **state)
{
    (void)state;
    FOR_EACH_KIND (kind) {
        size_t fast = 0;
        for (size_t n = 0; n <= 3000; n++) {
            while (fast < n || !is_fast(kind, fast))
                fast++;
            assert_int_equal(symfft_next_fast_length(kind, n), fast);
        }
        assert_true(is_fast(kind, symfft_next_fast_length(kind, 100000001)));
        assert_int_equal(symfft_next_fast_length(kind, SYMFFT_MAX_LENGTH + 1), 0);
        assert_int_equal(symfft_next_fast_length(kind, SIZE_MAX), 0);
    }
    assert_int_equal(symfft_next_fast_length(SYMFFT_DCT2, SYMFFT_MAX_LENGTH), SYMFFT_MAX_LENGTH);
    assert_int_equal(symfft_next_fast_length(SYMFFT_DCT1, SYMFFT_MAX_LENGTH), 0);
    assert_int_equal(symfft_next_fast_length(SYMFFT_BATCH, 8), 0);
    assert_int_equal(symfft_next_fast_length(SYMFFT_DST8 + 1, 8), 0);
}

static void index_table_of(const struct setup *setup, size_t index[])
{
    symfft_plan *plan = plan_setup(setup);
    assert_ok(symfft_plan_index_table(plan, 0, index));
    symfft_plan_destroy(plan);
}

static void check_index_table(symfft_kind kind, size_t n, symfft_order order)
{
    struct setup setup = batch_setup(kind, n, 20, BATCH_CONTIGUOUS);
    setup.options.order = order;
    size_t index[LONGEST];
    bool seen[LONGEST] = {false};
    index_table_of(&setup, index);
    for (size_t i = 0; i < n; i++) {
        assert_true(index[i] < n && !seen[index[i]]);
        seen[index[i]] = true;
        if (order == SYMFFT_ORDER_FFTPACK && kind == SYMFFT_RFFT && i > 0)
            assert_int_equal(index[i], i % 2 == 1 ? (i + 1) / 2 : n - i / 2);
        else if (order != SYMFFT_ORDER_PERMUTED)
            assert_int_equal(index[i], i);
    }
}

static void index_tables(void **state)
{
    (void)state;
    FOR_EACH_KIND (kind)
        for (size_t n = 2; n <= LONGEST; n += 1 + n / 20)
            for (symfft_order order = 0; order <= SYMFFT_ORDER_PERMUTED; order++)
                check_index_table(kind, n, order);
}

/* A pass of radix 2 parts the even frequencies from the odd ones, and they never mix again. */
static void permuted_order_follows_the_passes(void **state)
{
    (void)state;
    struct setup setup = batch_setup(SYMFFT_DCT2, 16, 20, BATCH_CONTIGUOUS);
    setup.options = (symfft_options){
        .order = SYMFFT_ORDER_PERMUTED, .path = SYMFFT_PATH_COMPACT, .factors = {2, 4, 4}};
    size_t index[16];
    index_table_of(&setup, index);
    for (size_t i = 0; i < 16; i++)
        assert_int_equal(index[i] % 2 == index[0] % 2, i < 8);
}

static void check_eigenvalues(symfft_kind kind, size_t n, const symfft_options *options)
{
    struct setup setup = batch_setup(kind, n, 20, BATCH_CONTIGUOUS);
    setup.precision = SYMFFT_F32; /* which must not coarsen them */
    setup.options = *options;
    symfft_plan *plan = plan_setup(&setup);
    double *eigenvalues = zero_values(n);
    size_t *index = calloc(n, sizeof *index);
    assert_non_null(index);
    assert_ok(symfft_plan_eigenvalues(plan, 0, eigenvalues));
    assert_ok(symfft_plan_index_table(plan, 0, index));
    for (size_t i = 0; i < n; i++) {
        const long double angle =
            PI_LONG * reference_frequency(kind, n, index[i]) / reference_period(kind, n);
        const long double near = 4 * powl(sinl(angle), 2), far = 4 * powl(sinl(2 * angle), 2);
        const long double sizes[] = {[SYMFFT_EIGENVALUES_DIFFERENCE] = near,
                                     [SYMFFT_EIGENVALUES_SPECTRAL] = 4 * angle * angle,
                                     [SYMFFT_EIGENVALUES_FOURTH_ORDER] = (16 * near - far) / 12};
        const long double size = sizes[options->eigenvalues];
        assert_near(eigenvalues[i], -size, 4 * epsilon_of(SYMFFT_F64) * size);
    }
    free(index);
    free(eigenvalues);
    symfft_plan_destroy(plan);
}

static void eigenvalues_in_the_plans_order(void **state)
{
    (void)state;
    static const size_t LENGTHS[] = {2, 7, 32, 4000};
    FOR_EACH_KIND (kind)
        for (size_t i = 0; i < COUNT(LENGTHS); i++)
            for (symfft_order order = 0; order <= SYMFFT_ORDER_PERMUTED; order++) {
                symfft_options options = {.order = order};
                for (; options.eigenvalues <= SYMFFT_EIGENVALUES_FOURTH_ORDER;
                     options.eigenvalues++)
                    check_eigenvalues(kind, LENGTHS[i], &options);
            }
}

static void description_names_every_choice(void **state)
{
    (void)state;
    struct setup setup = batch_setup(SYMFFT_DCT2, 512, 1024, BATCH_CONTIGUOUS);
    setup.options = (symfft_options){
        .isa = SYMFFT_ISA_SCALAR, .path = SYMFFT_PATH_COMPACT, .tile = 32, .factors = {8, 4, 4, 8}};
    assert_described(&setup, "axis=0 kind=dct2 n=512 precision=f64 isa=scalar path=compact "
                             "factors=8x4x4x8 tile=32 source=options");
    setup.options = (symfft_options){.ignore_profile = 1};
    assert_described(&setup, "source=model");
}

static void description_is_like_snprintf(void **state)
{
    (void)state;
    const struct setup setup = {
        .precision = SYMFFT_F32,
        .rank = 3,
        .axes = {{SYMFFT_RFFT, 6, 1, 0}, {SYMFFT_BATCH, 2, 6, 0}, {SYMFFT_DST5, 9, 12, 0}}};
    symfft_plan *plan = plan_setup(&setup);
    char whole[512];
    const size_t length = symfft_plan_describe(plan, whole, sizeof whole);
    assert_int_equal(length, strlen(whole));
    assert_ptr_equal(strstr(whole, "axis=0 kind=rfft n=6 precision=f32 "), whole);
    assert_non_null(strstr(whole, "\naxis=2 kind=dst5 n=9 precision=f32 "));
    assert_null(strstr(whole, "axis=1"));

    assert_int_equal(symfft_plan_describe(plan, NULL, 0), length);
    for (size_t size = 1; size <= length + 1; size++) {
        struct guarded text = guarded_create(size, GUARD_AFTER);
        memset(text.data, '?', size);
        assert_int_equal(symfft_plan_describe(plan, text.data, size), length);
        assert_int_equal(strlen(text.data), size - 1);
        assert_memory_equal(text.data, whole, size - 1);
        guarded_destroy(&text);
    }
    symfft_plan_destroy(plan);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(version),
        cmocka_unit_test(names),
        cmocka_unit_test(kind_for_each_pair_of_boundaries),
        cmocka_unit_test(periods),
        cmocka_unit_test(next_fast_lengths),
        cmocka_unit_test(index_tables),
        cmocka_unit_test(permuted_order_follows_the_passes),
        cmocka_unit_test(eigenvalues_in_the_plans_order),
        cmocka_unit_test(description_names_every_choice),
        cmocka_unit_test(description_is_like_snprintf),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
