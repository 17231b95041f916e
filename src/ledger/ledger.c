#include "ledger/ledger.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <symfft.h>
#include <time.h>

#include "common/environment.h"
#include "common/host.h"
#include "common/text.h"

struct tally {
    _Atomic int64_t calls, nanoseconds;
};

struct account {
    struct account *next, *next_in_bucket;
    enum subject subject;
    int number;
    size_t shape_length;
    struct tally tallies[2]; /* by direction */
    char text[];             /* the shape, and then the method */
};

enum { BUCKETS = 1024 };

static const char *const SUBJECTS[] = {[SUBJECT_PLAN] = "plan",
                                       [SUBJECT_SOLVER] = "solver",
                                       [SUBJECT_MPI_PLAN] = "MPI plan",
                                       [SUBJECT_MPI_SOLVER] = "MPI solver"};

static bool verbose;

static struct {
    pthread_mutex_t lock; /* guards the rest */
    struct account *first, **end, **buckets;
    int listed;
} ledger = {.lock = PTHREAD_MUTEX_INITIALIZER, .end = &ledger.first};

static void lock(void) { (void)pthread_mutex_lock(&ledger.lock); }
static void release(void) { (void)pthread_mutex_unlock(&ledger.lock); }

/* The calls so far are the parent's to report. */
static void release_in_child(void)
{
    for (struct account *account = ledger.first; account; account = account->next)
        memset(account->tallies, 0, sizeof account->tallies);
    release();
}

static void read_environment(void)
{
    const char *value = symfft_getenv("SYMFFT_VERBOSE");
    verbose = value && strcmp(value, "0") != 0;
    if (verbose)
        (void)pthread_atfork(lock, release, release_in_child);
}

bool symfft_ledger_is_kept(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, read_environment);
    return verbose;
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
    if (!symfft_ledger_is_kept())
        return 0;
    if (line) {
        (void)pthread_once(&once, write_heading);
        write_line(line);
    }
    return 1;
}

/* ---- Accounts -------------------------------------------------------------------------------- */

static struct account *find_or_add(enum subject subject, const char *text, size_t shape_length)
{
    if (!ledger.buckets && !(ledger.buckets = calloc(BUCKETS, sizeof(struct account *))))
        return NULL;
    size_t hash = 0, length = 0;
    for (; text[length]; length++)
        hash = 31 * hash + (unsigned char)text[length];
    struct account **place = &ledger.buckets[hash % BUCKETS];
    while (*place && ((*place)->subject != subject || strcmp((*place)->text, text) != 0))
        place = &(*place)->next_in_bucket;
    if (*place || !(*place = calloc(1, sizeof **place + length + 1)))
        return *place;
    struct account *account = *ledger.end = *place;
    ledger.end = &account->next;
    account->subject = subject;
    account->number = subject == SUBJECT_PART ? 0 : ++ledger.listed;
    account->shape_length = shape_length;
    memcpy(account->text, text, length);
    return account;
}

struct account *symfft_ledger_open(enum subject subject, const char *shape, const char *method)
{
    char joined[LEDGER_TEXT_SIZE], line[LEDGER_TEXT_SIZE + 32];
    struct text text = text_begin(joined, sizeof joined);
    text_add(&text, "%s", shape);
    for (size_t length = 0; *method; method += length + (method[length] == '\n')) {
        length = strcspn(method, "\n");
        text_add(&text, "; %.*s", (int)length, method);
    }
    lock();
    struct account *account = find_or_add(subject, joined, strlen(shape));
    release();
    if (account && subject != SUBJECT_PART) {
        (void)snprintf(line, sizeof line, "%s %d: %s", SUBJECTS[subject], account->number, joined);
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

void symfft_ledger_charge(struct account *account, struct use use, int64_t began)
{
    struct tally *tally = &account->tallies[use.direction];
    tally->nanoseconds += symfft_ledger_clock() - began;
    tally->calls++;
}

__attribute__((destructor)) static void report(void)
{
    if (!symfft_ledger_is_kept())
        return;
    lock();
    if (ledger.listed == 0 && !symfft_host_is_forked())
        symfft_note("no plan or solver was made");
    for (const struct account *account = ledger.first; account; account = account->next) {
        const struct tally *tallies = account->tallies;
        const long long calls = tallies[FORWARD].calls + tallies[BACKWARD].calls;
        if (account->subject == SUBJECT_PART || (calls == 0 && symfft_host_is_forked()))
            continue;
        char line[LEDGER_TEXT_SIZE];
        (void)snprintf(line, sizeof line, "%s %d: calls=%lld seconds=%.6f %.*s",
                       SUBJECTS[account->subject], account->number, calls,
                       1e-9 *
                           (double)(tallies[FORWARD].nanoseconds + tallies[BACKWARD].nanoseconds),
                       (int)account->shape_length, account->text);
        symfft_note(line);
    }
    release();
}
