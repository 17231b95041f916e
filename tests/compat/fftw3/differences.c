/* Where symfft-fftw3 promises something that FFTW does not, so that the two cannot be compared. */
#include <fftw3.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "child.h"
#include "support/allocation.h"
#include "support/norm.h"
#include "support/random.h"
#include "support/test.h"

static const fftw_r2r_kind R2HC[] = {FFTW_R2HC, FFTW_R2HC, FFTW_R2HC};

static void planning_never_touches_the_arrays_or_needs_wisdom(void **state)
{
    (void)state;
    fftw_plan plan = fftw_plan_r2r_1d(4, NULL, NULL, FFTW_R2HC, FFTW_PATIENT | FFTW_WISDOM_ONLY);
    double x[] = {1, 2, 3, 4};
    fftw_execute_r2r(plan, x, x);
    fftw_destroy_plan(plan);
    assert_memory_equal(x, ((double[]){10, -2, -2, 2}), sizeof x);
}

/* As heFFTe does it. In place these rows would need a buffer. */
static void a_plan_on_null_pointers_works_between_two_arrays(void **state)
{
    (void)state;
    fftw_plan plan =
        fftw_plan_many_dft_r2c(1, (int[]){4}, 2, NULL, NULL, 1, 4, NULL, NULL, 1, 3, 0);
    double x[12] = {1, 2, 4, 8, 3, 1, 4, 1}, y[12];
    const double expected[] = {15, 0, -3, 6, -5, 0, 9, 0, -1, 0, 5, 0};
    fftw_execute_dft_r2c(plan, x, (fftw_complex *)y);
    allocation_reset();
    fftw_execute_dft_r2c(plan, x, (fftw_complex *)y);
    assert_int_equal(allocation_counts().attempts, 0);
    fftw_execute_dft_r2c(plan, x, (fftw_complex *)x);
    fftw_destroy_plan(plan);
    assert_near(relative_error_f64(y, expected, 12) + relative_error_f64(x, expected, 12), 0,
                1e-15);
}

static void a_square_transposition_takes_no_second_array(void **state)
{
    (void)state;
    enum { N = 37 };
    static double x[N][N];
    for (int i = 0; i < N * N; i++)
        x[i / N][i % N] = i;
    fftw_plan plan =
        fftw_plan_guru_r2r(0, NULL, 2, (fftw_iodim[]){{N, N, 1}, {N, 1, N}}, *x, *x, NULL, 0);
    allocation_reset();
    fftw_execute(plan);
    assert_int_equal(allocation_counts().attempts, 0);
    fftw_destroy_plan(plan);
    for (int i = 0; i < N * N; i++)
        assert_near(x[i % N][i / N], i, 0);
}

/* FFTW refuses to preserve it. With nine dimensions there are two steps, and the first needs room. */
static void c2r_preserves_its_input_when_asked(void **state)
{
    (void)state;
    enum { POINTS = 512, REALS = 2 * POINTS };
    static const int N[] = {2, 2, 2, 2, 2, 2, 2, 2, 2};
    for (int rank = 3; rank <= 9; rank += 6) {
        double z[REALS] = {[0] = 1, [2] = 2}, before[REALS], x[POINTS];
        memcpy(before, z, sizeof z);
        fftw_plan plan = fftw_plan_dft_c2r(rank, N, (fftw_complex *)z, x, FFTW_PRESERVE_INPUT);
        fftw_execute(plan);
        fftw_destroy_plan(plan);
        assert_memory_equal(z, before, sizeof z);
        for (int i = 0; i < 1 << rank; i++)
            assert_near(x[i], i % 2 ? -1 : 3, 1e-15);
    }
}

/* The real sequences interlock, so that no native plan is trusted with them. */
static void c2r_writes_an_output_that_interlocks(void **state)
{
    (void)state;
    double z[] = {3, 0, 0, 0, 6, 0, 0, 0}, x[8] = {0};
    fftw_plan plan =
        fftw_plan_many_dft_c2r(1, (int[]){3}, 2, (fftw_complex *)z, NULL, 1, 2, x, NULL, 2, 3, 0);
    fftw_execute(plan);
    fftw_destroy_plan(plan);
    assert_near(relative_error_f64(x, (double[]){3, 0, 3, 6, 3, 6, 0, 6}, 8), 0, 1e-15);
}

