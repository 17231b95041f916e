/* CSV as spreadsheets and Windows programs save it. Nothing here depends on the locale. */
#ifndef SYMFFT_PROFILE_CSV_H
#define SYMFFT_PROFILE_CSV_H

#include <stdbool.h>
#include <stddef.h>

enum { CSV_MAX_CELLS = 256 };

/** A stretch of the text, without its quotes and the blanks around it. */
struct csv_cell {
    const char *start;
    size_t length;
};

struct csv_row {
    int line;  /* on which the row starts, from 1 */
    int count; /* up to the last cell that is not empty */
    struct csv_cell cells[CSV_MAX_CELLS];
};

struct csv_cursor {
    const char *next; /* at the terminator when no row is left */
    int line;
    char separator;
};

/** Turn UTF-8 or UTF-16 into terminated UTF-8 without a byte-order mark, for the caller to free.
 *  @return NULL if memory is short. */
char *symfft_csv_decode(const unsigned char *bytes, size_t size, size_t *length);

/** Read one row. @return NULL, or what is wrong with it. */
const char *symfft_csv_next_row(struct csv_cursor *cursor, struct csv_row *row);

/** Whether `cell` spells the lower-case `word`, in any letter case and perhaps with blanks for its
 *  underscores. */
bool symfft_csv_is(struct csv_cell cell, const char *word);

/** Whether `cell` spells one or more of the first letters of `word`, in the same way. */
bool symfft_csv_begins(struct csv_cell cell, const char *word);

/** Copy as much of `cell` as fits, as printable UTF-8: a control character becomes a blank, and a
 *  byte of another encoding a question mark. */
void symfft_csv_copy(struct csv_cell cell, char *text, size_t size);

struct csv_number {
    double value;
    char mark;          /* the decimal point or comma; 0 if there is none */
    bool maybe_grouped; /* like 1,024 or 1.000, whose mark may separate thousands */
};

/** Read a decimal number below 1e30, without a sign but with an optional exponent. Below 1e-30 it
 *  is zero. */
bool symfft_csv_number(struct csv_cell cell, struct csv_number *number);

static inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
static inline bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
static inline char to_lower(char c) { return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c); }

#endif
