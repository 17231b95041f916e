/* How much memory the plan caches of VFFTPK's routines and of DTCST hold. */
#include <pthread.h>

#include "math77.h"
#include "support/allocation.h"
#include "support/test.h"
#include "vfftpk.h"

enum { MIB = 1 << 20, BUDGET = 32 * MIB, KEPT = 4, MOST_CALLS = 70, LONGEST = 1 << 20 };

static double data[LONGEST], table[LONGEST / 2];

static void call_vrfftf(int n)
{
    const int one = 1;
    vrfftf_(&one, &n, data, NULL, &one, NULL);
}

static void even_length(int index) { call_vrfftf(65534 - 2 * index); }

static void long_dimension(int index)
{
    const int one = 1, m = 19 - index / 3;
    int ms = 0;
    dtcst_(data, &"TCS"[index % 3], "A", &m, &one, &ms, table, 1, 1);
}

/* Twice a prime, whose plan alone takes more than a quarter of the budget. */
static void huge_length(int index)
{
    static const int PRIMES[] = {65539, 65543, 65551, 65557, 65563, 65579};
    call_vrfftf(2 * PRIMES[index]);
}

struct series {
    void (*call)(int index);
    int first, end;
    ptrdiff_t held[MOST_CALLS]; /* after each call */
};

static void *make_calls(void *argument)
{
    struct series *series = argument;
    for (int i = series->first; i < series->end; i++) {
        series->call(i);
        symfft_cleanup();
        series->held[i] = allocation_counts().bytes;
    }
    return NULL;
}

/* A new thread has an empty cache. */
static void run_series(struct series *series)
{
    pthread_t thread;
    allocation_reset();
    assert_int_equal(pthread_create(&thread, NULL, make_calls, series), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    symfft_cleanup();
    assert_int_equal(allocation_counts().blocks, 0);
}

/* The size of the latest plans up to `last` that fit in `budget`, or of the latest KEPT. */
static ptrdiff_t latest(const ptrdiff_t sizes[], int last, ptrdiff_t budget)
{
    ptrdiff_t sum = 0;
    for (int i = last; i >= 0 && (i > last - KEPT || sum + sizes[i] <= budget); i--)
        sum += sizes[i];
    return sum;
}

/* Each call makes one new plan. The slack is for the allocator, which rounds blocks up. */
static void assert_bounded(void (*call)(int index), int count)
{
    static const ptrdiff_t SLACK = MIB / 2;
    call_vrfftf(2); /* whatever the library keeps for good */
    struct series alone = {.call = call}, together = {.call = call, .end = count};
    for (alone.end = 1; alone.end <= count; alone.first = alone.end++)
        run_series(&alone);
    assert_true(latest(alone.held, count - 1, PTRDIFF_MAX) >
                latest(alone.held, count - 1, BUDGET) + 4 * SLACK); /* so some must go */
    run_series(&together);
    for (int i = 0; i < count; i++)
        assert_in_range(together.held[i] + SLACK, latest(alone.held, i, BUDGET - SLACK),
                        latest(alone.held, i, BUDGET + SLACK) + 2 * SLACK);
}

static void many_lengths_stay_within_the_budget(void **state)
{
    (void)state;
    assert_bounded(even_length, MOST_CALLS);
}

static void beyond_the_budget_the_latest_four_stay(void **state)
{
    (void)state;
    assert_bounded(huge_length, KEPT + 2);
}

static void dtcst_has_the_same_bound(void **state)
{
    (void)state;
    assert_bounded(long_dimension, 9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(many_lengths_stay_within_the_budget),
        cmocka_unit_test(beyond_the_budget_the_latest_four_stay),
        cmocka_unit_test(dtcst_has_the_same_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
