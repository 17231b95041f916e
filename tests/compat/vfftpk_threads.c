/* Threads that share one WSAVE, and use more plans than a cache holds, get the serial bits. */
#include <pthread.h>

#include "support/random.h"
#include "support/test.h"
#include "vfftpk.h"

enum { THREADS = 4, ROWS = 5, LONGEST = 24, SIZE = ROWS * LONGEST };

static double wsave[3 * LONGEST + 15];

static void *transform_many_shapes(void *x)
{
    const int mdimx = ROWS;
    double xt[SIZE];
    for (int n = 2; n < LONGEST; n++)
        for (int r = 0; r < VFFTPK_ROUTINE_COUNT; r++) {
            const int m = 1 + (n + r) % ROWS;
            VFFTPK_ROUTINES[r].transform(&m, &n, x, xt, &mdimx, wsave);
        }
    return NULL;
}

static void threads_agree_with_one(void **state)
{
    (void)state;
    double x[THREADS + 1][SIZE];
    for (int i = 0; i <= THREADS; i++)
        random_fill_f64(&(struct random){7}, x[i], SIZE);

    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, transform_many_shapes, x[i]), 0);
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    assert_memory_not_equal(x[0], x[THREADS], sizeof *x);
    transform_many_shapes(x[THREADS]);
    for (int i = 0; i < THREADS; i++)
        assert_memory_equal(x[i], x[THREADS], sizeof *x);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(threads_agree_with_one)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
