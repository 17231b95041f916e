/* symfft-tune audit: how close the search comes to an exhaustive one, and what it gains. The three
 * choices are timed afresh, so the luck that made a candidate win does not count for it. */
#include <math.h>
#include <stdlib.h>

#include "command/commands.h"
#include "command/workload.h"
#include "machine/clock.h"
#include "names.h"
#include "progress.h"
#include "search/exhaustive.h"
#include "search/tuner.h"
#include "system.h"

static const char *const DEFAULTS[DIMENSION_COUNT] = {"rfft,dct2,dst1", "32,100,256,1024", "1024",
                                                      "f64,f32",        "batch,transform", "0,8"};

struct tally {
    size_t problems, slower;
    double log_excess, log_gain; /* sums */
    double worst_excess, least_gain, most_gain;
};

static struct ratio versus(struct search *search, const struct choice *choice)
{
    if (same_choice(choice, &search->winner->choice))
        return (struct ratio){1, 1, 1, 0};
    struct candidate rival = candidate_of(choice);
    const struct ratio ratio =
        trial_compare(search->harness, search->winner, &rival, NAN, MOST_ROUNDS);
    candidate_rest(search->winner);
    candidate_rest(&rival);
    return ratio;
}

static bool audit_search(struct search *search, struct tally *tally)
{
    struct choice best;
    const size_t count = exhaustive_search(search->harness, &best);
    if (count == 0)
        return false;
    const struct ratio untuned = versus(search, &search->untuned->choice);
    const double excess = versus(search, &best).median, gain = 1 / untuned.median;
    progress_clear();
    printf("%s %s %5zu %s %6zu %10.3f %13.3f\n", problem_columns(&search->harness->problem).text,
           choice_columns(&search->winner->choice).text, search->tried_count,
           choice_columns(&best).text, count, excess, gain);
    tally->problems++;
    tally->slower += untuned.low > 1 + LEAST_GAIN;
    tally->log_excess += log(excess);
    tally->log_gain += log(gain);
    tally->worst_excess = fmax(tally->worst_excess, excess);
    tally->least_gain = fmin(tally->least_gain, gain);
    tally->most_gain = fmax(tally->most_gain, gain);
    return true;
}

static void report(const struct tally *tally)
{
    const double count = (double)tally->problems;
    printf("\nOver %zu problems:\n", tally->problems);
    printf("  tuned time over the exhaustive best: %.3f (geometric mean), at worst %.3f\n",
           exp(tally->log_excess / count), tally->worst_excess);
    printf("  speed-up over untuned: %.3f (geometric mean), from %.3f to %.3f\n",
           exp(tally->log_gain / count), tally->least_gain, tally->most_gain);
    printf("  slower than untuned beyond the noise: %zu\n", tally->slower);
}

int command_audit(struct request *request)
{
    struct workload workload;
    if (!workload_make(&workload, request, DEFAULTS, false))
        return EXIT_USAGE;
    const struct profile none = {0};
    struct tuner tuner;
    tuner_start(&tuner, request->quick ? &QUICK_EFFORT : &FULL_EFFORT,
                (struct cores){.load = request->load}, &none);
    for (size_t i = 0; i < workload.count; i++)
        tuner_models(&tuner, workload.problems[i].precision);
    printf("\n%*s %-40s %s\n", (int)sizeof PROBLEM_HEADING - 1, "", "tuned", "exhaustive");
    printf(PROBLEM_HEADING " " CHOICE_HEADING " tried " CHOICE_HEADING
                           "  tried tuned/best untuned/tuned\n");
    struct tally tally = {.least_gain = INFINITY};
    const double start = clock_seconds();
    for (size_t i = 0; i < workload.count; i++) {
        const struct problem *problem = &workload.problems[i];
        const struct job job = job_for_problem(problem);
        struct harness harness;
        struct search search;
        progress_step(problem, i, workload.count, start, 5 * (double)workload.count);
        if (tuner_search(&tuner, &job, tuner.effort->problem_seconds, &harness, &search))
            audit_search(&search, &tally);
        harness_close(&harness);
    }
    if (tally.problems > 0)
        report(&tally);
    tuner_finish(&tuner);
    free(workload.problems);
    return tally.problems == workload.count ? EXIT_SUCCESS : EXIT_FAILURE;
}