static void counts_the_customary_operations(void **state)
{
    (void)state;
    double additions = 0, products = 0, fused = 0;
    fftw_plan plan = fftw_plan_dft_1d(64, NULL, NULL, FFTW_FORWARD, 0);
    fftw_flops(plan, &additions, &products, &fused);
    fftw_destroy_plan(plan);
    assert_near(additions + products + 2 * fused, 5 * 64 * 6, 0);
}

/* The two layouts cover different elements, which FFTW refuses. */
static void works_in_place_between_any_layouts(void **state)
{
    (void)state;
    double x[] = {1, 2, 3, 4, 5, 6, 7};
    fftw_plan plan = fftw_plan_guru_r2r(1, &(fftw_iodim){4, 1, 2}, 0, NULL, x, x, R2HC, 0);
    fftw_execute(plan);
    fftw_destroy_plan(plan);
    assert_memory_equal(x, ((double[]){10, 2, -2, 4, -2, 6, 2}), sizeof x);
}

/* FFTW 3.3.10 plans this, and then gets its cosine and sine kinds wrong. */
static void transposing_in_place_agrees_with_out_of_place(void **state)
{
    (void)state;
    enum { N = 6, LINES = 20, SIZE = N * LINES };
    const fftw_iodim line = {N, 1, LINES}, batch = {LINES, N, 1};
    for (fftw_r2r_kind kind = FFTW_R2HC; kind <= FFTW_RODFT11; kind++) {
        double x[SIZE], y[SIZE];
        random_fill_f64(&(struct random){kind}, x, SIZE);
        double *const outputs[] = {y, x};
        for (size_t i = 0; i < COUNT(outputs); i++) {
            fftw_plan plan = fftw_plan_guru_r2r(1, &line, 1, &batch, x, outputs[i], &kind, 0);
            fftw_execute(plan);
            fftw_destroy_plan(plan);
        }
        assert_near(relative_error_f64(x, y, SIZE), 0, 1e-15);

        /* Such a plan spares the array, and also serves out of place. */
        double z[SIZE];
        random_fill_f64(&(struct random){kind}, x, SIZE);
        fftw_plan plan = fftw_plan_guru_r2r(1, &line, 1, &batch, x, x, &kind, FFTW_PATIENT);
        fftw_execute_r2r(plan, x, z);
        fftw_destroy_plan(plan);
        assert_near(relative_error_f64(z, y, SIZE), 0, 1e-15);
    }
}

static void refuses_what_is_too_large_or_unknown(void **state)
{
    (void)state;
    const ptrdiff_t huge = (ptrdiff_t)1 << 40;
    const fftw_iodim64 problems[][2] = {
        {{SYMFFT_MAX_LENGTH + 1, 1, 1}, {1, 1, 1}},
        {{huge, 1, 1}, {huge, huge, huge}},
        {{4, PTRDIFF_MIN, 1}, {1, 1, 1}},
        {{4, 1, 1}, {huge, 4, huge}},
    };
    double x[1], y[1];
    for (size_t i = 0; i < COUNT(problems); i++)
        assert_null(fftw_plan_guru64_r2r(1, problems[i], 1, problems[i] + 1, x, y, R2HC, 0));
    const int n[] = {2, 2, 2}, embed[] = {INT32_MAX, INT32_MAX, INT32_MAX};
    assert_null(fftw_plan_many_r2r(3, n, 1, x, embed, 8, 0, y, NULL, 1, 0, R2HC, 0));
    assert_null(fftw_plan_r2r_1d(4, x, y, (fftw_r2r_kind)11, 0));
    assert_null(fftw_alloc_real(SIZE_MAX / 4));
    assert_null(fftwf_alloc_complex(SIZE_MAX / 4));
}

static void takes_any_number_of_one_point_dimensions(void **state)
{
    (void)state;
    enum { RANK = 100 };
    int n[RANK];
    fftw_r2r_kind kinds[RANK];
    for (int i = 0; i < RANK; i++) {
        n[i] = 1;
        kinds[i] = FFTW_REDFT10;
    }
    double x = 5;
    fftw_plan plan = fftw_plan_r2r(RANK, n, &x, &x, kinds, 0);
    fftw_execute(plan);
    fftw_destroy_plan(plan);
    assert_near(x, ldexp(5, RANK), 0);
}

