/* symfft-tune explain: which choice wins for one problem, and why. It saves nothing. */
#include <stdlib.h>

#include "command/commands.h"
#include "command/workload.h"
#include "profile/file.h"
#include "report/explanation.h"
#include "search/tuner.h"
#include "system.h"

static const char *const DEFAULTS[DIMENSION_COUNT] = {
    [BATCHES] = "1024", [PRECISIONS] = "f64", [LAYOUTS] = "batch", [PADDINGS] = "0"};

static void print_fits(const struct fit_quality fits[ISA_LIMIT])
{
    printf("\n");
    for (symfft_isa isa = symfft_best_isa(SYMFFT_ISA_AUTO); isa; isa = symfft_narrower_isa(isa)) {
        printf("The fitted model of %s has weight %g for untuned lengths", symfft_isa_name(isa),
               fits[isa].weight);
        if (fits[isa].error > 0)
            printf(", and %.0f%% rms error", 100 * fits[isa].error);
        printf(".\n");
    }
}

static bool explain(const struct problem *problem, const struct request *request)
{
    char path[PROFILE_PATH_SIZE], message[PROFILE_MESSAGE_SIZE];
    struct profile saved = {0};
    if (symfft_profile_find(path, message) &&
        symfft_profile_read_native(path, &saved, message) != SYMFFT_OK)
        return complain("%s", message);
    const struct job job = job_for_problem(problem);
    const double seconds = (request->quick ? QUICK_EFFORT : FULL_EFFORT).problem_seconds;
    struct tuner tuner;
    struct harness harness;
    struct search search;
    tuner_start(&tuner, &QUICK_EFFORT, (struct cores){.load = request->load}, &saved);
    const bool found = tuner_search(&tuner, &job, seconds, &harness, &search);
    if (found)
        explain_answer(&search);
    if (found)
        print_fits(tuner.fits[problem->precision]);
    if (search.tried_count > 0 && (request->all || !found))
        explain_everything(&search);
    harness_close(&harness);
    tuner_finish(&tuner);
    symfft_table_clear(&saved);
    return found;
}

int command_explain(struct request *request)
{
    bool single = request->lists[KINDS].count > 0 && request->lists[SIZES].count > 0;
    for (enum dimension dimension = 0; dimension < DIMENSION_COUNT; dimension++)
        single = single && request->lists[dimension].count <= 1;
    if (!single)
        complain("explain takes one problem, as in: symfft-tune explain --kind dst1 --size 511");
    struct workload workload;
    if (!single || !workload_make(&workload, request, DEFAULTS, false))
        return EXIT_USAGE;
    const bool found = explain(workload.problems, request);
    free(workload.problems);
    return found ? EXIT_SUCCESS : EXIT_FAILURE;
}
