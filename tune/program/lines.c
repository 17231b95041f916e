#include "program/lines.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <string.h>

#include "ledger/record.h"

enum { END_OF_TEXT = 0x1A /* as DOS marks it */, BYTE_ORDER_MARK = 0xFEFF };

void line_fail(struct line *line, const char *format, ...)
{
    if (*line->reason)
        return;
    const int length = snprintf(line->reason, PROFILE_REASON_SIZE, "line %ld: ", line->number);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line->reason + length, PROFILE_REASON_SIZE - (size_t)length, format, arguments);
    va_end(arguments);
}

/* UTF-16 shows in its byte-order mark, or in the zero half of its first character. */
static int next_character(struct line *line)
{
    const int first = getc(line->file);
    if (first == EOF || line->unit == 1)
        return first;
    const int second = getc(line->file);
    if (line->unit == 0) {
        line->big_endian = (first == 0xFE && second == 0xFF) || (first == 0 && second > 0);
        const bool little = (first == 0xFF && second == 0xFE) || (first > 0 && second == 0);
        line->unit = line->big_endian || little ? 2 : 1;
    }
    if (line->unit == 1)
        return (void)ungetc(second, line->file), first;
    return second == EOF ? EOF : line->big_endian ? first << 8 | second : second << 8 | first;
}

/* Joined files have byte-order marks anywhere, and a node that crashed can leave zeros. */
static bool is_nothing(int c)
{
    return c == 0 || c == END_OF_TEXT || c == BYTE_ORDER_MARK ||
           (c <= UCHAR_MAX && strchr(RECORD_BYTE_ORDER_MARK, c));
}

/* CR, LF and CR LF each end a line. @return false at the end of the file. */
static bool read_line(struct line *line)
{
    size_t length = 0;
    int c = next_character(line);
    if (c == '\n' && line->after_return)
        c = next_character(line);
    line->number++;
    for (; !*line->reason && c != EOF && c != '\n' && c != '\r'; c = next_character(line)) {
        const bool blank = c == ' ' || c == '\t';
        if (is_nothing(c) || (blank && (length == 0 || line->text[length - 1] == ' ')))
            continue;
        if (length + 1 == sizeof line->text)
            line_fail(line, "it is longer than %zu bytes", length);
        else if (blank || (c <= SCHAR_MAX && isprint(c)))
            line->text[length++] = (char)(blank ? ' ' : c);
        else
            line_fail(line, "it has the byte %d, which is not text", c);
    }
    line->after_return = c == '\r';
    line->text[length - (length > 0 && line->text[length - 1] == ' ')] = '\0';
    if (ferror(line->file))
        line_fail(line, "%s", strerror(errno));
    return !*line->reason && (c != EOF || length > 0);
}

/* The time comes last, so a line that begins well and has none was cut short. */
static bool is_cut(const char *text)
{
    const char *time = strstr(text, " ns=");
    return strncmp(text, RECORD_FORMAT " ", lesser(strlen(text), strlen(RECORD_FORMAT " "))) == 0 &&
           (!time || !time[strlen(" ns=")]);
}

static void count_cut(struct line *line)
{
    if (line->cut_count++ == 0)
        line->first_cut = line->number;
}

/* Older releases wrote on from a cut line, without starting a new one. */
bool line_next(struct line *line)
{
    while (read_line(line)) {
        for (const char *next = NULL;
             *line->text && (next = strstr(line->text + 1, RECORD_FAMILY));) {
            memmove(line->text, next, strlen(next) + 1);
            count_cut(line);
        }
        if (*line->text && !is_cut(line->text))
            return true;
        if (*line->text)
            count_cut(line);
    }
    return false;
}
