/* The caller's threads, and the library's own. cmocka's assertions work only on the main thread. */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "support/test.h"
#include "transform/harness/check.h"
#include "transform/harness/varied.h"

enum { THREADS = 8, ROUNDS = 3 };

/* A job runs there and back, in place, with the shared plan or else one of its own. */
struct job {
    const struct setup *setup;
    const symfft_plan *shared;
    pthread_barrier_t *start;
    double *data;
    bool failed;
};

static size_t span_of(const struct setup *setup) { return 2 * element_count(setup); }

static struct job job_create(const struct setup *setup, const symfft_plan *shared, uint64_t seed)
{
    return (struct job){setup, shared, NULL, random_values(span_of(setup), seed), false};
}

static void *work(void *argument)
{
    struct job *job = argument;
    const struct setup *setup = job->setup;
    if (job->start)
        pthread_barrier_wait(job->start);
    for (int round = 0; round < ROUNDS; round++) {
        symfft_plan *own = NULL;
        if (!job->shared)
            symfft_plan_create(&own, SYMFFT_F64, setup->rank, setup->axes, &setup->options);
        for (enum way way = FORTH; way <= BACK; way++)
            if (call_transform(own ? own : job->shared, SYMFFT_F64, way, job->data, job->data) !=
                SYMFFT_OK)
                job->failed = true;
        symfft_plan_destroy(own);
    }
    return NULL;
}

static void run_together(struct job jobs[THREADS])
{
    pthread_t threads[THREADS];
    pthread_barrier_t start;
    assert_int_equal(pthread_barrier_init(&start, NULL, THREADS), 0);
    for (int i = 0; i < THREADS; i++) {
        jobs[i].start = &start;
        assert_int_equal(pthread_create(&threads[i], NULL, work, &jobs[i]), 0);
    }
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    pthread_barrier_destroy(&start);
}

/* Job i has seed i. */
static void assert_serial_bits(struct job jobs[THREADS])
{
    for (int i = 0; i < THREADS; i++) {
        struct job serial = job_create(jobs[i].setup, jobs[i].shared, (uint64_t)i);
        work(&serial);
        assert_false(serial.failed || jobs[i].failed);
        assert_same_bits(serial.setup, jobs[i].data, serial.data, span_of(serial.setup));
        free(serial.data);
        free(jobs[i].data);
    }
}

/* This comes first, so that the threads also race to probe the CPU and to look for a profile. */
static void threads_plan_run_and_destroy(void **state)
{
    (void)state;
    struct job jobs[THREADS];
    for (int i = 0; i < THREADS; i++)
        jobs[i] = job_create(&VARIED_SETUPS[i + 1], NULL, (uint64_t)i);
    run_together(jobs);
    assert_serial_bits(jobs);
}

static void threads_share_a_plan(void **state)
{
    (void)state;
    for (const struct setup *setup = VARIED_SETUPS; setup < VARIED_SETUPS + VARIED_SETUP_COUNT;
         setup++) {
        symfft_plan *plan = plan_setup(setup);
        struct job jobs[THREADS];
        for (int i = 0; i < THREADS; i++)
            jobs[i] = job_create(setup, plan, (uint64_t)i);
        run_together(jobs);
        assert_serial_bits(jobs);
        symfft_plan_destroy(plan);
    }
}

static void *fail_differently(void *was_clear)
{
    *(bool *)was_clear = symfft_last_error()[0] == '\0';
    symfft_forward_f64(NULL, NULL, NULL);
    return NULL;
}

static void each_thread_has_its_own_last_error(void **state)
{
    (void)state;
    symfft_plan *plan = NULL;
    assert_status(symfft_plan_create(&plan, SYMFFT_F64, 77, VARIED_SETUPS[0].axes, NULL),
                  SYMFFT_ERROR_RANK);
    pthread_t thread;
    bool was_clear = false;
    assert_int_equal(pthread_create(&thread, NULL, fail_differently, &was_clear), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_true(was_clear);
    assert_non_null(strstr(symfft_last_error(), "77"));
}

static void check_thread_counts(struct setup setup, enum way way)
{
    static const int COUNTS[] = {0, 2, 3, 7};
    const size_t count = element_count(&setup);
    double *in = random_values(count, 1);
    setup.options.threads = 1;
    double *expected = run_setup(&setup, way, in);
    for (size_t i = 0; i < COUNT(COUNTS); i++) {
        setup.options.threads = COUNTS[i];
        setup.in_place = i % 2 == 0;
        double *out = run_setup(&setup, way, in);
        assert_same_bits(&setup, out, expected, count);
        free(out);
    }
    free(expected);
    free(in);
}

static void bits_do_not_depend_on_the_thread_count(void **state)
{
    (void)state;
    struct setup setups[] = {
        batch_setup(SYMFFT_DCT2, 128, 2051, BATCH_CONTIGUOUS),
        batch_setup(SYMFFT_DST1, 256, 1027, TRANSFORM_CONTIGUOUS),
        batch_setup(SYMFFT_DCT5, 122, 2051, NEITHER_CONTIGUOUS),
        batch_setup(SYMFFT_RFFT, 1 << 18, 1, TRANSFORM_CONTIGUOUS),
        batch_setup(SYMFFT_DST3, 60000, 5, TRANSFORM_CONTIGUOUS),
        {.rank = 2,
         .axes = {{SYMFFT_DST2, 100, 2600, 0}, {SYMFFT_BATCH, 2599, 1, 0}},
         .options.path = SYMFFT_PATH_PREPOST},
        {.rank = 2, .axes = {{SYMFFT_RFFT, 540, 1, 0}, {SYMFFT_DCT3, 500, 544, 0}}},
        {.rank = 3,
         .axes = {{SYMFFT_RFFT, 72, 1, 0}, {SYMFFT_DCT2, 60, 74, 0}, {SYMFFT_DST4, 61, 4500, 0}}},
    };
    for (size_t i = 0; i < COUNT(setups); i++) {
        setups[i].precision = i % 2 == 0 ? SYMFFT_F64 : SYMFFT_F32;
        check_thread_counts(setups[i], FORTH);
        check_thread_counts(setups[i], BACK);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_plan_run_and_destroy),
        cmocka_unit_test(threads_share_a_plan),
        cmocka_unit_test(each_thread_has_its_own_last_error),
        cmocka_unit_test(bits_do_not_depend_on_the_thread_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
