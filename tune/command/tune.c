/* symfft-tune: search each problem, and add the winners to the profile. */
#include <math.h>
#include <stdlib.h>

#include "command/commands.h"
#include "command/workload.h"
#include "machine/clock.h"
#include "progress.h"
#include "search/tuner.h"
#include "store/store.h"
#include "system.h"

#define COMMON_KINDS "rfft,c2c,dct1,dct2,dct3,dct4,dst1,dst2,dst3,dst4"
#define ALL_KINDS (COMMON_KINDS ",dct5,dct6,dct7,dct8,dst5,dst6,dst7,dst8")

static const char *const QUICK_DEFAULTS[DIMENSION_COUNT] = {
    COMMON_KINDS, "32,64,128,256,512,1024", "1024", "f64,f32", "batch,transform", "0"};
static const char *const FULL_DEFAULTS[DIMENSION_COUNT] = {
    ALL_KINDS,
    "16,32,48,64,96,128,144,192,256,360,384,512,768,1024,2048",
    "1024",
    "f64,f32",
    "batch,transform",
    "0"};

static const double SECONDS_BETWEEN_SAVES = 5;

struct tally {
    size_t tuned, changed, failed;
    double log_gain;
};

static void tune_problem(struct tuner *tuner, const struct problem *problem, double seconds,
                         struct tally *tally)
{
    const struct job job = job_for_problem(problem);
    struct harness harness;
    struct search search;
    if (tuner_search(tuner, &job, seconds, &harness, &search)) {
        const struct timing timing = search_timing(&search);
        tuner_keep(tuner, &timing);
        tally->tuned++;
        tally->changed += search.winner != search.untuned;
        if (search.winner != search.untuned && search.ratio.median > 0)
            tally->log_gain -= log(search.ratio.median);
    } else if (!interruption()) {
        tally->failed++;
    }
    harness_close(&harness);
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
            if (!tuner_save(tuner, path))
                return false;
            last_save = clock_seconds();
        }
    }
    progress_clear();
    return tuner_save(tuner, path);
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
    store_announce(path);
}

static bool tune_into(const char *path, const struct workload *workload,
                      const struct request *request)
{
    struct profile saved;
    if (!store_inspect(path, &saved))
        return false;
    struct tuner tuner;
    struct tally tally = {0};
    tuner_start(&tuner, request->quick ? &QUICK_EFFORT : &FULL_EFFORT,
                (struct cores){.load = request->load}, &saved);
    printf("Tuning %zu problem%s on %s\n", workload->count, workload->count == 1 ? "" : "s",
           tuner_label(&tuner).text);
    const bool done = tune_all(&tuner, workload, path, &tally);
    if (done)
        report(&tally, workload->count, path);
    tuner_finish(&tuner);
    symfft_table_clear(&saved);
    return done && tally.failed == 0;
}

int command_tune(struct request *request)
{
    if (request->from)
        return command_from(request);
    struct workload workload;
    char path[PROFILE_PATH_SIZE];
    if (!workload_make(&workload, request, request->quick ? QUICK_DEFAULTS : FULL_DEFAULTS,
                       !request->quick))
        return EXIT_USAGE;
    catch_interruptions();
    const bool done = store_locate(request->output, path) && tune_into(path, &workload, request);
    free(workload.problems);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
