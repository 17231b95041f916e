/* The tuner's instruments, each against an answer known by other means. */
#include <linux/perf_event.h>
#include <math.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "dispatch/isa.h"
#include "machine/caches.h"
#include "machine/load.h"
#include "machine/spills.h"
#include "names.h"
#include "search/fit.h"
#include "search/harness.h"
#include "search/reference.h"
#include "search/space.h"
#include "support/random.h"
#include "support/reference.h"
#include "support/test.h"
#include "traffic/counters.h"

static void the_reference_agrees_with_the_direct_sums(void **state)
{
    (void)state;
    static const size_t LENGTHS[] = {1, 2, 3, 4, 5, 16, 17, 61};
    struct random random = {1};
    for (symfft_kind kind = SYMFFT_RFFT; kind <= SYMFFT_DST8; kind++)
        for (size_t i = kind == SYMFFT_DCT1; i < COUNT(LENGTHS); i++) {
            const size_t n = LENGTHS[i];
            double in[64];
            long double wide[64], actual[64], expected[64];
            for (size_t j = 0; j < n; j++)
                wide[j] = in[j] = random_real(&random);
            exact_forward(kind, n, in, actual);
            reference_forward(kind, n, wide, expected);
            for (size_t k = 0; k < n; k++)
                assert_near(actual[k], expected[k], 3e-17);
        }
}

static void the_complex_reference_is_the_definition(void **state)
{
    (void)state;
    const double in[] = {1, 0, 0, 2, 3, 0, 0, 4}, expected[] = {4, 6, -4, 0, 4, -6, 0, 0};
    long double actual[8];
    exact_forward(SYMFFT_C2C, 4, in, actual);
    for (size_t i = 0; i < COUNT(expected); i++)
        assert_true(fabsl(actual[i] - expected[i]) < 1e-17);
}

static size_t count_orders(symfft_path path, size_t n, size_t most)
{
    const struct problem problem = {SYMFFT_RFFT, n, 1, SYMFFT_F64, .layout = LAYOUT_TRANSFORM};
    const struct choice route = {.isa = SYMFFT_ISA_SCALAR, .path = path, .tile = 1};
    const struct choices orders = space_orders(&problem, &route, most);
    free(orders.items);
    return orders.count;
}

static void every_order_of_factors_is_listed(void **state)
{
    (void)state;
    assert_int_equal(count_orders(SYMFFT_PATH_COMPACT, 1, 999), 1);
    assert_int_equal(count_orders(SYMFFT_PATH_COMPACT, 12, 999), 8);
    /* Compositions of 10 into parts of at most 4: a tetranacci number. */
    assert_int_equal(count_orders(SYMFFT_PATH_COMPACT, 1024, 999), 401);
    assert_int_equal(count_orders(SYMFFT_PATH_COMPACT, 1024, 50), 50);
    assert_int_equal(count_orders(SYMFFT_PATH_COMPACT, (size_t)2 * 17 * 17 * 257, 999), 12);
    assert_int_equal(count_orders(SYMFFT_PATH_SPLIT, 36, 999), 7);
    assert_int_equal(count_orders(SYMFFT_PATH_MATRIX, 36, 999), 1);
    assert_int_equal(count_orders(SYMFFT_PATH_CHIRP, 74, 999), 1);
}

/* "Never slower than untuned" means nothing unless this is the plan that programs get. */
static void the_default_is_the_untuned_plan(void **state)
{
    (void)state;
    static const size_t LENGTHS[] = {2, 31, 96, 256, 1000}, BATCHES[] = {1, 3, 16, 200};
    struct random random = {2};
    for (int round = 0; round < 60; round++) {
        const struct problem problem = {(symfft_kind)(SYMFFT_RFFT + random_below(&random, 17)),
                                        LENGTHS[random_below(&random, COUNT(LENGTHS))],
                                        BATCHES[random_below(&random, COUNT(BATCHES))],
                                        (symfft_precision)random_below(&random, 2),
                                        .layout = (enum layout)random_below(&random, 2)};
        if (problem.sequences == 1 && problem.layout == LAYOUT_BATCH)
            continue;
        struct harness harness;
        const struct job job = job_for_problem(&problem);
        assert_null(harness_open(&harness, &job, &(struct machine){.cores = 1}));
        const symfft_options options = {.ignore_profile = 1};
        symfft_plan *plan = NULL;
        assert_ok(symfft_plan_create(&plan, problem.precision, 2, job.axes, &options));
        const struct choice choice = harness.untuned;
        char text[256], expected[512];
        symfft_plan_describe(plan, text, sizeof text);
        (void)snprintf(expected, sizeof expected, "isa=%s path=%s factors=%s tile=%d ",
                       symfft_isa_name(choice.isa), symfft_path_names[choice.path],
                       factors_label(&choice).text + 1, choice.tile);
        if (!strstr(text, expected))
            fail_msg("%s: %s is not %s", problem_label(&problem).text, text, expected);
        assert_near(harness_error(&harness, &choice), 3, 3);
        symfft_plan_destroy(plan);
        harness_close(&harness);
    }
}

