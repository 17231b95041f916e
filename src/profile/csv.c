#include "profile/csv.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* ---- Encodings ------------------------------------------------------------------------------- */

static char *put_utf8(char *out, uint32_t code)
{
    static const unsigned char LEADS[] = {0x00, 0xC0, 0xE0, 0xF0};
    int trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(LEADS[trailing] | code >> 6 * trailing);
    while (trailing-- > 0)
        *out++ = (char)(0x80 | (code >> 6 * trailing & 0x3F));
    return out;
}

/* `high` is the offset of the more significant byte in each unit. */
static size_t from_utf16(const unsigned char *bytes, size_t size, size_t high, char *text)
{
    char *out = text;
    uint32_t previous = 0;
    for (size_t i = 0; i + 1 < size; i += 2) {
        const uint32_t unit = (uint32_t)bytes[i + high] << 8 | bytes[i + 1 - high];
        if ((unit & 0xF800) != 0xD800)
            out = put_utf8(out, unit);
        else if (unit >= 0xDC00 && (previous & 0xFC00) == 0xD800)
            out = put_utf8(out, 0x10000 + ((previous & 0x3FF) << 10 | (unit & 0x3FF)));
        else if (unit >= 0xDC00)
            out = put_utf8(out, 0xFFFD);
        previous = unit;
    }
    return (size_t)(out - text);
}

char *symfft_csv_decode(const unsigned char *bytes, size_t size, size_t *length)
{
    char *text = malloc(size + size / 2 + 1);
    if (!text)
        return NULL;
    /* Without a byte-order mark, UTF-16 shows in the zero half of the first character. */
    const unsigned first = size >= 2 ? (unsigned)bytes[0] << 8 | bytes[1] : 0x2020;
    *length = size;
    if (first == 0xFFFE || (first & 0x00FF) == 0)
        *length = from_utf16(bytes, size, 1, text);
    else if (first == 0xFEFF || (first & 0xFF00) == 0)
        *length = from_utf16(bytes, size, 0, text);
    else if (size > 0)
        memcpy(text, bytes, size);
    text[*length] = '\0';
    if (*length >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0) {
        *length -= 3;
        memmove(text, text + 3, *length + 1);
    }
    return text;
}

/* ---- Rows ------------------------------------------------------------------------------------ */

static bool is_blank(char c) { return c == ' ' || c == '\t'; }
static bool ends_row(char c) { return c == '\0' || c == '\r' || c == '\n'; }

/* Step over one character. CR, LF and CR LF each end a line. */
static void advance(struct csv_cursor *cursor)
{
    const char c = *cursor->next++;
    cursor->line += c == '\n' || (c == '\r' && *cursor->next != '\n');
}

static void skip_blanks(struct csv_cursor *cursor)
{
    while (is_blank(*cursor->next) && *cursor->next != cursor->separator)
        cursor->next++;
}

static bool at_cell_end(const struct csv_cursor *cursor)
{
    return *cursor->next == cursor->separator || ends_row(*cursor->next);
}

static struct csv_cell trimmed(const char *start, const char *end)
{
    while (start < end && is_blank(*start))
        start++;
    while (start < end && is_blank(end[-1]))
        end--;
    return (struct csv_cell){start, (size_t)(end - start)};
}

static const char *read_quoted_cell(struct csv_cursor *cursor, struct csv_cell *cell)
{
    const char *start = ++cursor->next;
    for (;; advance(cursor)) {
        if (*cursor->next == '\0')
            return "a quotation mark is never closed";
        if (*cursor->next == '"' && *++cursor->next != '"')
            break;
    }
    *cell = trimmed(start, cursor->next - 1);
    skip_blanks(cursor);
    return NULL;
}

static const char *read_cell(struct csv_cursor *cursor, struct csv_cell *cell)
{
    skip_blanks(cursor);
    const struct csv_cursor start = *cursor;
    if (*cursor->next == '"') {
        const char *fault = read_quoted_cell(cursor, cell);
        if (fault || at_cell_end(cursor))
            return fault;
        *cursor = start; /* typed text that merely opens with a quotation */
    }
    while (!at_cell_end(cursor))
        cursor->next++;
    *cell = trimmed(start.next, cursor->next);
    return NULL;
}

