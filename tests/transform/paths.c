/* Each of the algorithms, forced, with every option that changes its stores. */
#include "support/reference.h"
#include "support/test.h"
#include "transform/harness/check.h"

static const char *const PATH_TEXTS[] = {
    [SYMFFT_PATH_COMPACT] = "path=compact ", [SYMFFT_PATH_PREPOST] = "path=prepost ",
    [SYMFFT_PATH_SPLIT] = "path=split ",     [SYMFFT_PATH_MATRIX] = "path=matrix ",
    [SYMFFT_PATH_CHIRP] = "path=chirp ",
};

static bool is_composite(size_t number)
{
    for (size_t divisor = 2; divisor * divisor <= number; divisor++)
        if (number % divisor == 0)
            return true;
    return false;
}

static bool applies(symfft_path path, symfft_kind kind, size_t n)
{
    if (path == SYMFFT_PATH_PREPOST)
        return kind != SYMFFT_RFFT && is_classical(kind);
    if (path == SYMFFT_PATH_MATRIX)
        return n <= 128;
    return path != SYMFFT_PATH_SPLIT || is_composite(reference_period(kind, n));
}

static void check_path(symfft_kind kind, size_t n, size_t sequences, const symfft_options *options)
{
    if (!is_sampled())
        return;
    struct setup setup = batch_setup(kind, n, sequences, BATCH_CONTIGUOUS);
    setup.options = *options;
    if (applies(options->path, kind, n)) {
        assert_described(&setup, PATH_TEXTS[options->path]);
        check_batch(kind, n, sequences, options);
    } else {
        symfft_plan *plan = NULL;
        assert_status(symfft_plan_create(&plan, SYMFFT_F64, setup.rank, setup.axes, options),
                      SYMFFT_ERROR_OPTION);
    }
}

static void check_lengths(symfft_path path, size_t sequences)
{
    static const size_t LONGER[] = {63, 64, 65, 100, 127, 128, 129, 360, 1023, 1024, 1025};
    FOR_EACH_KIND (kind) {
        for (size_t n = kind == SYMFFT_DCT1 ? 2 : 1; n <= 40; n++)
            check_path(kind, n, sequences, &(symfft_options){.path = path});
        for (size_t i = 0; i < COUNT(LONGER); i++)
            check_path(kind, LONGER[i], sequences, &(symfft_options){.path = path});
    }
}

static void compact_with_few_sequences(void **state)
{
    (void)state;
    check_lengths(SYMFFT_PATH_COMPACT, 1);
}

static void prepost(void **state)
{
    (void)state;
    check_lengths(SYMFFT_PATH_PREPOST, 19);
}

static void split(void **state)
{
    (void)state;
    check_lengths(SYMFFT_PATH_SPLIT, 1);
    check_lengths(SYMFFT_PATH_SPLIT, 3);
}

static void matrix(void **state)
{
    (void)state;
    check_lengths(SYMFFT_PATH_MATRIX, 3); /* two together, and one alone */
}

static void chirp(void **state)
{
    (void)state;
    check_lengths(SYMFFT_PATH_CHIRP, 2);
}

static void check_scalings_and_orders(symfft_kind kind, size_t n)
{
    symfft_options options = {0};
    for (options.scaling = 0; options.scaling <= SYMFFT_SCALE_NONE; options.scaling++) {
        options.scale = (n + options.scaling) % 2 == 0 ? 0 : -0.3;
        for (options.path = SYMFFT_PATH_COMPACT; options.path <= SYMFFT_PATH_CHIRP; options.path++)
            for (options.order = 0; options.order <= SYMFFT_ORDER_PERMUTED; options.order++)
                check_path(kind, n, options.path >= SYMFFT_PATH_SPLIT ? 2 : 17, &options);
    }
}

static void every_scaling_and_order(void **state)
{
    (void)state;
    static const size_t LENGTHS[] = {2, 3, 8, 23, 38};
    FOR_EACH_KIND (kind)
        for (size_t i = 0; i < COUNT(LENGTHS); i++)
            check_scalings_and_orders(kind, LENGTHS[i]);
}

/* A large prime as the only pass, or one of two, has to do the scaling and the ordering too. */
static void every_scaling_and_order_with_a_large_prime(void **state)
{
    (void)state;
    FOR_EACH_KIND (kind)
        check_scalings_and_orders(kind, length_for_period(kind, is_classical(kind) ? 202 : 101));
}

static void a_forced_path_applies_to_every_axis(void **state)
{
    (void)state;
    struct setup setup = {
        .rank = 3,
        .axes = {{SYMFFT_DCT2, 12, 1, 0}, {SYMFFT_DST1, 17, 14, 0}, {SYMFFT_DST4, 10, 250, 0}}};
    for (symfft_path path = SYMFFT_PATH_COMPACT; path <= SYMFFT_PATH_CHIRP; path++) {
        setup.options.path = path;
        check_targets(setup);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(compact_with_few_sequences),
        cmocka_unit_test(prepost),
        cmocka_unit_test(split),
        cmocka_unit_test(matrix),
        cmocka_unit_test(chirp),
        cmocka_unit_test(every_scaling_and_order),
        cmocka_unit_test(every_scaling_and_order_with_a_large_prime),
        cmocka_unit_test(a_forced_path_applies_to_every_axis),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
