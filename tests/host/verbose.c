/* SYMFFT_VERBOSE, which is read once by each process: so this program runs itself. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/test.h"

static void transform(int calls)
{
    static double x[5][12];
    const symfft_axis axes[] = {{SYMFFT_BATCH, 5, 12, 0}, {SYMFFT_DCT2, 12, 1, 0}};
    symfft_plan *plan = NULL;
    symfft_plan_create(&plan, SYMFFT_F64, 2, axes, NULL);
    for (int i = 0; i < calls; i++)
        (i % 2 ? symfft_forward_f64 : symfft_backward_f64)(plan, *x, *x);
    symfft_plan_destroy(plan);
}

static int work(void)
{
    static float u[9][8];
    const symfft_grid_axis axes[] = {{8, 1, 1, SYMFFT_CYCLIC, SYMFFT_CYCLIC},
                                     {9, 8, 1, SYMFFT_DIRICHLET, SYMFFT_DIRICHLET}};
    transform(3);
    transform(4);
    symfft_poisson *solver = NULL;
    symfft_poisson_create(&solver, SYMFFT_F32, 2, axes, NULL);
    symfft_poisson_solve_f32(solver, 0, *u, *u, NULL);
    symfft_poisson_destroy(solver);
    symfft_note("a note");
    if (fork() == 0)
        transform(2);
    else
        wait(NULL);
    return EXIT_SUCCESS;
}

static const char *output_under(const char *program, char *environment[])
{
    static char text[8192];
    FILE *capture = tmpfile();
    assert_non_null(capture);
    const pid_t child = fork();
    if (child == 0) {
        dup2(fileno(capture), STDERR_FILENO);
        execle(program, program, "work", (char *)NULL, environment);
        _exit(EXIT_FAILURE);
    }
    int status = -1;
    assert_true(waitpid(child, &status, 0) == child && status == 0);
    memset(text, 0, sizeof text);
    assert_true(pread(fileno(capture), text, sizeof text - 1, 0) >= 0);
    assert_int_equal(fclose(capture), 0);
    return text;
}

static void tells_of_each_plan_and_its_calls(void **state)
{
    static const char *const LINES[] = {
        "version=",
        "plan 1: kinds=batch,dct2 shape=5x12 strides=12,1 threads=1; axis=1 kind=dct2 n=12 prec",
        "plan 1: kinds=batch,dct2",
        "solver 2: kinds=rfft,dst1 shape=8x9 strides=1,8 precision=f32 threads=1; axis=0 n=8 ends=",
        "a note\n",
        "plan 1: kinds=batch,dct2",
        "plan 1: calls=2 seconds=", /* the child's own */
        "of the whole run's ",
        "", /* the plan and the solver, by falling time */
        "",
        "of the whole run's "};
    const char *text = output_under(*state, (char *[]){"SYMFFT_VERBOSE=1", "PMI_RANK=3", NULL});
    assert_non_null(strstr(text, "no profile: "));
    assert_non_null(strstr(text, "plan 1: calls=7 seconds="));
    assert_non_null(strstr(text, "solver 2: calls=1 seconds="));
    assert_non_null(strstr(text, "strides=12,1 threads=1 place=in\n"));
    for (size_t i = 0; i < COUNT(LINES); i++, text += strcspn(text, "\n") + 1) {
        static const char PREFIX[] = "symfft rank 3: ";
        if (strncmp(text, PREFIX, strlen(PREFIX)) != 0 ||
            strncmp(text + strlen(PREFIX), LINES[i], strlen(LINES[i])) != 0)
            fail_msg("expected %s, but found %s", LINES[i], text);
    }
    assert_string_equal(text, "");
}

static void is_silent_unless_asked(void **state)
{
    assert_string_equal(output_under(*state, (char *[]){NULL}), "");
    assert_string_equal(output_under(*state, (char *[]){"SYMFFT_VERBOSE=0", NULL}), "");
}

int main(int argc, char *argv[])
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(tells_of_each_plan_and_its_calls, argv[0]),
        cmocka_unit_test_prestate(is_silent_unless_asked, argv[0]),
    };
    return argc > 1 ? work() : cmocka_run_group_tests(tests, NULL, NULL);
}
