#include "child.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/test.h"

void assert_child(void (*body)(const void *), const void *argument, int stream, const char *text,
                  bool stops)
{
    enum { RETURNED = 42 };
    FILE *capture = tmpfile();
    assert_non_null(capture);
    assert_int_equal(fflush(NULL), 0);
    const pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        dup2(fileno(capture), stream);
        body(argument);
        (void)fflush(NULL);
        _exit(RETURNED);
    }
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    char output[1024] = "";
    assert_true(pread(fileno(capture), output, sizeof output - 1, 0) >= 0);
    assert_int_equal(fclose(capture), 0);

    if (*text ? !strstr(output, text) : *output != '\0')
        fail_msg("expected \"%s\", but the output is \"%s\"", text, output);
    assert_true(WIFEXITED(status));
    assert_int_equal(WEXITSTATUS(status), stops ? EXIT_FAILURE : RETURNED);
}
