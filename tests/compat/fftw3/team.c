/* A program's own OpenMP team keeps its threadprivate data across symfft-fftw3's transforms. */
#include <fftw3.h>
#include <omp.h>

#include "support/test.h"

enum { TEAM = 4, N = 128, SEQUENCES = 256 };

static int private_value;
#pragma omp threadprivate(private_value)

static void assert_team_survives(void)
{
    static double x[N * SEQUENCES];
    for (size_t i = 0; i < COUNT(x); i++)
        x[i] = 1;
#pragma omp parallel
    private_value = 100 + omp_get_thread_num();

    fftw_plan plan = fftw_plan_many_r2r(1, (int[]){N}, SEQUENCES, x, NULL, 1, N, x, NULL, 1, N,
                                        (fftw_r2r_kind[]){FFTW_REDFT10}, FFTW_ESTIMATE);
    fftw_execute(plan);
    fftw_destroy_plan(plan);
    assert_near(x[COUNT(x) - N], 2 * N, 1e-12);

    int values[TEAM] = {0};
#pragma omp parallel
    values[omp_get_thread_num()] = private_value;
    for (int i = 0; i < TEAM; i++)
        assert_int_equal(values[i], 100 + i);
}

static void whatever_number_of_threads_fftw_is_asked_for(void **state)
{
    (void)state;
    omp_set_dynamic(0);
    omp_set_num_threads(TEAM);
    assert_team_survives(); /* never asked */
    assert_true(fftw_init_threads());
    for (int threads = 1; threads <= TEAM + 1; threads++) {
        fftw_plan_with_nthreads(threads);
        assert_team_survives();
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whatever_number_of_threads_fftw_is_asked_for)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
