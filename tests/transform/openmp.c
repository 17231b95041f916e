/* How many threads the library starts. OpenMP keeps its threads for later, so the process's count
 * is the most that has been used so far: these tests go from few to many. */
#include <dirent.h>
#include <omp.h>
#include <stdlib.h>

#include "support/allocation.h"
#include "support/test.h"
#include "transform/harness/run.h"

static int threads_at_start;

static int threads_in_process(void)
{
    DIR *tasks = opendir("/proc/self/task");
    int count = 0;
    assert_non_null(tasks);
    for (const struct dirent *task = readdir(tasks); task; task = readdir(tasks))
        count += task->d_name[0] != '.';
    closedir(tasks);
    return count;
}

/* The most threads used, once `sequences` of 256 values have been transformed. */
static int threads_after(size_t sequences, int threads)
{
    struct setup setup = batch_setup(SYMFFT_DCT2, 256, sequences, BATCH_CONTIGUOUS);
    setup.options.threads = threads;
    double *in = zero_values(element_count(&setup));
    free(run_setup(&setup, FORTH, in));
    free(in);
    return 1 + threads_in_process() - threads_at_start;
}

static void a_small_problem_stays_serial(void **state)
{
    (void)state;
    assert_int_equal(threads_after(16, 4), 1);
}

static void the_option_overrides_openmp(void **state)
{
    (void)state;
    omp_set_num_threads(4);
    assert_int_equal(threads_after(4096, 1), 1);
    omp_set_num_threads(1);
    assert_int_equal(threads_after(4096, 2), 2);
}

/* Nested threads would end before they could be counted, but each would need its own scratch. */
static void one_thread_inside_a_parallel_region(void **state)
{
    (void)state;
    struct setup setup = batch_setup(SYMFFT_DCT2, 256, 4096, BATCH_CONTIGUOUS);
    setup.options.threads = 4;
    symfft_plan *plan = plan_setup(&setup);
    double *data = zero_values(2 * element_count(&setup));
    symfft_status status = SYMFFT_ERROR_NULL;
    omp_set_max_active_levels(2);
    allocation_reset();
#pragma omp parallel num_threads(2)
    if (omp_get_thread_num() == 0)
        status = symfft_forward_f64(plan, data, data);
    assert_ok(status);
    assert_true(allocation_counts().attempts <= 1);
    free(data);
    symfft_plan_destroy(plan);
}

static void the_default_is_openmps_own_count(void **state)
{
    (void)state;
    omp_set_num_threads(3);
    assert_int_equal(threads_after(4096, 0), 3);
}

int main(void)
{
    threads_at_start = threads_in_process();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_small_problem_stays_serial),
        cmocka_unit_test(the_option_overrides_openmp),
        cmocka_unit_test(one_thread_inside_a_parallel_region),
        cmocka_unit_test(the_default_is_openmps_own_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
