/* Running code that prints, or that ends the program. */
#ifndef TESTS_COMPAT_CHILD_H
#define TESTS_COMPAT_CHILD_H

#include <stdbool.h>

/** Run `body` in a child process, and fail unless what it writes to the file descriptor `stream`
 *  contains `text` (is empty, if `text` is), and it stops with EXIT_FAILURE or returns, as `stops`
 *  says. */
void assert_child(void (*body)(const void *), const void *argument, int stream, const char *text,
                  bool stops);

#endif
