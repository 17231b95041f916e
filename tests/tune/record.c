/* The reader of records. */
#include "program/record.h"

#include <stdlib.h>
#include <string.h>

#include "support/test.h"

#define PLAN "symfft-record-1 plan "
#define AXES "kinds=batch,dct2 shape=5x12 strides=-12,1 "
#define OPTIONS "threads=1 precision=f32 order=0 scaling=3 fixed=0 "
#define USE "direction=forward place=in team=1 arrays=1 calls=1 ns=1\n"
#define GOOD PLAN AXES OPTIONS USE

static char reason[PROFILE_REASON_SIZE];

static bool read_bytes(const char *bytes, size_t size, struct record *record)
{
    FILE *file = fmemopen((char *)bytes, size, "r");
    assert_non_null(file);
    const bool good = record_read(file, record, reason);
    assert_int_equal(fclose(file), 0);
    return good;
}

static bool read_text(const char *text, struct record *record)
{
    return read_bytes(text, strlen(text), record);
}

static void assert_calls(const char *bytes, size_t size, int calls, long cut_count)
{
    struct record record;
    if (!read_bytes(bytes, size, &record))
        fail_msg("%s in\n%s", reason, bytes);
    assert_int_equal(record.count, 1);
    assert_near(record.plans->calls, calls, 0);
    assert_int_equal(record.cut_count, cut_count);
    record_clear(&record);
}

static void what_editors_leave_is_read(void **state)
{
    (void)state;
    static const char *const TEXTS[] = {"\xEF\xBB\xBF" GOOD "\xEF\xBB\xBF" GOOD,
                                        GOOD " \t \n\n" GOOD "\r\x1A",
                                        "  " GOOD PLAN "\t" AXES "  " OPTIONS USE};
    for (size_t i = 0; i < COUNT(TEXTS); i++)
        assert_calls(TEXTS[i], strlen(TEXTS[i]), 2, 0);
    assert_calls(GOOD GOOD, 2 * strlen(GOOD) - 1, 2, 0);
    for (size_t high = 0; high < 2; high++) {
        char wide[2 * sizeof GOOD] = {0};
        wide[high] = '\xFE';
        wide[1 - high] = '\xFF';
        for (size_t i = 0; i < strlen(GOOD); i++)
            wide[2 * i + 3 - high] = GOOD[i];
        assert_calls(wide, sizeof wide, 1, 0);
    }
}

/* The next job may have started a new line after it, or, in an older release, not. */
static void a_line_that_is_cut_short_is_left_out(void **state)
{
    (void)state;
    for (int kept = 1; kept < (int)strlen(GOOD) - 1; kept++) {
        static const char *const ENDS[] = {"", "\n" GOOD, GOOD};
        for (size_t i = 0; i < COUNT(ENDS); i++) {
            char text[3 * sizeof GOOD];
            const int size = snprintf(text, sizeof text, GOOD "%.*s%s", kept, GOOD, ENDS[i]);
            assert_calls(text, (size_t)size, i ? 2 : 1, 1);
        }
    }
}

static void lines_of_one_plan_add_up(void **state)
{
    (void)state;
    struct record record;
    assert_true(read_text(
        GOOD "\r\n" PLAN AXES OPTIONS
             "direction=backward place=out team=1 arrays=7 calls=3 ns=2000000000 new=field\r\n" PLAN
             "kinds=r2c shape=8 strides=1 spectral_strides=2 " OPTIONS
             "direction=forward place=out team=2 arrays=1 calls=9 ns=5000000000\n"
             "symfft-record-1 solver kinds=rfft shape=8 strides=1 " USE,
        &record));
    assert_int_equal(record.count, 2);
    const struct job *r2c = &record.plans[0].job, *real = &record.plans[1].job;
    assert_true(r2c->axes->kind == SYMFFT_R2C && r2c->axes->spectral_stride == 2);
    assert_int_equal(r2c->threads, 2);
    assert_true(real->rank == 2 && real->axes[0].stride == -12 && real->axes[1].n == 12);
    assert_true(real->precision == SYMFFT_F32 && real->scaling == SYMFFT_SCALE_NONE);
    assert_int_equal(real->arrays, 7);
    assert_near(job_share(real, use_of(BACKWARD, false)), 0.75, 0);
    assert_near(job_share(real, use_of(FORWARD, true)), 0.25, 0);
    assert_near(record.plans[1].seconds, 2.000000001, 1e-12);
    assert_near(record.solves, 1, 0);
    record_clear(&record);
}

static void solvers_are_listed_if_they_have_a_choice(void **state)
{
    (void)state;
#define SOLVER "symfft-record-1 solver kinds=rfft,dst1 shape=8x9 strides=1,8 precision=f32 "
    struct record record;
    assert_true(read_text(
        SOLVER USE SOLVER "fixed=0 " USE SOLVER "fixed=1 " USE SOLVER "fixed=0 " USE, &record));
    assert_true(record.count == 0 && record.solver_count == 1);
    assert_true(record.solvers->job.axes[1].kind == SYMFFT_DST1 &&
                record.solvers->job.precision == SYMFFT_F32);
    assert_near(record.solvers->calls, 2, 0);
    assert_near(record.solves, 4, 0);
    record_clear(&record);
}

static void damage_is_named_with_its_line(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {GOOD "record,kind\n", "does not begin with symfft-record-1"},
        {GOOD "symfft-record-2 plan " AXES OPTIONS USE, "does not begin with symfft-record-1"},
        {GOOD "symfft-record-1 dream " USE, "neither"},
        {GOOD PLAN "\x01\n", "the byte 1"},
        {GOOD PLAN AXES USE, "fixed= is missing"},
        {GOOD PLAN "kinds=dct9 shape=4 strides=1 " OPTIONS USE, "kinds has 'dct9'"},
        {GOOD PLAN "kinds=dct2 shape=4x4 strides=1 " OPTIONS USE, "as many items"},
        {GOOD PLAN "kinds=dct2 shape=4e3 strides=1 " OPTIONS USE, "shape has '4e3'"},
        {GOOD PLAN "kinds=dct1 shape=1 strides=1 " OPTIONS USE, "dct1 needs"},
        {GOOD PLAN "kinds=dct2 shape=4 strides=1 spectral_strides=2 " OPTIONS USE, "in place"},
        {GOOD PLAN "calls=99999999999999999999 " AXES OPTIONS USE, "calls has '9999"},
        {GOOD "symfft-record-1 solver fixed=0 precision=f64 " USE, "kinds= is missing"},
        {GOOD PLAN "team=0 " AXES OPTIONS USE, "team has '0'"},
        {GOOD PLAN "place=beside " AXES OPTIONS USE, "expected out or in"},
    };
    for (size_t i = 0; i < COUNT(CASES); i++) {
        struct record record;
        assert_false(read_text(CASES[i][0], &record));
        if (strncmp(reason, "line 2: ", 8) != 0 || !strstr(reason, CASES[i][1]))
            fail_msg("case %zu: %s", i, reason);
        assert_true(!record.plans && record.count == 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_editors_leave_is_read),
        cmocka_unit_test(a_line_that_is_cut_short_is_left_out),
        cmocka_unit_test(lines_of_one_plan_add_up),
        cmocka_unit_test(solvers_are_listed_if_they_have_a_choice),
        cmocka_unit_test(damage_is_named_with_its_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
