/* Runs two shell commands, and requires that they print the same lines of "NAME VALUE...", to rounding.
 *
 *     compat_compare f32|f64 EXPECTED_COMMAND ACTUAL_COMMAND
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/norm.h"
#include "support/test.h"

static FILE *output_of(const char *command)
{
    FILE *output = tmpfile();
    assert_non_null(output);
    const pid_t child = fork();
    if (child == 0) {
        dup2(fileno(output), STDOUT_FILENO);
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    int status;
    if (child < 0 || waitpid(child, &status, 0) != child || status != 0)
        fail_msg("%s failed", command);
    rewind(output);
    return output;
}

/* The relative difference between two lists of numbers of the same length. */
static double difference(char *expected, char *actual)
{
    struct error_norm norm = {0};
    for (;;) {
        char *expected_end, *actual_end;
        const double x = strtod(expected, &expected_end), y = strtod(actual, &actual_end);
        if (expected_end == expected || actual_end == actual)
            return strcmp(expected, actual) == 0 ? error_norm_relative(&norm) : 1;
        error_norm_add(&norm, y, x);
        expected = expected_end;
        actual = actual_end;
    }
}

static void outputs_agree(void **state)
{
    char **arguments = *state;
    const symfft_precision precision = strcmp(arguments[1], "f32") == 0 ? SYMFFT_F32 : SYMFFT_F64;
    const double bound = 3 * ACCURACY_BOUND * epsilon_of(precision);
    FILE *expected = output_of(arguments[2]), *actual = output_of(arguments[3]);

    char *left = NULL, *right = NULL;
    size_t left_size = 0, right_size = 0, lines = 0, wrong = 0;
    while (getline(&left, &left_size, expected) > 0) {
        lines++;
        assert_true(getline(&right, &right_size, actual) > 0);
        const size_t name = strcspn(left, " ");
        const double error =
            strncmp(left, right, name) == 0 ? difference(left + name, right + name) : 1;
        if (!(error <= bound)) {
            print_error("line %zu differs by %.3g:\n  %.90s\n  %.90s\n", lines, error, left, right);
            wrong++;
        }
    }
    assert_int_equal(fgetc(actual), EOF);
    free(left);
    free(right);
    assert_int_equal(fclose(expected) | fclose(actual), 0);
    print_message("compared %zu lines\n", lines);
    assert_true(lines > 0 && wrong == 0);
}

int main(int argc, char *argv[])
{
    const struct CMUnitTest tests[] = {cmocka_unit_test_prestate(outputs_agree, argv)};
    return argc == 4 ? cmocka_run_group_tests(tests, NULL, NULL) : EXIT_FAILURE;
}