/* A plan of every kind of step. */
static fftw_plan plan_transposing(double x[24])
{
    const fftw_iodim dimensions[] = {{4, 1, 6}, {6, 4, 1}};
    return fftw_plan_guru_r2r(2, dimensions, 0, NULL, x, x, (fftw_r2r_kind[]){FFTW_DHT, FFTW_HC2R},
                              0);
}

static void a_shortage_of_memory_leaks_nothing(void **state)
{
    (void)state;
    double x[24];
    fftw_destroy_plan(plan_transposing(x)); /* whatever the library keeps for good */
    fftw_cleanup();
    for (size_t attempt = 0;; attempt++) {
        allocation_fail_at(attempt);
        fftw_plan plan = plan_transposing(x);
        assert_true(plan || allocation_counts().failures > 0);
        fftw_destroy_plan(plan);
        fftw_cleanup();
        assert_int_equal(allocation_counts().blocks, 0);
        if (allocation_counts().failures == 0)
            break;
    }
    allocation_reset();
}

static void assert_steps(fftw_plan plan, const char *expected)
{
    char *text = fftw_sprint_plan(plan), steps[256] = "";
    assert_non_null(strstr(text, "kind="));
    for (const char *line = strtok(text, "\n"); line; line = strtok(NULL, "\n"))
        if (strstr(line, "->"))
            (void)snprintf(steps + strlen(steps), sizeof steps - strlen(steps), "%s;", line);
    assert_string_equal(steps, expected);
    free(text);
    fftw_destroy_plan(plan);
}

static void ordinary_problems_take_one_native_step(void **state)
{
    (void)state;
    double x[24], y[24];
    assert_steps(fftw_plan_r2r_3d(2, 3, 4, x, x, FFTW_R2HC, FFTW_REDFT01, FFTW_RODFT00, 0),
                 "forward in -> out;");
    assert_steps(fftw_plan_many_r2r(1, (int[]){6}, 4, x, NULL, 1, 6, y, NULL, 4, 1,
                                    (fftw_r2r_kind[]){FFTW_HC2R}, 0),
                 "backward in -> out;");
    assert_steps(fftw_plan_dft_c2r_2d(3, 4, (fftw_complex *)x, y, 0), "backward in -> out;");
    assert_steps(fftw_plan_dft_3d(2, 3, 2, (fftw_complex *)x, (fftw_complex *)x, -1, 0),
                 "forward in -> out;");
    assert_steps(plan_transposing(x), "forward in -> buffer;backward buffer -> "
                                      "buffer;hartley buffer -> buffer;copy buffer -> out;");
}

/* client.c compares the values with FFTW's. */
static void an_overlapping_input_is_read_where_it_lies(void **state)
{
    (void)state;
    static const struct {
        fftw_r2r_kind kind;
        int stride, distance;
        const char *steps;
    } CASES[] = {
        {FFTW_REDFT11, 1, 2, "forward in -> out;"},
        {FFTW_REDFT11, 1, 0, "forward in -> out;"},
        {FFTW_REDFT11, 0, 1, "forward in -> out;"},
        {FFTW_HC2R, 1, 2, "backward in -> out;"},
        {FFTW_HC2R, 1, 0, "copy in -> out;backward out -> out;"},
    };
    double x[8], y[12];
    for (size_t i = 0; i < COUNT(CASES); i++)
        assert_steps(fftw_plan_many_r2r(1, (int[]){4}, 3, x, NULL, CASES[i].stride,
                                        CASES[i].distance, y, NULL, 1, 4, &CASES[i].kind, 0),
                     CASES[i].steps);
}

/* FFTW plans this too. Where two sequences meet, either may win. */
static void an_overlapping_output_does_not_stop_the_program(void **state)
{
    (void)state;
    static const double FIRST_THREE[][3] = {[FFTW_R2HC] = {10, -2, -2}, [FFTW_HC2R] = {8, -10, 0}};
    for (fftw_r2r_kind kind = FFTW_R2HC; kind <= FFTW_HC2R; kind++)
        for (int distance = 0; distance <= 3; distance += 3) {
            double x[] = {1, 2, 3, 4, 1, 2, 3, 4}, y[7];
            fftw_plan plan =
                fftw_plan_many_r2r(1, (int[]){4}, 2, x, NULL, 1, 4, y, NULL, 1, distance, &kind, 0);
            fftw_execute(plan);
            fftw_destroy_plan(plan);
            assert_near(relative_error_f64(y, FIRST_THREE[kind], 3), 0, 1e-15);
        }
}

