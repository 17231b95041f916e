#include "profile/parse.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "profile/fields.h"
#include "profile/fitted.h"

enum { MOST_NAMES = 64, MOST_COMPONENTS = 1 << 10 };

static const char *const RECORDS[] = {"timing", "model", NULL};

static void check_memory(struct reader *reader, bool enough)
{
    if (enough)
        return;
    symfft_reader_fail(reader, "out of memory");
    reader->status = SYMFFT_ERROR_MEMORY;
}

/* ---- The header ------------------------------------------------------------------------------ */

static int place_of(const struct csv_row *row, enum column column, int first)
{
    for (int place = first; place < row->count; place++)
        if (symfft_csv_is(row->cells[place], symfft_column_names[column]))
            return place;
    return -1;
}

/* Sorting may have moved the header, so it is the first row anywhere that names the columns
 * "record" and "format" under some separator. @return that separator, or 0. */
static char find_header(const char *text, struct csv_row *row)
{
    for (const char *separator = ",;\t"; *separator; separator++) {
        struct csv_cursor cursor = {text, 1, *separator};
        while (*cursor.next && !symfft_csv_next_row(&cursor, row))
            if (place_of(row, COLUMN_RECORD, 0) >= 0 && place_of(row, COLUMN_FORMAT, 0) >= 0)
                return *separator;
    }
    return 0;
}

static void read_header(struct reader *reader, struct profile *profile)
{
    const struct csv_row *row = &reader->row;
    reader->header_line = row->line;
    bool known[CSV_MAX_CELLS] = {false};
    for (enum column column = 0; column < COLUMN_COUNT; column++) {
        const int place = reader->place[column] = place_of(row, column, 0);
        if (place < 0)
            continue;
        known[place] = true;
        if (place_of(row, column, place + 1) >= 0)
            symfft_reader_fail(reader, "two columns are named '%s'", symfft_column_names[column]);
    }
    for (int place = 0; place < row->count && !*profile->addition; place++) {
        char name[PROFILE_WORD_SIZE];
        symfft_csv_copy(row->cells[place], name, sizeof name);
        if (!known[place] && *name)
            (void)snprintf(profile->addition, sizeof profile->addition, "the column '%s'", name);
    }
}

/* ---- Rows ------------------------------------------------------------------------------------ */

static symfft_kind read_kind(struct reader *reader)
{
    const char *names[MOST_NAMES] = {NULL};
    for (size_t number = 0; (names[number] = symfft_kind_name(nth_kind(number)));)
        number++;
    return nth_kind((size_t)symfft_field_keyword(reader, COLUMN_KIND, names, SYMFFT_RFFT));
}

static symfft_isa read_isa(struct reader *reader)
{
    const char *names[MOST_NAMES] = {NULL};
    for (int isa = 0; (names[isa] = symfft_isa_name((symfft_isa)isa));)
        isa++;
    return (symfft_isa)symfft_field_keyword(reader, COLUMN_ISA, names, SYMFFT_ISA_SCALAR);
}

static symfft_precision read_precision(struct reader *reader)
{
    return (symfft_precision)symfft_field_keyword(reader, COLUMN_PRECISION, symfft_precision_names,
                                                  0);
}

/* Only what no release could have written is damage. A choice that merely has a flaw in this
 * release's eyes stays in the table, and is passed over. */
static void check_factors(struct reader *reader, const struct timing *timing)
{
    const struct problem *problem = &timing->problem;
    const struct choice *choice = &timing->choice;
    const size_t length = symfft_path_length(choice->path, problem->kind, problem->n);
    const char *flaw = length > 0 ? symfft_factors_flaw(choice, length) : NULL;
    if (length == 0)
        symfft_reader_fail(reader, "the %s path has no %s of length %zu",
                           symfft_path_names[choice->path], symfft_kind_name(problem->kind),
                           problem->n);
    if (flaw)
        symfft_reader_fail(reader, "the row needs factors of %zu, but %s", length, flaw);
}

