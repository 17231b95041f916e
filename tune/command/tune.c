/* symfft-tune: search each problem, and add the winners to the profile. */
#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "command/commands.h"
#include "command/workload.h"
#include "machine/clock.h"
#include "progress.h"
#include "search/search.h"
#include "search/tuner.h"
#include "store/store.h"
#include "system.h"

#define COMMON_KINDS "rfft,dct1,dct2,dct3,dct4,dst1,dst2,dst3,dst4"
#define ALL_KINDS (COMMON_KINDS ",dct5,dct6,dct7,dct8,dst5,dst6,dst7,dst8")

static const char *const QUICK_DEFAULTS[DIMENSION_COUNT] = {COMMON_KINDS, "32,64,128,256,512,1024",
                                                            "1024", "f64,f32", "batch,transform"};
static const char *const FULL_DEFAULTS[DIMENSION_COUNT] = {
    ALL_KINDS, "16,32,48,64,96,128,144,192,256,360,384,512,768,1024,2048", "1024", "f64,f32",
    "batch,transform"};

static const double SECONDS_BETWEEN_SAVES = 5;

struct tally {
    size_t tuned, changed, failed;
    double log_gain;
};

static void tune_problem(struct tuner *tuner, const struct problem *problem, double seconds,
                         struct tally *tally)
{
    struct search search;
    if (search_run(&search, problem, tuner_models(tuner, problem->precision), seconds)) {
        const struct timing timing = search_timing(&search);
        require_memory(symfft_table_add_timing(&tuner->results, &timing));
        tally->tuned++;
        tally->changed += search.winner != search.untuned;
        if (search.winner != search.untuned && search.duel.median > 0)
            tally->log_gain -= log(search.duel.median);
    } else if (!interruption()) {
        tally->failed++;
    }
    search_close(&search);
}

static bool save(struct tuner *tuner, const char *path)
{
    struct profile *results = &tuner->results;
    symfft_table_sort(results);
    const bool saved = store_add(path, results);
    results->timing_count = results->parameter_count = 0;
    return saved;
}

/* A problem's share of the time grows with its size, but more slowly. */
static double share_of(const struct problem *problem)
{
    return sqrt((double)(problem->n * problem->sequences));
}

static bool tune_all(struct tuner *tuner, const struct workload *workload, const char *path,
                     struct tally *tally)
{
    const struct effort *effort = tuner->effort;
    const double deadline = clock_seconds() + effort->seconds;
    double shares = 0;
    for (size_t i = 0; i < workload->count && !interruption(); i++) {
        tuner_models(tuner, workload->problems[i].precision);
        shares += share_of(&workload->problems[i]);
    }
    const double start = clock_seconds();
    double last_save = -INFINITY;
    for (size_t i = 0; i < workload->count && !interruption(); i++) {
        const struct problem *problem = &workload->problems[i];
        const double left = fmin(deadline - clock_seconds(),
                                 effort->problem_seconds * (double)(workload->count - i));
        progress_step(problem, i, workload->count, start, left);
        tune_problem(tuner, problem, left * share_of(problem) / shares, tally);
        shares -= share_of(problem);
        if (clock_seconds() - last_save > SECONDS_BETWEEN_SAVES) {
            if (!save(tuner, path))
                return false;
            last_save = clock_seconds();
        }
    }
    progress_clear();
    return save(tuner, path);
}

static bool programs_will_read(const char *path)
{
    char found[PROFILE_PATH_SIZE], message[PROFILE_MESSAGE_SIZE];
    struct stat ours, theirs;
    return symfft_profile_find(found, message) && stat(found, &theirs) == 0 &&
           stat(path, &ours) == 0 && ours.st_ino == theirs.st_ino && ours.st_dev == theirs.st_dev;
}

static void report(const struct tally *tally, size_t total, const char *path)
{
    printf("%s %zu of %zu problems", interruption() ? "Interrupted after tuning" : "Tuned",
           tally->tuned, total);
    if (tally->tuned == 0) {
        printf("\n");
        return;
    }
    printf("; %zu beat the default, for a speed-up of %.3f (geometric mean of all)\n",
           tally->changed, exp(tally->log_gain / (double)tally->tuned));
    printf("Saved in %s\n%s\n", path,
           programs_will_read(path) ? "Programs will use it; symfft-tune show prints it"
                                    : "Programs will use it if SYMFFT_PROFILE names it");
}

static bool tune_into(const char *path, const struct workload *workload,
                      const struct effort *effort)
{
    struct profile saved;
    if (!store_inspect(path, &saved))
        return false;
    struct tuner tuner;
    struct tally tally = {0};
    tuner_start(&tuner, effort, &saved);
    printf("Tuning %zu problem%s on %s, %s\n", workload->count, workload->count == 1 ? "" : "s",
           tuner.results.cpu, tuner.topology.pinned_to >= 0 ? "pinned" : "not pinned");
    const bool done = tune_all(&tuner, workload, path, &tally);
    if (done)
        report(&tally, workload->count, path);
    tuner_finish(&tuner);
    symfft_table_clear(&saved);
    return done && tally.failed == 0;
}

int command_tune(struct request *request)
{
    struct workload workload;
    char path[PROFILE_PATH_SIZE];
    if (!workload_make(&workload, request, request->quick ? QUICK_DEFAULTS : FULL_DEFAULTS,
                       !request->quick))
        return EXIT_USAGE;
    catch_interruptions();
    const bool done = store_locate(request->output, path) &&
                      tune_into(path, &workload, request->quick ? &QUICK_EFFORT : &FULL_EFFORT);
    free(workload.problems);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
