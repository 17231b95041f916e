#include "ledger/ledger.h"

#include <errno.h>
#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <symfft.h>
#include <time.h>

#include "common/environment.h"
#include "common/host.h"
#include "common/text.h"
#include "ledger/record.h"
#include "ledger/use.h"

enum { BUCKETS = 1024, ARRAY_HASH_BITS = 12 };

struct tally {
    _Atomic int64_t calls, nanoseconds;
    atomic_int threads;
};

struct account {
    struct account *next, *next_in_bucket;
    enum subject subject;
    int number;
    size_t shape_length, recorded_length;
    struct tally tallies[USES];
    int64_t recorded[USES][2];                            /* those calls and nanoseconds, so far */
    _Atomic uint64_t arrays[(1 << ARRAY_HASH_BITS) / 64]; /* a bit for the hash of each input */
    char text[]; /* the shape, the options and the method */
};

static const struct {
    const char *listed, *recorded;
} SUBJECTS[] = {[SUBJECT_PART] = {NULL, "plan"},
                [SUBJECT_PLAN] = {"plan", "plan"},
                [SUBJECT_SOLVER] = {"solver", "solver"},
                [SUBJECT_MPI_PLAN] = {"MPI plan", NULL},
                [SUBJECT_MPI_SOLVER] = {"MPI solver", "solver"},
                [SUBJECT_STEP] = {"step", NULL},
                [SUBJECT_FFTW] = {"FFTW", NULL}};

static bool verbose, recording;
static char record_path[RECORD_PATH_SIZE];

static struct {
    pthread_mutex_t lock; /* guards the rest */
    struct account *first, **end, **buckets;
    int listed;
    bool record_failed;
    int64_t recorded_until; /* the clock, when this process began or last added to the record */
    int64_t began;
    _Atomic int64_t planning; /* nanoseconds */
} ledger = {.lock = PTHREAD_MUTEX_INITIALIZER, .end = &ledger.first};

static void lock(void) { (void)pthread_mutex_lock(&ledger.lock); }
static void release(void) { (void)pthread_mutex_unlock(&ledger.lock); }

/* The calls so far are the parent's to report. */
static void release_in_child(void)
{
    for (struct account *account = ledger.first; account; account = account->next) {
        memset(account->tallies, 0, sizeof account->tallies);
        memset(account->recorded, 0, sizeof account->recorded);
    }
    ledger.began = ledger.recorded_until = symfft_ledger_clock();
    ledger.planning = 0;
    release();
}

/* The process is about as old as the library. */
__attribute__((constructor)) static void note_start(void)
{
    ledger.began = ledger.recorded_until = symfft_ledger_clock();
}

static void read_environment(void)
{
    const char *value = symfft_getenv("SYMFFT_VERBOSE");
    verbose = value && strcmp(value, "0") != 0;
    recording = symfft_record_locate(record_path);
    if (verbose || recording)
        (void)pthread_atfork(lock, release, release_in_child);
}

bool symfft_ledger_is_kept(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, read_environment);
    return verbose || recording;
}

/* ---- Lines ----------------------------------------------------------------------------------- */

/* In one write, so that the lines of several ranks do not mix. */
static void write_line(const char *line)
{
    const int caller_errno = errno;
    const char *rank = symfft_host_rank();
    (void)fprintf(stderr, "symfft%s%s: %s\n", rank ? " rank " : "", rank ? rank : "", line);
    errno = caller_errno;
}

static void write_heading(void)
{
    char line[LEDGER_TEXT_SIZE];
    const int length = snprintf(line, sizeof line, "version=%s isa=%s, ", symfft_version(),
                                symfft_isa_name(symfft_best_isa(SYMFFT_ISA_AUTO)));
    symfft_profile_describe(line + length, sizeof line - (size_t)length);
    write_line(line);
}

/* The heading waits for the first line, since the program may load a profile of its own. */
int symfft_note(const char *line)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (!symfft_ledger_is_kept() || !verbose)
        return 0;
    if (line) {
        (void)pthread_once(&once, write_heading);
        write_line(line);
    }
    return 1;
}

/* ---- The record ------------------------------------------------------------------------------ */

