/* What every part of the tool needs from the process: errors, memory and interruption. */
#ifndef TUNE_SYSTEM_H
#define TUNE_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#define LENGTH(array) (sizeof(array) / sizeof *(array))

enum { EXIT_USAGE = 2 };

/** Print one line on standard error. @return false. */
__attribute__((format(printf, 1, 2))) bool complain(const char *format, ...);

/** fprintf() and snprintf() for callers that look at ferror() later, or accept a cut text. */
__attribute__((format(printf, 2, 3))) void put(FILE *file, const char *format, ...);
__attribute__((format(printf, 3, 4))) void spell(char *text, size_t size, const char *format, ...);

/** End the program if memory was short. */
void require_memory(bool enough);

/** realloc() for `count` items, which never fails. */
void *resize(void *array, size_t count, size_t size);

/** Keep the tool's own plans out of SYMFFT_RECORD and SYMFFT_VERBOSE. Call this before the first. */
void keep_no_ledger(void);

/** From now on, SIGINT, SIGTERM and SIGHUP only ask the work to stop. */
void catch_interruptions(void);

/** The signal that asked, or 0. */
int interruption(void);

#endif