static void exporting_wisdom_spares_what_a_file_holds(void **state)
{
    (void)state;
    static const char wisdom[] = " (fftw-3.3.10 fftw_wisdom\n  (a 0) (b 1))*";
    char path[] = "wisdom.XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w+");
    assert_non_null(file);
    assert_true(fputs(wisdom, file) >= 0 && fflush(file) == 0);
    assert_true(fftw_export_wisdom_to_filename(path));

    rewind(file);
    assert_true(fftw_import_wisdom_from_file(file));
    assert_int_equal(fgetc(file), '*');
    assert_int_equal(fgetc(file), EOF);
    assert_true(fftw_import_wisdom_from_file(file));
    assert_int_equal(fclose(file), 0);

    assert_int_equal(unlink(path), 0);
    assert_true(fftwf_import_wisdom_from_filename(path));
    assert_true(fftwf_export_wisdom_to_filename(path));
    assert_int_equal(unlink(path), 0);
    assert_false(fftw_export_wisdom_to_filename("no such folder/wisdom"));

    char *text = fftw_export_wisdom_to_string();
    assert_string_equal(text, "(fftw-3.3.10 fftw_wisdom\n  (a 0) (b 1))");
    free(text);
    fftw_forget_wisdom();
    text = fftw_export_wisdom_to_string();
    assert_true(text && !strstr(text, "(a 0)") && fftw_import_wisdom_from_string(text));
    free(text);
    assert_true(fftw_import_system_wisdom());
}

static void a_copy_outlives_its_plan(void **state)
{
    (void)state;
    fftw_plan fftw_copy_plan(
        fftw_plan plan); /* NOLINT(readability-redundant-declaration): new in FFTW 3.3.11 */
    double x[] = {1, 2, 3, 4};
    fftw_plan plan = fftw_plan_r2r_1d(4, x, x, FFTW_R2HC, 0), copy = fftw_copy_plan(plan);
    fftw_destroy_plan(plan);
    fftw_execute(copy);
    fftw_destroy_plan(copy);
    assert_memory_equal(x, ((double[]){10, -2, -2, 2}), sizeof x);
}

static void execute(const void *plan) { fftw_execute((fftw_plan)plan); }

static void execute_in_place(const void *plan)
{
    double x[8] = {0};
    fftw_execute_r2r((fftw_plan)plan, x, x);
}

static void misuse_stops_with_a_reason(void **state)
{
    (void)state;
    assert_child(execute, NULL, STDERR_FILENO, "the FFTW plan is null", true);
    const void *foreign[8] = {&foreign};
    assert_child(execute, foreign, STDERR_FILENO, "not made by symfft-fftw3", true);

    static double x[8], y[8];
    static fftw_plan plan; /* reachable when the child exits, or it would count as a leak */
    plan = fftw_plan_guru_r2r(1, &(fftw_iodim){4, 1, 2}, 0, NULL, x, y, R2HC, 0);
    assert_child(execute_in_place, plan, STDERR_FILENO, "executed in place", true);
    fftw_destroy_plan(plan);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(planning_never_touches_the_arrays_or_needs_wisdom),
        cmocka_unit_test(a_plan_on_null_pointers_works_between_two_arrays),
        cmocka_unit_test(a_square_transposition_takes_no_second_array),
        cmocka_unit_test(c2r_preserves_its_input_when_asked),
        cmocka_unit_test(c2r_writes_an_output_that_interlocks),
        cmocka_unit_test(counts_the_customary_operations),
        cmocka_unit_test(works_in_place_between_any_layouts),
        cmocka_unit_test(transposing_in_place_agrees_with_out_of_place),
        cmocka_unit_test(refuses_what_is_too_large_or_unknown),
        cmocka_unit_test(takes_any_number_of_one_point_dimensions),
        cmocka_unit_test(a_shortage_of_memory_leaks_nothing),
        cmocka_unit_test(ordinary_problems_take_one_native_step),
        cmocka_unit_test(an_overlapping_input_is_read_where_it_lies),
        cmocka_unit_test(an_overlapping_output_does_not_stop_the_program),
        cmocka_unit_test(exporting_wisdom_spares_what_a_file_holds),
        cmocka_unit_test(a_copy_outlives_its_plan),
        cmocka_unit_test(misuse_stops_with_a_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