/* How many different inputs would set this many bits, on average. */
static double arrays_seen(const struct account *account)
{
    const double bits = 1 << ARRAY_HASH_BITS;
    int set = 0;
    for (size_t i = 0; i < sizeof account->arrays / sizeof *account->arrays; i++)
        set += __builtin_popcountll(account->arrays[i]);
    return fmax(1, round(bits * log(bits / fmax(1, bits - set))));
}

/* Add the calls that the record lacks, and the time that the process has run. The ledger must be locked. */
static void record(struct account *account, int use)
{
    const struct tally *tally = &account->tallies[use];
    int64_t *recorded = account->recorded[use];
    const long long calls = tally->calls - recorded[0], ns = tally->nanoseconds - recorded[1];
    const char *subject = SUBJECTS[account->subject].recorded;
    if (!recording || ledger.record_failed || !subject || calls == 0)
        return;
    const int caller_errno = errno;
    const int64_t now = symfft_ledger_clock();
    char line[LEDGER_TEXT_SIZE + RECORD_PATH_SIZE];
    (void)snprintf(line, sizeof line,
                   RECORD_FORMAT " %s %.*s direction=%s place=%s team=%d arrays=%.0f run_ns=%lld"
                                 " calls=%lld ns=%lld\n",
                   subject, (int)account->recorded_length, account->text,
                   direction_of(use) == FORWARD ? "forward" : "backward",
                   is_in_place(use) ? "in" : "out", tally->threads, arrays_seen(account),
                   (long long)(now - ledger.recorded_until), calls, ns);
    ledger.recorded_until = now;
    recorded[0] += calls;
    recorded[1] += ns;
    const char *fault = symfft_record_append(record_path, line);
    if (fault) {
        ledger.record_failed = true;
        (void)snprintf(line, sizeof line, "SYMFFT_RECORD: cannot add to %s: %s", record_path,
                       fault);
        write_line(line);
    }
    errno = caller_errno;
}

/* ---- Accounts -------------------------------------------------------------------------------- */

static struct account *find_or_add(const struct account *fields, const char *text)
{
    if (!ledger.buckets && !(ledger.buckets = calloc(BUCKETS, sizeof(struct account *))))
        return NULL;
    size_t hash = 0, length = 0;
    for (; text[length]; length++)
        hash = 31 * hash + (unsigned char)text[length];
    struct account **place = &ledger.buckets[hash % BUCKETS];
    while (*place && ((*place)->subject != fields->subject || strcmp((*place)->text, text) != 0))
        place = &(*place)->next_in_bucket;
    if (*place || !(*place = calloc(1, sizeof **place + length + 1)))
        return *place;
    struct account *account = *ledger.end = *place;
    memcpy(account, fields, sizeof *fields);
    memcpy(account->text, text, length);
    account->number = SUBJECTS[account->subject].listed ? ++ledger.listed : 0;
    ledger.end = &account->next;
    return account;
}

struct account *symfft_ledger_open(enum subject subject, const char *shape, const char *options,
                                   const char *method)
{
    char joined[LEDGER_TEXT_SIZE], line[LEDGER_TEXT_SIZE + 32];
    struct text text = text_begin(joined, sizeof joined);
    text_add(&text, "%s%s", shape, options);
    const struct account fields = {
        .subject = subject, .shape_length = strlen(shape), .recorded_length = strlen(joined)};
    for (size_t length = 0; *method; method += length + (method[length] == '\n')) {
        length = strcspn(method, "\n");
        text_add(&text, "; %.*s", (int)length, method);
    }
    lock();
    struct account *account = find_or_add(&fields, joined);
    release();
    if (account && account->number > 0) {
        (void)snprintf(line, sizeof line, "%s %d: %s%s", SUBJECTS[subject].listed, account->number,
                       shape, joined + fields.recorded_length);
        symfft_note(line);
    }
    return account;
}

