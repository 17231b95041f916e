#include "program/record.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "ledger/record.h"
#include "plan/check.h"
#include "program/lines.h"
#include "system.h"

/* ---- Fields. A read that fails returns a harmless value -------------------------------------- */

/* The text after " key=", or NULL. */
static const char *find(const struct line *line, const char *key)
{
    char pattern[32];
    spell(pattern, sizeof pattern, " %s=", key);
    const char *found = strstr(line->text, pattern);
    return found ? found + strlen(pattern) : NULL;
}

/* One item of a field; `separator` comes between items. */
struct cursor {
    struct line *line;
    const char *key, *at;
    char separator;
};

static struct cursor open_field(struct line *line, const char *key, char separator)
{
    const char *at = find(line, key);
    if (!at)
        line_fail(line, "%s= is missing", key);
    return (struct cursor){line, key, at ? at : "", separator};
}

static bool is_at_end(const struct cursor *cursor) { return !*cursor->at || *cursor->at == ' '; }

static size_t item_length(const struct cursor *cursor)
{
    return strcspn(cursor->at, (char[]){' ', cursor->separator, '\0'});
}

/* Step over an item, which is a fault unless it is `good`. */
static void pass_item(struct cursor *cursor, bool good, const char *expected)
{
    const size_t length = item_length(cursor);
    if (!good)
        line_fail(cursor->line, "%s has '%.*s'; expected %s", cursor->key, (int)lesser(length, 40),
                  cursor->at, expected);
    cursor->at += length;
    cursor->at += !is_at_end(cursor);
}

static long long next_number(struct cursor *cursor, long long least, long long most)
{
    char *end = NULL, expected[80];
    errno = 0;
    const long long number = strtoll(cursor->at, &end, 10);
    const bool good = !errno && item_length(cursor) > 0 &&
                      end == cursor->at + item_length(cursor) && least <= number && number <= most;
    spell(expected, sizeof expected, "a whole number from %lld to %lld", least, most);
    pass_item(cursor, good, expected);
    return good ? number : greater(least, 0);
}

static bool is_at(const struct cursor *cursor, const char *word)
{
    return word && strlen(word) == item_length(cursor) &&
           strncmp(cursor->at, word, strlen(word)) == 0;
}

static symfft_kind next_kind(struct cursor *cursor)
{
    symfft_kind kind = SYMFFT_C2C;
    while (kind > SYMFFT_BATCH && !is_at(cursor, symfft_kind_name(kind)))
        kind--;
    pass_item(cursor, is_at(cursor, symfft_kind_name(kind)), "a kind, such as dct2 or batch");
    return kind;
}

static long long number(struct line *line, const char *key, long long least, long long most)
{
    struct cursor cursor = open_field(line, key, ' ');
    return next_number(&cursor, least, most);
}

/* Whether the field has the second of two words. */
static bool is_second(struct line *line, const char *key, const char *first, const char *second)
{
    struct cursor cursor = open_field(line, key, ' ');
    const bool found = is_at(&cursor, second);
    char expected[32];
    spell(expected, sizeof expected, "%s or %s", first, second);
    pass_item(&cursor, found || is_at(&cursor, first), expected);
    return found;
}

/* ---- Lines ----------------------------------------------------------------------------------- */

static void read_axes(struct line *line, struct job *job)
{
    struct cursor kinds = open_field(line, "kinds", ','), shape = open_field(line, "shape", 'x');
    struct cursor strides = open_field(line, "strides", ',');
    struct cursor spectral =
        open_field(line, find(line, "spectral_strides") ? "spectral_strides" : "strides", ',');
    do {
        symfft_axis *axis = &job->axes[job->rank++];
        axis->kind = next_kind(&kinds);
        axis->n = (size_t)next_number(&shape, 0, PTRDIFF_MAX);
        axis->stride = (ptrdiff_t)next_number(&strides, PTRDIFF_MIN, PTRDIFF_MAX);
        axis->spectral_stride = (ptrdiff_t)next_number(&spectral, PTRDIFF_MIN, PTRDIFF_MAX);
    } while (!is_at_end(&kinds) && job->rank < SYMFFT_MAX_RANK);
    if (!is_at_end(&kinds) || !is_at_end(&shape) || !is_at_end(&strides) || !is_at_end(&spectral))
        line_fail(line, "kinds, shape and strides must have as many items, and at most %d",
                  SYMFFT_MAX_RANK);
    if (symfft_check_axes(job->precision, job->rank, job->axes) != SYMFFT_OK)
        line_fail(line, "%s", symfft_last_error());
}

static bool is_alike(const struct recorded *a, const struct recorded *b)
{
    const struct job *x = &a->job, *y = &b->job;
    bool alike = x->rank == y->rank && x->precision == y->precision && x->order == y->order &&
                 x->scaling == y->scaling && x->threads == y->threads && a->fixed == b->fixed;
    for (int i = 0; i < x->rank && alike; i++)
        alike = x->axes[i].n == y->axes[i].n && x->axes[i].kind == y->axes[i].kind &&
                x->axes[i].stride == y->axes[i].stride &&
                x->axes[i].spectral_stride == y->axes[i].spectral_stride;
    return alike;
}

