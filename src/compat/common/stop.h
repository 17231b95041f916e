/* The way out for an entry point that has failed and has no status to return. */
#ifndef SYMFFT_COMPAT_COMMON_STOP_H
#define SYMFFT_COMPAT_COMMON_STOP_H

/** Print one line on standard error and end the program with a failing status. */
__attribute__((format(printf, 1, 2))) _Noreturn void symfft_compat_stop(const char *format, ...);

#endif