int64_t symfft_ledger_clock(void)
{
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

void symfft_ledger_charge_planning(int64_t began)
{
    ledger.planning += symfft_ledger_clock() - began;
}

/* Multiplying alone would spread evenly spaced arrays better than arrays_seen() expects. */
static unsigned hash_of(const void *array)
{
    uint64_t bits = (uintptr_t)array;
    for (int round = 0; round < 3; round++)
        bits = (bits ^ bits >> 29) * 0x9E3779B97F4A7C15U;
    return (unsigned)(bits >> (64 - ARRAY_HASH_BITS));
}

/* The program may never exit in good order, so the record is brought up to date each time that the
 * calls have doubled. */
void symfft_ledger_charge(struct account *account, struct use use, int64_t began)
{
    const int index = use_of(use.direction, use.in == use.out);
    const unsigned hash = hash_of(use.in);
    struct tally *tally = &account->tallies[index];
    tally->nanoseconds += symfft_ledger_clock() - began;
    if (!(account->arrays[hash / 64] >> hash % 64 & 1))
        account->arrays[hash / 64] |= (uint64_t)1 << hash % 64;
    if (tally->threads < use.threads)
        tally->threads = use.threads;
    const int64_t calls = ++tally->calls;
    if (recording && (calls & (calls - 1)) == 0) {
        lock();
        record(account, index);
        release();
    }
}

/* ---- The summary ----------------------------------------------------------------------------- */

struct total {
    const struct account *account;
    long long calls[2]; /* out of place, and in place */
    double seconds;
};

static struct total total_of(const struct account *account)
{
    struct total total = {.account = account};
    for (int use = 0; use < USES; use++) {
        total.calls[is_in_place(use)] += account->tallies[use].calls;
        total.seconds += 1e-9 * (double)account->tallies[use].nanoseconds;
    }
    return total;
}

static int by_falling_time(const void *left, const void *right)
{
    const struct total *a = left, *b = right;
    return a->seconds != b->seconds ? (a->seconds < b->seconds ? 1 : -1)
                                    : a->account->number - b->account->number;
}

static void list(const struct total *total)
{
    static const char *const PLACES[2][2] = {{"none", "in"}, {"out", "both"}};
    const struct account *account = total->account;
    const long long calls = total->calls[0] + total->calls[1];
    char line[LEDGER_TEXT_SIZE];
    if (account->subject == SUBJECT_FFTW)
        (void)snprintf(line, sizeof line, "FFTW %d: calls=%lld seconds=%.6f went to %s",
                       account->number, calls, total->seconds, account->text);
    else
        (void)snprintf(line, sizeof line, "%s %d: calls=%lld seconds=%.6f %.*s place=%s",
                       SUBJECTS[account->subject].listed, account->number, calls, total->seconds,
                       (int)account->shape_length, account->text,
                       PLACES[total->calls[0] > 0][total->calls[1] > 0]);
    if (calls > 0 || !symfft_host()->forked)
        symfft_note(line);
}

static void summarise(void)
{
    struct total *totals = calloc((size_t)ledger.listed, sizeof *totals);
    size_t count = 0;
    double seconds = 0;
    bool any_fftw = false;
    for (const struct account *account = ledger.first; totals && account; account = account->next) {
        if (account->number > 0)
            seconds += (totals[count++] = total_of(account)).seconds;
        any_fftw |= account->subject == SUBJECT_FFTW;
    }
    if (totals && (seconds > 0 || !symfft_host()->forked)) {
        qsort(totals, count, sizeof *totals, by_falling_time);
        for (size_t i = 0; i < count; i++)
            list(&totals[i]);
        const double run = 1e-9 * (double)(symfft_ledger_clock() - ledger.began);
        const double planning = 1e-9 * (double)ledger.planning;
        char line[256];
        (void)snprintf(line, sizeof line,
                       "of the whole run's %.3f s, transforms took %.3f s (%.1f%%) and planning "
                       "%.3f s (%.1f%%)%s",
                       run, seconds, 100 * seconds / run, planning, 100 * planning / run,
                       any_fftw ? "; some work went to FFTW" : "");
        symfft_note(line);
    }
    free(totals);
}

__attribute__((destructor)) static void report(void)
{
    if (!symfft_ledger_is_kept())
        return;
    lock();
    if (ledger.listed > 0 && verbose)
        summarise();
    else if (!symfft_host()->forked)
        symfft_note("no plan or solver was made");
    for (struct account *account = ledger.first; account; account = account->next)
        for (int use = 0; use < USES; use++)
            record(account, use);
    release();
}
