/* symfft-fftw3 starts threads only when asked to, and the program's threads may share a plan. */
#include <dirent.h>
#include <fftw3.h>
#include <pthread.h>

#include "support/random.h"
#include "support/test.h"

enum { N = 512, SIZE = N * N, THREADS = 3 };

static double arrays[THREADS + 1][SIZE];

/* The threads of this process, plus a constant. */
static int count_threads(void)
{
    DIR *folder = opendir("/proc/self/task");
    int count = 0;
    while (folder && readdir(folder))
        count++;
    if (folder)
        closedir(folder);
    return count;
}

static void transform_once(double x[])
{
    random_fill_f64(&(struct random){3}, x, SIZE);
    fftw_plan plan = fftw_plan_r2r_2d(N, N, x, x, FFTW_REDFT10, FFTW_R2HC, FFTW_MEASURE);
    fftw_execute(plan);
    fftw_destroy_plan(plan);
}

static void starts_threads_only_when_asked(void **state)
{
    (void)state;
    const int at_first = count_threads();
    if (at_first == 0)
        skip();
    assert_true(fftw_init_threads());
    fftwf_plan_with_nthreads(2); /* the other precision's */
    transform_once(arrays[0]);
    assert_int_equal(count_threads(), at_first);

    fftw_plan_with_nthreads(2);
    transform_once(arrays[1]);
    fftw_cleanup_threads();
#if HAVE_THREADS
    assert_true(count_threads() > at_first);
#endif
    assert_memory_equal(arrays[0], arrays[1], sizeof *arrays);
}

static fftw_plan shared_plan;

static void *execute_shared_plan(void *x)
{
    random_fill_f64(&(struct random){4}, x, SIZE);
    fftw_execute_r2r(shared_plan, x, x);
    return NULL;
}

/* Transposing in place takes a buffer, which the threads must not share. */
static void threads_share_a_plan(void **state)
{
    (void)state;
    shared_plan = fftw_plan_many_r2r(1, (int[]){N}, N, *arrays, NULL, 1, N, *arrays, NULL, N, 1,
                                     (fftw_r2r_kind[]){FFTW_DHT}, FFTW_ESTIMATE);
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, execute_shared_plan, arrays[i]), 0);
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    execute_shared_plan(arrays[THREADS]);
    for (int i = 0; i < THREADS; i++)
        assert_memory_equal(arrays[i], arrays[THREADS], sizeof *arrays);
    fftw_destroy_plan(shared_plan);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(starts_threads_only_when_asked),
        cmocka_unit_test(threads_share_a_plan),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
