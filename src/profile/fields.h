/* The typed fields of a profile's row. The first fault sticks, and a read that fails returns a
 * harmless value, so that a caller can read a whole row and look at `status` once. */
#ifndef SYMFFT_PROFILE_FIELDS_H
#define SYMFFT_PROFILE_FIELDS_H

#include "profile/csv.h"
#include "profile/table.h"

struct reader {
    struct csv_row row;
    int place[COLUMN_COUNT]; /* of each column in a row; -1 if the file lacks it */
    int header_line;
    char decimal_mark; /* 0 until a number shows it */
    symfft_status status;
    bool met_new_name; /* that fault is a name which a later release might have */
    char reason[PROFILE_REASON_SIZE];
};

/** Give up on the current row's line. */
__attribute__((format(printf, 2, 3))) void symfft_reader_fail(struct reader *reader,
                                                              const char *format, ...);

/** Give up, quoting the field and saying what was `expected`. */
void symfft_field_reject(struct reader *reader, enum column column, const char *expected);

/** A cell that the row lacks is empty. */
struct csv_cell symfft_field(const struct reader *reader, enum column column);

/** The field's index in `names`, from `first` up. */
int symfft_field_keyword(struct reader *reader, enum column column, const char *const names[],
                         int first);

/** A letter, then letters, digits and ".-_+": nothing that a spreadsheet would compute. */
void symfft_field_word(struct reader *reader, enum column column, char *word, size_t size);

double symfft_field_number(struct reader *reader, enum column column);

/** A whole number in 1..most. */
size_t symfft_field_count(struct reader *reader, enum column column, size_t most);

/** Such as "r8x4x4". The letter keeps a single factor from being a number. */
void symfft_field_factors(struct reader *reader, struct choice *choice);

#endif
