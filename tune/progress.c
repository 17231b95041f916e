#include "progress.h"

#include <stdarg.h>
#include <unistd.h>

#include "machine/clock.h"
#include "names.h"
#include "system.h"

void progress_show(const char *format, ...)
{
    char line[80];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    (void)fflush(stdout);
    if (isatty(STDERR_FILENO))
        put(stderr, "\r\033[K%s", line);
}

void progress_step(const struct problem *problem, size_t done, size_t total, double start,
                   double allotted)
{
    const double left =
        done < 3 ? allotted : (clock_seconds() - start) * (double)(total - done) / (double)done;
    const long seconds = left > 0 ? (long)left + 1 : 0;
    progress_show("%zu/%zu, %ld:%02ld left: %s", done + 1, total, seconds / 60, seconds % 60,
                  problem_label(problem).text);
}

void progress_clear(void) { progress_show("%s", ""); }