static struct recorded *find_or_add(struct recorded **list, size_t *count,
                                    const struct recorded *plan)
{
    for (size_t i = *count; i-- > 0;)
        if (is_alike(*list + i, plan))
            return *list + i;
    if (*count == RECORD_MAX_PLANS)
        return NULL;
    if (*count % 64 == 0)
        *list = resize(*list, *count + 64, sizeof *plan);
    (*list)[*count] = *plan;
    return *list + (*count)++;
}

/* A call that the library refuses is never recorded, and could not be timed. */
static void check_use(struct line *line, const struct job *job, int use, bool fixed)
{
    if (job_elements(job) == 0)
        return;
    /* A plan that is not tuned may have its parts in two arrays. */
    const bool padded = symfft_r2c_axis(job->rank, job->axes) >= 0;
    if (is_in_place(use) && !symfft_layouts_agree(job->rank, job->axes, padded) &&
        !(fixed && symfft_layouts_agree(job->rank, job->axes, false)))
        line_fail(line, "these strides cannot work in place");
    if (symfft_find_overlap(job->rank, job->axes, direction_of(use) == FORWARD).found)
        line_fail(line, "elements of the output share an address");
}

static void read_job(struct line *line, struct record *record, bool is_plan, double calls,
                     double seconds)
{
    struct recorded plan = {.fixed = number(line, "fixed", 0, 1)};
    struct job *job = &plan.job;
    job->precision = is_second(line, "precision", "f64", "f32") ? SYMFFT_F32 : SYMFFT_F64;
    if (is_plan) {
        job->order = (symfft_order)number(line, "order", 0, SYMFFT_ORDER_PERMUTED);
        job->scaling = (symfft_scaling)number(line, "scaling", 0, SYMFFT_SCALE_NONE);
    }
    job->threads = (int)number(line, "team", 1, SYMFFT_MAX_THREADS);
    read_axes(line, job);
    const size_t arrays = (size_t)number(line, "arrays", 1, INT32_MAX);
    const bool backward = is_second(line, "direction", "forward", "backward");
    const int use = use_of(backward ? BACKWARD : FORWARD, is_second(line, "place", "out", "in"));
    if (!*line->reason)
        check_use(line, job, use, plan.fixed);
    if (*line->reason)
        return;
    struct recorded *sum = is_plan ? find_or_add(&record->plans, &record->count, &plan)
                                   : find_or_add(&record->solvers, &record->solver_count, &plan);
    if (!sum) {
        line_fail(line, "a record may have at most %d different plans", RECORD_MAX_PLANS);
        return;
    }
    sum->job.arrays = greater(sum->job.arrays, arrays);
    sum->job.calls[use] += calls;
    sum->calls += calls;
    sum->seconds += seconds;
}

static bool begins_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static void read_line(struct line *line, struct record *record)
{
    if (!begins_with(line->text, RECORD_FORMAT " "))
        line_fail(line, "it does not begin with " RECORD_FORMAT);
    const bool plan = begins_with(line->text, RECORD_FORMAT " plan ");
    if (!plan && !begins_with(line->text, RECORD_FORMAT " solver "))
        line_fail(line, "it is neither of a plan nor of a solver");
    const double calls = (double)number(line, "calls", 1, INT64_MAX);
    const double seconds = 1e-9 * (double)number(line, "ns", 0, INT64_MAX);
    if (find(line, "run_ns"))
        record->run_seconds += 1e-9 * (double)number(line, "run_ns", 0, INT64_MAX);
    else
        record->lacks_run_time = true;
    if (plan || (find(line, "fixed") && number(line, "fixed", 0, 1) == 0))
        read_job(line, record, plan, calls, seconds);
    if (!plan) {
        record->solves += calls;
        record->solver_seconds += seconds;
    }
}

static int by_seconds(const void *left, const void *right)
{
    const struct recorded *a = left, *b = right;
    return (a->seconds < b->seconds) - (a->seconds > b->seconds);
}

bool record_read(FILE *file, struct record *record, char reason[PROFILE_REASON_SIZE])
{
    struct line line = {file, .reason = reason};
    *record = (struct record){0};
    *reason = '\0';
    while (line_next(&line))
        read_line(&line, record);
    record->cut_count = line.cut_count;
    record->first_cut = line.first_cut;
    if (*reason) {
        record_clear(record);
        return false;
    }
    if (record->count > 0)
        qsort(record->plans, record->count, sizeof *record->plans, by_seconds);
    if (record->solver_count > 0)
        qsort(record->solvers, record->solver_count, sizeof *record->solvers, by_seconds);
    return true;
}

void record_clear(struct record *record)
{
    free(record->plans);
    free(record->solvers);
    *record = (struct record){0};
}