static void the_fit_finds_known_prices(void **state)
{
    (void)state;
    enum { OBSERVATIONS = 400, UNSEEN = TERM_CALL, HARMLESS = TERM_SHUFFLE };
    static struct observation observations[OBSERVATIONS];
    struct random random = {3};
    double truth[TERM_COUNT], price[TERM_COUNT];
    for (int term = 0; term < TERM_COUNT; term++) {
        truth[term] = term == HARMLESS ? -0.1 : 1 + term % 3;
        price[term] = 5;
    }
    for (size_t i = 0; i < OBSERVATIONS; i++) {
        observations[i] = (struct observation){.group = i / 20};
        for (int term = 0; term < TERM_COUNT; term++) {
            observations[i].terms[term] = term == UNSEEN ? 0 : 1 + random_real(&random);
            observations[i].ns += truth[term] * observations[i].terms[term];
        }
        observations[i].ns *= 1 + 0.01 * random_real(&random);
    }
    assert_true(fit_prices(observations, OBSERVATIONS, price) < 0.03);
    assert_true(price[HARMLESS] > 0 && price[HARMLESS] < 0.3);
    assert_true(price[UNSEEN] > 1 && price[UNSEEN] < 3); /* the prior, at this machine's speed */
    for (int term = 0; term < TERM_COUNT; term++)
        if (term != UNSEEN && term != HARMLESS)
            assert_near(price[term], truth[term], 0.2);
}

static void the_fit_finds_how_large_a_cache_acts(void **state)
{
    (void)state;
    struct model truth, model;
    symfft_model_for(&symfft_typical_processor, SYMFFT_ISA_SCALAR, SYMFFT_F64, &model);
    truth = model;
    truth.cache_bytes[1] /= 2;
    struct observation observations[8];
    for (size_t i = 0; i < COUNT(observations); i++) {
        struct observation *seen = &observations[i];
        *seen = (struct observation){
            .problem = {SYMFFT_DCT2, 512, 1024, SYMFFT_F64, .layout = LAYOUT_BATCH},
            .choice = {SYMFFT_ISA_SCALAR, SYMFFT_PATH_COMPACT, 4 << i, 3, .factors = {8, 8, 16}}};
        seen->ns = symfft_model_predict(&truth, &seen->problem, &seen->choice, seen->terms);
        for (int level = 0; level < CACHE_LEVELS; level++)
            seen->bytes[level] = seen->terms[TERM_L2_BYTES + level] / 2;
    }
    fit_capacities(observations, COUNT(observations), &model);
    assert_memory_equal(model.cache_bytes, truth.cache_bytes, sizeof truth.cache_bytes);
}

static void reported_caches_are_only_a_hint(void **state)
{
    (void)state;
    const double kib = 1024, mib = kib * kib;
    struct cache_scan scan;
    for (int step = 0; step < SWEEP_STEPS; step++) {
        const double bytes = ldexp(SWEEP_FIRST_BYTES, step);
        scan.ns_per_byte[step] = 0.01 + 0.01 * (bytes > 48 * kib) + 0.02 * (bytes > 1.25 * mib) +
                                 0.08 * (bytes > 12 * mib);
    }
    const double cases[][2][CACHE_LEVELS] = {
        {{48 * kib, 1.25 * mib, 12 * mib}, {48 * kib, 1.25 * mib, 12 * mib}},
        {{0, 0, 0}, {32 * kib, mib, 8 * mib}},
        {{1, 64, 508 * mib}, {32 * kib, mib, 8 * mib}},
        {{1e15, 16 * mib, 100 * mib}, {32 * kib, mib, 8 * mib}},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        double bytes[CACHE_LEVELS];
        caches_from_scan(&scan, cases[i][0], bytes);
        assert_memory_equal(bytes, cases[i][1], sizeof bytes);
    }
}

static double page_faults(void)
{
    struct rusage usage;
    assert_int_equal(getrusage(RUSAGE_SELF, &usage), 0);
    return (double)(usage.ru_minflt + usage.ru_majflt);
}

enum { PAGES = 50 };

static void write_pages(void *pages)
{
    for (size_t i = 0; i < PAGES; i++)
        ((volatile char *)pages)[i * (size_t)sysconf(_SC_PAGESIZE)] = 1;
}

