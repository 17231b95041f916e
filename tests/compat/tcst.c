/* DTCST's sine table and errors. tcst_formulas.F90 checks the transforms. */
#include <math.h>
#include <string.h>
#include <unistd.h>

#include "child.h"
#include "math77.h"
#include "support/guard.h"
#include "support/reference.h"
#include "support/test.h"

enum { SILENT = -4, SIZE = 64 };

struct call {
    const char *tcs, *mode;
    int nd, m[7], ms, delta;
};

static int call_dtcst(const struct call *call, double a[], double s[])
{
    int ms = call->ms;
    ermset_(&call->delta);
    dtcst_(a, call->tcs, call->mode, call->m, &call->nd, &ms, s, 1, 1);
    return ms;
}

static void call_on_zeros(const void *call)
{
    call_dtcst(call, (double[SIZE]){0}, (double[SIZE]){0});
}

static size_t table_length(int ms) { return ms > 2 ? ((size_t)1 << (ms - 2)) - 1 : 0; }

static void assert_table(const double s[], int ms)
{
    const size_t length = table_length(ms);
    for (size_t j = 1; j <= length; j++)
        assert_near(s[j - 1], sinl(PI_LONG * j / (2 * (length + 1))), 2e-16);
}

/* A is null, since MS = -1 must not touch it, and S ends at a guard page. */
static void builds_a_table_of_the_exact_length(void **state)
{
    (void)state;
    static const struct {
        struct call call;
        int ms;
    } cases[] = {
        {{"T", "A", 1, {0}, -1, 0}, 0},
        {{"C", "A", 1, {0}, -1, 0}, 1},
        {{"T", "S", 1, {2}, -1, 0}, 2},
        {{"s", "s", 1, {2}, -1, 0}, 3},
        {{"TCS", "AAA", 3, {9, 9, 3}, -1, 0}, 10},
        {{"TTTTTT", "AAAAAA", 6, {14, 14, 14, 14, 14, 14}, -1, 0}, 14},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct guarded s = guarded_create(table_length(cases[i].ms) * sizeof(double), GUARD_AFTER);
        assert_int_equal(call_dtcst(&cases[i].call, NULL, s.data), cases[i].ms);
        assert_table(s.data, cases[i].ms);
        guarded_destroy(&s);
    }
}

/* The cosine synthesis of [2, 0, ...] on 9 points, which needs MS = 4, is all ones. */
static int synthesise_ones(int ms, int delta, double s[])
{
    double a[9] = {2};
    ms = call_dtcst(&(struct call){"C", "S", 1, {3}, ms, delta}, a, s);
    for (size_t j = 0; j < COUNT(a); j++)
        assert_near(a[j], 1, 1e-15);
    return ms;
}

static void replaces_a_table_that_is_too_small(void **state)
{
    (void)state;
    static const int entries[] = {0, -2, -7, 3};
    for (size_t i = 0; i < COUNT(entries); i++) {
        double s[3] = {0};
        assert_int_equal(synthesise_ones(entries[i], 0, s), 4);
        assert_table(s, 4);
    }
}

/* With a delta of 1, even a warning would end the test. */
static void keeps_tables_of_the_callers_own_in_any_order(void **state)
{
    (void)state;
    for (int i = 0; i < 6; i++) {
        const int ms = 4 + i * 2 % 3;
        double s[15] = {0}, before[15];
        for (size_t j = 1; j <= table_length(ms); j++)
            s[j - 1] = (float)sinl(PI_LONG * j / (2 * (table_length(ms) + 1)));
        memcpy(before, s, sizeof s);
        assert_int_equal(synthesise_ones(ms, 1, s), ms);
        assert_memory_equal(s, before, sizeof s);
    }
}

static void warns_of_a_wrong_table_and_rebuilds_it(void **state)
{
    (void)state;
    static const struct {
        int ms;
        double middle;
    } cases[] = {{6, 0.7071}, {6, NAN}, {32, 0}, {INT32_MAX, 0}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        double s[15] = {[7] = cases[i].middle};
        assert_int_equal(synthesise_ones(cases[i].ms, SILENT, s), 4);
        assert_table(s, 4);
    }
    for (int delta = -3; delta <= 1; delta++)
        assert_child(call_on_zeros, &(struct call){"T", "A", 1, {3}, 5, delta}, STDOUT_FILENO,
                     delta < -2 ? "" : "DTCST: warning 3: S is not the sine table for MS = 5",
                     delta == 1);
}

static const struct {
    struct call call;
    const char *message;
} ERRORS[] = {
    {{"X", "X", 0, {-1}, 3, 0}, "DTCST: error 1: ND = 0 "},
    {{"TTTTTTT", "AAAAAAA", 7, {1, 1, 1, 1, 1, 1, 1}, 0, 0}, "error 1: ND = 7 "},
    {{"X", "X", 1, {-1}, 0, 0}, "error 4: M(1) = -1 "},
    {{"TT", "AA", 2, {2, 32}, -1, 0}, "error 4: M(2) = 32 is not in 0..31"},
    {{"C", "A", 1, {31}, 0, 0}, "error 4: M(1) = 31 is not in 0..30"},
    {{"s", "A", 1, {31}, 0, 0}, "error 4: M(1) = 31 is not in 0..30"},
    {{"XT", "QA", 2, {3, -1}, 0, 0}, "error 2: MODE(1:1) = 'Q'"},
    {{"TX", "AS", 2, {3, 0}, 5, 0}, "error 3: TCS(2:2) = 'X'"},
    {{"T", "A", 1, {28}, 0, 0}, "error 5: no plan for M = 28"},
    {{"TTT", "AAA", 3, {25, 25, 25}, 0, 0}, "error 5: M describes an array too large"},
};

static void errors_stop_return_or_keep_silent_as_ermset_says(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(ERRORS); i++) {
        struct call call = ERRORS[i].call;
        for (call.delta = SILENT; call.delta <= 0; call.delta++)
            assert_child(call_on_zeros, &call, STDOUT_FILENO,
                         call.delta == SILENT ? "" : ERRORS[i].message, call.delta == 0);
        call.delta = SILENT;
        assert_int_equal(call_dtcst(&call, NULL, NULL), -2);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(builds_a_table_of_the_exact_length),
        cmocka_unit_test(replaces_a_table_that_is_too_small),
        cmocka_unit_test(keeps_tables_of_the_callers_own_in_any_order),
        cmocka_unit_test(warns_of_a_wrong_table_and_rebuilds_it),
        cmocka_unit_test(errors_stop_return_or_keep_silent_as_ermset_says),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
