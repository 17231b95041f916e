/* The lines of a record, as editors and killed jobs leave them. */
#ifndef TUNE_PROGRAM_LINES_H
#define TUNE_PROGRAM_LINES_H

#include <stdio.h>

#include "profile/table.h"

enum { RECORD_LINE_SIZE = 4096 };

/** Zero but for `file` and `reason`, it is at the start. The first fault sticks. */
struct line {
    FILE *file;
    char *reason;
    char text[RECORD_LINE_SIZE]; /* with single blanks between its words */
    long number;
    long cut_count, first_cut; /* the lines that were cut short, and are left out */
    int unit;                  /* the bytes of a character, once that is known */
    bool big_endian, after_return;
};

__attribute__((format(printf, 2, 3))) void line_fail(struct line *line, const char *format, ...);

/** Go on to the next line that is neither blank nor cut short. @return false at the end, or a fault. */
bool line_next(struct line *line);

#endif
