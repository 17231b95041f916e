#include "common/stop.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void symfft_compat_stop(const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    /* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): wrong for a file that is built twice */
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    (void)fprintf(stderr, "symfft: %s\n", text);
    /* Not abort(): a Fortran program's files are flushed at exit. */
    exit(EXIT_FAILURE);
}
