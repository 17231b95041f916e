#include "profile/fields.h"

#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void symfft_reader_fail(struct reader *reader, const char *format, ...)
{
    if (reader->status != SYMFFT_OK)
        return;
    reader->status = SYMFFT_ERROR_PROFILE;
    const int used = snprintf(reader->reason, sizeof reader->reason, "line %d: ", reader->row.line);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(reader->reason + used, sizeof reader->reason - (size_t)used, format, arguments);
    va_end(arguments);
}

struct csv_cell symfft_field(const struct reader *reader, enum column column)
{
    const int place = reader->place[column];
    const bool present = place >= 0 && place < reader->row.count;
    return present ? reader->row.cells[place] : (struct csv_cell){"", 0};
}

void symfft_field_reject(struct reader *reader, enum column column, const char *expected)
{
    const char *name = symfft_column_names[column];
    char text[PROFILE_WORD_SIZE];
    symfft_csv_copy(symfft_field(reader, column), text, sizeof text);
    if (reader->place[column] < 0)
        symfft_reader_fail(reader, "the row needs a column '%s', which the header lacks", name);
    else
        symfft_reader_fail(reader, "%s is '%s'; expected %s", name, text, expected);
}

int symfft_field_keyword(struct reader *reader, enum column column, const char *const names[],
                         int first)
{
    const struct csv_cell cell = symfft_field(reader, column);
    for (int i = first; names[i]; i++)
        if (symfft_csv_is(cell, names[i]))
            return i;
    bool is_new = cell.length > 0 && is_lower(to_lower(*cell.start));
    for (int i = 0; i < first; i++)
        is_new &= !symfft_csv_is(cell, names[i]);
    reader->met_new_name |= is_new && reader->status == SYMFFT_OK && column != COLUMN_RECORD;
    char expected[PROFILE_REASON_SIZE] = "one of";
    for (int i = first; names[i]; i++) {
        const size_t used = strlen(expected);
        (void)snprintf(expected + used, sizeof expected - used, " %s", names[i]);
    }
    symfft_field_reject(reader, column, expected);
    return first;
}

void symfft_field_word(struct reader *reader, enum column column, char *word, size_t size)
{
    const struct csv_cell cell = symfft_field(reader, column);
    size_t length = 0;
    for (; length < cell.length && length + 1 < size; length++) {
        const char c = to_lower(cell.start[length]);
        if (!is_lower(c) && (length == 0 || !(is_digit(c) || strchr(".-_+", c))))
            break;
        word[length] = c;
    }
    word[length] = '\0';
    if (length == 0 || length < cell.length)
        symfft_field_reject(reader, column, "a short name that starts with a letter");
}

double symfft_field_number(struct reader *reader, enum column column)
{
    struct csv_number number;
    if (!symfft_csv_number(symfft_field(reader, column), &number) || number.value > 1e15) {
        symfft_field_reject(reader, column, "a number from 0 to 1e15, without thousands marks");
        return 0;
    }
    /* A file with both marks uses one of them between thousands. */
    if (number.mark && reader->decimal_mark && number.mark != reader->decimal_mark)
        symfft_field_reject(reader, column, "the decimal mark of the numbers before it");
    else if (number.mark)
        reader->decimal_mark = number.mark;
    return number.value;
}

size_t symfft_field_count(struct reader *reader, enum column column, size_t most)
{
    struct csv_number number;
    if (symfft_csv_number(symfft_field(reader, column), &number) && !number.maybe_grouped &&
        number.value >= 1 && number.value <= (double)most && number.value == floor(number.value))
        return (size_t)number.value;
    char expected[PROFILE_REASON_SIZE];
    (void)snprintf(expected, sizeof expected,
                   "a whole number from 1 to %zu, without thousands marks", most);
    symfft_field_reject(reader, column, expected);
    return 1;
}

void symfft_field_factors(struct reader *reader, struct choice *choice)
{
    const struct csv_cell cell = symfft_field(reader, COLUMN_FACTORS);
    const char *at = cell.start, *end = at + cell.length;
    choice->factor_count = 0;
    for (char lead = 'r'; at < end && to_lower(*at) == lead; lead = 'x') {
        int factor = 0;
        for (at++; at < end && is_digit(*at) && factor < INT_MAX / 10; at++)
            factor = 10 * factor + (*at - '0');
        if (factor == 0 || choice->factor_count == SYMFFT_MAX_FACTORS)
            break;
        choice->factors[choice->factor_count++] = factor;
        if (at == end)
            return;
    }
    symfft_field_reject(reader, COLUMN_FACTORS, "a list such as r8x4x4");
}
