#include "tcst/errors.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <symfft.h>

/* MATH77 keeps the delta in COMMON /M77ERR/. Both symbols are weak, so a program that links the
 * rest of MATH77 uses that library's, and its ERMSET still governs the routines here. */
struct error_state {
    int delta, latest_severity;
};

SYMFFT_API __attribute__((weak, aligned(16))) struct error_state m77err_;

SYMFFT_API __attribute__((weak)) void ermset_(const int *delta) { m77err_.delta = *delta; }

void symfft_tcst_report(const char *routine, enum error_level level, enum error_number number,
                        const char *format, ...)
{
    const long long severity = (long long)level + m77err_.delta;
    if (severity < -1)
        return;

    char text[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    (void)printf("%s: %s %d: %s\n", routine, level == LEVEL_ERROR ? "error" : "warning",
                 (int)number, text);
    (void)fflush(stdout);
    if (severity >= 2)
        exit(EXIT_FAILURE);
}