static void read_timing(struct reader *reader, struct origin origin, struct profile *profile)
{
    struct timing timing = {.origin = origin};
    struct problem *problem = &timing.problem;
    struct choice *choice = &timing.choice;
    problem->kind = read_kind(reader);
    problem->n = symfft_field_count(reader, COLUMN_N, SYMFFT_MAX_LENGTH);
    problem->sequences = symfft_field_count(reader, COLUMN_BATCH, PROFILE_MAX_COUNT);
    problem->precision = read_precision(reader);
    problem->layout =
        (enum layout)symfft_field_keyword(reader, COLUMN_LAYOUT, symfft_layout_names, 0);
    if (symfft_field(reader, COLUMN_STRIDE).length > 0)
        problem->stride = symfft_field_count(reader, COLUMN_STRIDE, PROFILE_MAX_COUNT);
    if (symfft_field(reader, COLUMN_COMPONENTS).length > 0)
        problem->components = (int)symfft_field_count(reader, COLUMN_COMPONENTS, MOST_COMPONENTS);
    choice->isa = read_isa(reader);
    choice->path = (symfft_path)symfft_field_keyword(reader, COLUMN_PATH, symfft_path_names,
                                                     SYMFFT_PATH_COMPACT);
    symfft_field_factors(reader, choice);
    choice->tile = (int)symfft_field_count(reader, COLUMN_TILE, SYMFFT_MAX_TILE);
    if (symfft_field(reader, COLUMN_PREFETCH).length > 0)
        choice->prefetch =
            (enum prefetch)symfft_field_keyword(reader, COLUMN_PREFETCH, symfft_prefetch_names, 0);
    for (enum column column = COLUMN_NS; column < COLUMN_PARAMETER; column++) {
        const bool blank = column != COLUMN_NS && symfft_field(reader, column).length == 0;
        timing.figures[column] = blank ? NO_FIGURE : symfft_field_number(reader, column);
        if (column < COLUMN_ERROR && timing.figures[column] == 0)
            symfft_field_reject(reader, column, "a time above zero");
    }
    if (reader->status == SYMFFT_OK)
        check_factors(reader, &timing);
    if (reader->status == SYMFFT_OK)
        check_memory(reader, symfft_table_add_timing(profile, &timing));
}

static void read_parameter(struct reader *reader, struct origin origin, struct profile *profile)
{
    struct parameter parameter = {.origin = origin};
    parameter.precision = read_precision(reader);
    parameter.isa = read_isa(reader);
    symfft_field_word(reader, COLUMN_PARAMETER, parameter.name, sizeof parameter.name);
    parameter.value = symfft_field_number(reader, COLUMN_VALUE);
    const char *expected = symfft_parameter_flaw(&parameter);
    if (expected)
        symfft_field_reject(reader, COLUMN_VALUE, expected);
    if (reader->status == SYMFFT_OK)
        check_memory(reader, symfft_table_add_parameter(profile, &parameter));
}

static void read_cpu(struct reader *reader, struct profile *profile)
{
    char text[PROFILE_CPU_SIZE];
    symfft_field_word(reader, COLUMN_CPU, text, sizeof text);
    if (*profile->cpu && strcmp(text, profile->cpu) != 0)
        symfft_reader_fail(reader, "cpu is %s, but %s on earlier lines", text, profile->cpu);
    memcpy(profile->cpu, text, strlen(text) + 1);
    /* Any rule that ignores the order of the rows would do. */
    symfft_csv_copy(symfft_field(reader, COLUMN_CPU_NAME), text, sizeof text);
    if (strcmp(text, profile->cpu_name) > 0)
        memcpy(profile->cpu_name, text, strlen(text) + 1);
}

/* Whether the row is a title, a note or totals, and not a damaged row of the table. Either may show
 * one sign of the table's rows: a title can be "Timing", and totals stand below the header. */
