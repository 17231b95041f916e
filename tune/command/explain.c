/* symfft-tune explain: the search for one problem, candidate by candidate. It saves nothing. */
#include <stdlib.h>

#include "command/commands.h"
#include "command/workload.h"
#include "dispatch/isa.h"
#include "names.h"
#include "profile/file.h"
#include "search/search.h"
#include "search/tuner.h"
#include "system.h"

static const char *const DEFAULTS[DIMENSION_COUNT] = {
    [BATCHES] = "1024", [PRECISIONS] = "f64", [LAYOUTS] = "batch"};

static void print_model(symfft_isa isa, const struct model *model)
{
    printf("\nModel of %s\n  caches: %.0f, %.0f and %.0f KiB\n  ns per unit:", symfft_isa_name(isa),
           model->cache_bytes[0] / 1024, model->cache_bytes[1] / 1024,
           model->cache_bytes[2] / 1024);
    for (enum term term = 0; term < TERM_COUNT; term++)
        printf("%s %s=%.3g", term % 5 == 0 && term > 0 ? "\n              " : "",
               symfft_term_name(term), model->price[term]);
    printf("\n  spills per twiddled butterfly, by radix:");
    for (int radix = 2; radix <= MAX_UNROLLED_RADIX; radix++)
        if (symfft_kernels(isa, SYMFFT_F64)->butterflies[FAMILY_TWIDDLED_ANALYSIS][radix])
            printf(" %d:%g", radix, model->spills[FAMILY_TWIDDLED_ANALYSIS][radix]);
    printf("\n");
}

static const char *remark(const struct search *search, const struct candidate *candidate)
{
    static const char *const VERDICTS[] = {
        [VERDICT_UNCHECKED] = "",
        [VERDICT_SOUND] = "",
        [VERDICT_INACCURATE] = " rejected: outside the accuracy bound",
        [VERDICT_BARRED] = " rejected: ",
        [VERDICT_WRONG] = " rejected: wrong",
        [VERDICT_UNPLANNED] = " rejected: cannot be planned",
    };
    return candidate == search->winner ? " chosen" : VERDICTS[candidate->verdict];
}

static void print_candidate(const struct search *search, struct candidate *candidate)
{
    double figures[COLUMN_PARAMETER];
    const double predicted = search_figures(search, candidate, figures);
    printf("%s %6.2f", choice_columns(&candidate->choice).text, figures[COLUMN_SPILLS]);
    for (enum column column = COLUMN_L2_BYTES; column <= COLUMN_COUNTED_MEMORY_BYTES; column++)
        printf(" %6s", figure_label(figures[column], 1).text);
    printf(" %9.3f %8s %6s%s%s%s\n", predicted, figure_label(figures[COLUMN_NS], 3).text,
           figure_label(figures[COLUMN_ERROR], 2).text,
           candidate == search->untuned ? " default" : "", remark(search, candidate),
           candidate->verdict == VERDICT_BARRED
               ? symfft_choice_flaw(&search->testbed.problem, &candidate->choice)
               : "");
}

static void print_search(struct search *search)
{
    struct candidate *sorted[MOST_TRIED];
    for (size_t i = 0; i < search->tried_count; i++)
        sorted[i] = &search->tried[i];
    qsort(sorted, search->tried_count, sizeof(struct candidate *), by_time);
    printf(
        "\nThe model ranked %zu candidates, and these %zu were tried. Figures are per element.\n\n",
        search->ranked_count, search->tried_count);
    printf("%*s %6s %s\n", (int)sizeof CHOICE_HEADING - 1, "", "",
           "-- modelled bytes -- --- counted bytes -- ------- ns -------  error");
    printf(CHOICE_HEADING " spills     L2     L3 memory     L2     L3 memory"
                          " predicted measured    eps\n");
    for (size_t i = 0; i < search->tried_count; i++)
        print_candidate(search, sorted[i]);
    if (search->duel.median > 0)
        printf("\nIn turns with the default, %s took %.3f of its time\n"
               "(quartiles %.3f and %.3f). To replace it, the upper one must be below %.2f.\n",
               choice_label(&search->challenger->choice).text, search->duel.median,
               search->duel.low, search->duel.high, 1 - LEAST_GAIN);
    if (search->winner)
        printf("\nChoice: %s\n", choice_label(&search->winner->choice).text);
}

static bool explain(const struct problem *problem, bool quick)
{
    char path[PROFILE_PATH_SIZE], message[PROFILE_MESSAGE_SIZE];
    struct profile saved = {0};
    if (symfft_profile_find(path, message) &&
        symfft_profile_read_native(path, &saved, message) != SYMFFT_OK)
        return complain("%s", message);
    printf("%s\n", problem_label(problem).text);
    struct tuner tuner;
    tuner_start(&tuner, &QUICK_EFFORT, &saved);
    const struct model *models = tuner_models(&tuner, problem->precision);
    for (symfft_isa isa = symfft_best_isa(SYMFFT_ISA_AUTO); isa; isa = symfft_narrower_isa(isa))
        print_model(isa, &models[isa]);
    struct search search;
    const bool found =
        search_run(&search, problem, models, (quick ? QUICK_EFFORT : FULL_EFFORT).problem_seconds);
    if (search.tried_count > 0)
        print_search(&search);
    search_close(&search);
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
    const bool found = explain(workload.problems, request->quick);
    free(workload.problems);
    return found ? EXIT_SUCCESS : EXIT_FAILURE;
}
