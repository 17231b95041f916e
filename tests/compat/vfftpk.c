/* VFFTPK's use of memory, and its failures. vfftpk_formulas.F90 checks the values. */
#include <pthread.h>
#include <unistd.h>

#include "child.h"
#include "support/allocation.h"
#include "support/guard.h"
#include "support/random.h"
#include "support/test.h"
#include "vfftpk.h"

enum { CACHED_PLANS = 64, LONGEST = 400 };

static double data[3 * LONGEST];

static void transform(vfftpk_transform *routine, int m, int n, double *x, int mdimx)
{
    routine(&m, &n, x, NULL, &mdimx, NULL);
}

/* The last column ends with row M, and XT and WSAVE point at the guard page. */
static void touches_only_the_sequences(void **state)
{
    (void)state;
    struct random random = {1};
    for (int r = 0; r < VFFTPK_ROUTINE_COUNT; r++)
        for (int m = 1; m < 20; m += 3) {
            const int n = 12 + r, mdimx = m + 2;
            const size_t count = (size_t)mdimx * (size_t)(n - 1) + (size_t)m;
            struct guarded guarded = guarded_create(count * sizeof(double), GUARD_AFTER);
            double *x = guarded.data, *forbidden = x + count;
            random_fill_f64(&random, x, count);
            const double last = x[count - 1];
            VFFTPK_ROUTINES[r].initialise(&n, forbidden);
            VFFTPK_ROUTINES[r].transform(&m, &n, x, forbidden, &mdimx, forbidden);
            assert_true(x[count - 1] != last);
            guarded_destroy(&guarded);
        }
}

static void a_time_loop_allocates_nothing(void **state)
{
    (void)state;
    for (int step = 0; step < 3; step++) {
        allocation_reset();
        for (int n = 2; n < 2 + CACHED_PLANS; n++) {
            double wsave[LONGEST];
            vcosqi_(&n, wsave);
            transform(vcosqf_, 1, n, data, 1);
            transform(vcosqb_, 1, n, data, 1);
        }
        assert_int_equal(allocation_counts().attempts == 0, step > 0);
    }
}

/* Every MDIMX needs another plan, and all these plans are alike in size. */
static void *use_many_plans(void *argument)
{
    ptrdiff_t *blocks = argument;
    for (int round = 0; round < 2; round++) {
        for (int i = 0; i < 2 * CACHED_PLANS; i++)
            transform(vsint_, 2, 3, data, 3 + round * 2 * CACHED_PLANS + i);
        blocks[round] = allocation_counts().blocks;
    }
    return NULL;
}

static void the_cache_is_bounded_and_ends_with_its_thread(void **state)
{
    (void)state;
    transform(vsint_, 2, 3, data, 2); /* whatever the library keeps for good */
    allocation_reset();
    ptrdiff_t blocks[2];
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, use_many_plans, blocks), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_true(blocks[0] >= CACHED_PLANS);
    assert_int_equal(blocks[1], blocks[0]);
    assert_int_equal(allocation_counts().blocks, 0);
}

struct call {
    int m, n, mdimx;
    bool without_memory;
};

static void call_vcost(const void *argument)
{
    const struct call *call = argument;
    if (call->without_memory)
        allocation_fail_at(0);
    transform(vcost_, call->m, call->n, data, call->mdimx);
}

static void impossible_calls_stop_with_a_reason(void **state)
{
    (void)state;
    assert_child(call_vcost, &(struct call){3, 8, 2, false}, STDERR_FILENO,
                 "VCOST: MDIMX = 2 is less than M = 3", true);
    assert_child(call_vcost, &(struct call){1, INT32_MAX, 1, false}, STDERR_FILENO,
                 "VCOST with M = 1, N = 2147483647: ", true);
    assert_child(call_vcost, &(struct call){2, 77, 2, true}, STDERR_FILENO,
                 "VCOST with M = 2, N = 77: ", true);
    assert_child(call_vcost, &(struct call){0, 8, 0, false}, STDERR_FILENO, "", false);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(touches_only_the_sequences),
        cmocka_unit_test(a_time_loop_allocates_nothing),
        cmocka_unit_test(the_cache_is_bounded_and_ends_with_its_thread),
        cmocka_unit_test(impossible_calls_stop_with_a_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