static bool is_free_text(const struct reader *reader)
{
    const struct csv_row *row = &reader->row;
    bool has_record = false, has_format = false;
    for (const char *const *record = RECORDS; *record; record++)
        has_record |= symfft_csv_begins(symfft_field(reader, COLUMN_RECORD), *record);
    for (int place = 0; place < row->count; place++)
        has_format |= symfft_csv_is(row->cells[place], PROFILE_FORMAT);
    return !symfft_csv_is(symfft_field(reader, COLUMN_FORMAT), PROFILE_FORMAT) &&
           has_record + has_format + (row->line > reader->header_line) < 2;
}

/* ---- Rows of later releases ------------------------------------------------------------------ */

/* Of "v0.1.0" and the like. */
static long version_number(const char *library)
{
    long number = 0;
    char *end = (char *)library;
    for (int part = 0; part < 3; part++)
        number = 1000 * number + (*end ? labs(strtol(end + 1, &end, 10) % 1000) : 0);
    return number;
}

static bool is_later(const struct origin *origin)
{
    return version_number(origin->library) >
           (SYMFFT_VERSION_MAJOR * 1000L + SYMFFT_VERSION_MINOR) * 1000 + SYMFFT_VERSION_PATCH;
}

/* Every release writes names and numbers that need no quotes, so these can be written back. */
static bool is_name_or_number(const struct reader *reader, struct csv_cell cell)
{
    struct csv_number number;
    if (cell.length >= PROFILE_CPU_SIZE)
        return false;
    if (cell.length > 0 && is_digit(*cell.start) && symfft_csv_number(cell, &number))
        return !number.mark || !reader->decimal_mark || number.mark == reader->decimal_mark;
    for (size_t i = 0; i < cell.length; i++) {
        const char c = to_lower(cell.start[i]);
        if (!is_lower(c) && !is_digit(c) && (i == 0 || !strchr("+.-_ ", c)))
            return false;
    }
    return true;
}

static bool may_be_later_row(const struct reader *reader, const struct origin *origin)
{
    for (enum column column = 0; column < COLUMN_COUNT; column++)
        if (column != COLUMN_CPU_NAME && !is_name_or_number(reader, symfft_field(reader, column)))
            return false;
    return reader->met_new_name || is_later(origin);
}

/* Take back the fault of a row that a later release may have written in good faith. */
static void pass_over(struct reader *reader, struct profile *profile)
{
    char cells[COLUMN_COUNT * PROFILE_CPU_SIZE], *next = cells;
    for (enum column column = 0; column < COLUMN_COUNT; column++, next += strlen(next) + 1)
        symfft_csv_copy(symfft_field(reader, column), next, PROFILE_CPU_SIZE);
    if (profile->later_count == 0)
        memcpy(profile->later_reason, reader->reason, sizeof reader->reason);
    reader->status = SYMFFT_OK;
    reader->met_new_name = false;
    *reader->reason = '\0';
    check_memory(reader,
                 symfft_table_add_later_row(profile, &(struct later_row){cells, reader->row.line}));
}

/* ---- The table ------------------------------------------------------------------------------- */

static void read_row(struct reader *reader, struct profile *profile)
{
    const struct csv_cell format = symfft_field(reader, COLUMN_FORMAT);
    if (reader->row.count == 0 || symfft_csv_is(format, symfft_column_names[COLUMN_FORMAT]))
        return;
    if (is_free_text(reader)) {
        if (!*profile->addition)
            (void)snprintf(profile->addition, sizeof profile->addition, "line %d",
                           reader->row.line);
        return;
    }
    if (format.length == 0)
        symfft_reader_fail(reader, "the row has no format: it is cut short, or lacks a cell");
    else if (!symfft_csv_is(format, PROFILE_FORMAT))
        symfft_field_reject(reader, COLUMN_FORMAT, PROFILE_FORMAT ", which this release reads");
    if (row_count(profile) == PROFILE_MAX_ROWS)
        symfft_reader_fail(reader, "a profile has at most %d rows", PROFILE_MAX_ROWS);
    struct origin origin = {.line = reader->row.line};
    read_cpu(reader, profile);
    symfft_field_word(reader, COLUMN_LIBRARY, origin.library, sizeof origin.library);
    profile->first_line = profile->first_line ? profile->first_line : origin.line;
    if (reader->status != SYMFFT_OK)
        return;
    if (symfft_field_keyword(reader, COLUMN_RECORD, RECORDS, 0) == 0)
        read_timing(reader, origin, profile);
    else
        read_parameter(reader, origin, profile);
    if (reader->status == SYMFFT_ERROR_PROFILE && may_be_later_row(reader, &origin))
        pass_over(reader, profile);
}

