#include "system.h"

#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

static volatile sig_atomic_t caught;

bool complain(const char *format, ...)
{
    (void)fflush(stdout);
    /* On a terminal, take the place of the progress line. */
    put(stderr, "%ssymfft-tune: ", isatty(STDERR_FILENO) ? "\r\033[K" : "");
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(stderr, format, arguments);
    va_end(arguments);
    put(stderr, "\n");
    return false;
}

void put(FILE *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(file, format, arguments);
    va_end(arguments);
}

void spell(char *text, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, size, format, arguments);
    va_end(arguments);
}

void require_memory(bool enough)
{
    if (enough)
        return;
    complain("out of memory");
    exit(EXIT_FAILURE);
}

void *resize(void *array, size_t count, size_t size)
{
    void *resized = realloc(array, count > 0 ? count * size : 1);
    require_memory(resized != NULL);
    return resized;
}

void keep_no_ledger(void)
{
    (void)unsetenv("SYMFFT_RECORD");
    (void)unsetenv("SYMFFT_VERBOSE");
}

static void note_signal(int number) { caught = number; }

void catch_interruptions(void)
{
    static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP};
    const struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
    for (size_t i = 0; i < LENGTH(SIGNALS); i++) {
        struct sigaction before;
        (void)sigaction(SIGNALS[i], &action, &before);
        if (SIGNALS[i] == SIGHUP && before.sa_handler == SIG_IGN) /* under nohup */
            (void)sigaction(SIGHUP, &before, NULL);
    }
}

int interruption(void) { return caught; }