/* Page faults stand in for cache misses, which few virtual machines can count. */
static void a_meter_adds_up_its_events(void **state)
{
    (void)state;
    const struct meter absent = {UINT32_MAX / 2, 1, {0}};
    const struct meter twice = {
        PERF_TYPE_SOFTWARE, 2, {PERF_COUNT_SW_PAGE_FAULTS, PERF_COUNT_SW_PAGE_FAULTS}};
    assert_true(meter_read(&absent, write_pages, NULL) < 0);
    assert_false(meter_is_true(&absent, 1 << 16));
    assert_false(meter_is_true(&twice, 1 << 16)); /* it counts, but not cache lines */
    const size_t bytes = PAGES * (size_t)sysconf(_SC_PAGESIZE);
    char *pages = mmap(NULL, bytes, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert_true(pages != MAP_FAILED);
    (void)madvise(pages, bytes, MADV_NOHUGEPAGE); /* or one fault may bring in many */
    const double before = page_faults();
    const double faults = meter_read(&twice, write_pages, pages),
                 all_faults = page_faults() - before;
    assert_int_equal(munmap(pages, bytes), 0);
    if (faults < 0)
        skip();
    assert_true(faults >= 2 * PAGES && faults < 4 * all_faults);
}

static void each_maker_has_its_own_events(void **state)
{
    (void)state;
    assert_int_equal(meter_for("x86-intel-r-xeon-r-processor-f6-m207", 0).events[0], 0x0151);
    assert_int_equal(meter_for("x86-amd-epyc-7742-f23-m49", 0).events[0], 0xC860);
    assert_int_equal(meter_for("x86-amd-epyc-f25-m1", 0).events[0], 0xE860);
    assert_int_equal(meter_for("arm64-i41-pd0c", 1).events[0], 0x17);
    assert_int_equal(meter_for("generic", 2).count, 0);

    assert_int_equal(meter_for("x86-amd-epyc-7601-f23-m1", 2).count, 2);
    assert_int_equal(meter_for("x86-amd-epyc-7742-f23-m49", 2).events[2], 0x4859);
    assert_int_equal(meter_for("x86-amd-epyc-f26-m2", 0).events[0], 0xE060);
    assert_int_equal(meter_for("x86-amd-epyc-f26-m2", 1).events[1], 0x1F71);
    assert_int_equal(meter_for("x86-intel-r-xeon-r-6780e-f6-m175", 0).count, 0);
    assert_int_equal(meter_for("arm64-i41-pd0c", 0).count, 0);
}

/* It sees a tenth of the lines of one stream. */
static double count_all_but(const void *missed, enum stream stream, size_t bytes)
{
    return (stream == *(const enum stream *)missed ? 0.1 : 1) * (double)bytes / CACHE_LINE;
}

static void a_counter_that_misses_any_stream_is_not_trusted(void **state)
{
    (void)state;
    for (enum stream missed = 0; missed <= STREAM_COUNT; missed++)
        assert_int_equal(counts_every_stream(count_all_but, &missed, 32768),
                         missed == STREAM_COUNT);
}

static void count_load_task(void *context, int member) { ((atomic_int *)context)[member]++; }

static void a_load_works_only_between_start_and_stop(void **state)
{
    (void)state;
    const struct topology topology = {.other_cores = 3};
    struct load *load = load_create(&topology);
    for (int round = 0; round < 12; round++) {
        atomic_int load_tasks[3] = {0};
        const int members = round % 4;
        load_start(load, members, count_load_task, load_tasks);
        load_stop(load);
        for (int i = 0; i < 3; i++)
            assert_int_equal(load_tasks[i] > 0, i < members);
    }
    load_destroy(load);
}

/* 32 values and their temporaries fit no register file, and 4 fit any. */
static void the_compiled_kernels_spill_where_they_must(void **state)
{
    (void)state;
    struct model model = {.spills[FAMILY_TWIDDLED_ANALYSIS][2] = -1};
    /* The build's widest set, whatever this CPU runs; but not AVX-512, which may be emulated. */
    symfft_isa isa = SYMFFT_ISA_AVX2;
    while (!symfft_kernels(isa, SYMFFT_F64))
        isa--;
    spills_measure(isa, SYMFFT_F64, &model);
    if (!KERNELS_ARE_UNROLLED)
        skip();
    assert_near(model.spills[FAMILY_TWIDDLED_ANALYSIS][2], 0, 0);
    assert_true(model.spills[FAMILY_TWIDDLED_ANALYSIS][16] > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_reference_agrees_with_the_direct_sums),
        cmocka_unit_test(the_complex_reference_is_the_definition),
        cmocka_unit_test(every_order_of_factors_is_listed),
        cmocka_unit_test(the_default_is_the_untuned_plan),
        cmocka_unit_test(the_fit_finds_known_prices),
        cmocka_unit_test(reported_caches_are_only_a_hint),
        cmocka_unit_test(the_fit_finds_how_large_a_cache_acts),
        cmocka_unit_test(a_meter_adds_up_its_events),
        cmocka_unit_test(each_maker_has_its_own_events),
        cmocka_unit_test(a_counter_that_misses_any_stream_is_not_trusted),
        cmocka_unit_test(a_load_works_only_between_start_and_stop),
        cmocka_unit_test(the_compiled_kernels_spill_where_they_must),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