static void fail_as_repeat(struct reader *reader, int line, int other, const char *what)
{
    reader->row.line = line > other ? line : other;
    symfft_reader_fail(reader, "line %d has the same %s; delete one of them",
                       line > other ? other : line, what);
}

/* A release that passed a row over may have tuned its problem again. The later release's row serves. */
static void drop_earlier_repeats(struct profile *profile)
{
    size_t kept = 0;
    for (size_t i = 0; i < profile->timing_count; i++) {
        const struct timing *next = &profile->timings[i],
                            *last = kept ? &profile->timings[kept - 1] : NULL;
        const long later =
            last && symfft_timing_order(last, next) == 0
                ? version_number(next->origin.library) - version_number(last->origin.library)
                : 0;
        kept -= later > 0;
        if (later >= 0)
            profile->timings[kept++] = *next;
    }
    profile->timing_count = kept;
}

static void check_repeats(struct reader *reader, const struct profile *profile)
{
    for (size_t i = 1; i < profile->timing_count; i++) {
        const struct timing *pair = &profile->timings[i - 1];
        if (symfft_timing_order(&pair[0], &pair[1]) == 0)
            fail_as_repeat(reader, pair[0].origin.line, pair[1].origin.line, "problem");
    }
    for (size_t i = 1; i < profile->parameter_count; i++) {
        const struct parameter *pair = &profile->parameters[i - 1];
        if (symfft_parameter_order(&pair[0], &pair[1]) == 0)
            fail_as_repeat(reader, pair[0].origin.line, pair[1].origin.line, "parameter");
    }
}

static void read_table(struct reader *reader, const char *text, struct profile *profile)
{
    struct csv_cursor cursor = {text, 1, find_header(text, &reader->row)};
    if (!cursor.separator) {
        reader->row.line = 1;
        symfft_reader_fail(reader, "no header names the columns 'record' and 'format'");
        return;
    }
    read_header(reader, profile);
    if (strncmp(text, "sep=", 4) == 0) /* a hint for Excel */
        cursor.next += strcspn(text, "\r\n");
    while (*cursor.next && reader->status == SYMFFT_OK) {
        const char *fault = symfft_csv_next_row(&cursor, &reader->row);
        if (fault)
            symfft_reader_fail(reader, "%s", fault);
        else
            read_row(reader, profile);
    }
    if (row_count(profile) == 0)
        symfft_reader_fail(reader, "there are no rows besides the header");
    symfft_table_sort(profile);
    drop_earlier_repeats(profile);
    check_repeats(reader, profile);
}

static void read_text(struct reader *reader, const char *text, size_t length,
                      struct profile *profile)
{
    if (strlen(text) < length) {
        for (const char *at = text; (at = strchr(at, '\n')); at++)
            reader->row.line++;
        symfft_reader_fail(reader, "a zero byte: the file is damaged, or is not text");
    } else if (strspn(text, " \t\r\n") == length) {
        symfft_reader_fail(reader, "the file is empty");
    } else {
        read_table(reader, text, profile);
    }
}

symfft_status symfft_profile_parse(const unsigned char *bytes, size_t size, struct profile *profile,
                                   char reason[PROFILE_REASON_SIZE])
{
    struct reader reader = {.row.line = 1};
    *profile = (struct profile){0};
    size_t length = 0;
    char *text = symfft_csv_decode(bytes, size, &length);
    check_memory(&reader, text != NULL);
    if (text)
        read_text(&reader, text, length, profile);
    free(text);
    if (reader.status != SYMFFT_OK)
        symfft_table_clear(profile);
    memcpy(reason, reader.reason, PROFILE_REASON_SIZE);
    return reader.status;
}