const char *symfft_csv_next_row(struct csv_cursor *cursor, struct csv_row *row)
{
    row->line = cursor->line;
    row->count = 0;
    for (int index = 0;; index++) {
        struct csv_cell cell;
        const char *fault = read_cell(cursor, &cell);
        if (fault)
            return fault;
        if (index < CSV_MAX_CELLS)
            row->cells[index] = cell;
        else if (cell.length > 0)
            return "the row has more than 256 cells";
        if (cell.length > 0)
            row->count = index + 1;
        if (*cursor->next != cursor->separator)
            break;
        cursor->next++;
    }
    if (*cursor->next != '\0')
        advance(cursor); /* the LF of a CR LF is left, and reads as an empty row */
    return NULL;
}

/* ---- Cells ----------------------------------------------------------------------------------- */

bool symfft_csv_begins(struct csv_cell cell, const char *word)
{
    for (size_t i = 0; i < cell.length; i++)
        if (to_lower(cell.start[i]) != word[i] && (cell.start[i] != ' ' || word[i] != '_'))
            return false;
    return cell.length > 0;
}

bool symfft_csv_is(struct csv_cell cell, const char *word)
{
    return symfft_csv_begins(cell, word) && word[cell.length] == '\0';
}

/* The bytes of the UTF-8 character at `at`; 0 if they are not one. */
static size_t character_size(const unsigned char *at, size_t available)
{
    const size_t size = 1U + (*at >= 0xC0) + (*at >= 0xE0) + (*at >= 0xF0);
    if ((*at >= 0x80 && *at < 0xC2) || *at > 0xF4 || size > available)
        return 0;
    for (size_t i = 1; i < size; i++)
        if ((at[i] & 0xC0) != 0x80)
            return 0;
    /* Not too long a spelling, not a surrogate, and not past U+10FFFF. */
    const unsigned head = size > 2 ? (unsigned)at[0] << 8 | at[1] : 0;
    const bool unassignable = (head >= 0xE080 && head < 0xE0A0) ||
                              (head >= 0xEDA0 && head < 0xEE00) ||
                              (head >= 0xF080 && head < 0xF090) || head >= 0xF490;
    return unassignable ? 0 : size;
}

void symfft_csv_copy(struct csv_cell cell, char *text, size_t size)
{
    const unsigned char *at = (const unsigned char *)cell.start, *end = at + cell.length;
    size_t length = 0;
    while (at < end) {
        const size_t bytes = character_size(at, (size_t)(end - at));
        const bool control =
            *at < ' ' || *at == 0x7F || (bytes == 2 && *at == 0xC2 && at[1] < 0xA0);
        const size_t copied = bytes == 0 || control ? 1 : bytes;
        if (length + copied >= size)
            break;
        memcpy(text + length, at, copied);
        if (bytes == 0 || control)
            text[length] = control ? ' ' : '?';
        length += copied;
        at += *at == '"' && at + 1 < end && at[1] == '"' ? 2 : bytes + (bytes == 0);
    }
    text[length] = '\0';
}

/* Append at most 40 digits to `value`, which therefore never overflows, and count them. */
static int read_digits(const char **at, const char *end, double *value)
{
    int count = 0;
    for (; *at < end && is_digit(**at) && count < 40; ++*at, count++)
        *value = 10 * *value + (**at - '0');
    return count;
}

static bool read_exponent(const char **at, const char *end, double *exponent)
{
    const bool negative = *at < end && **at == '-';
    *at += negative || (*at < end && **at == '+');
    const int digits = read_digits(at, end, exponent);
    *exponent *= negative ? -1 : 1;
    return digits > 0 && fabs(*exponent) < 100;
}

bool symfft_csv_number(struct csv_cell cell, struct csv_number *number)
{
    const char *at = cell.start, *end = at + cell.length;
    double digits = 0, exponent = 0;
    const int whole = read_digits(&at, end, &digits);
    *number = (struct csv_number){0};
    if (at < end && (*at == '.' || *at == ','))
        number->mark = *at++;
    const int decimals = number->mark ? read_digits(&at, end, &digits) : 0;
    number->maybe_grouped = at == end && decimals == 3 && whole <= 3 && *cell.start != '0';
    if (at < end && to_lower(*at) == 'e') {
        at++;
        if (!read_exponent(&at, end, &exponent))
            return false;
    }
    exponent -= decimals;
    number->value = exponent < 0 ? digits / pow(10, -exponent) : digits * pow(10, exponent);
    if (number->value < 1e-30)
        number->value = 0;
    return at == end && whole + decimals > 0 && number->value < 1e30;
}
