#include "report/explanation.h"

#include <math.h>
#include <stdlib.h>

#include "names.h"
#include "system.h"

static const char *const SOURCES[CACHE_LEVELS] = {"L2", "L3", "memory"};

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

static void print_remarks(const struct search *search, const struct candidate *candidate)
{
    printf("%s%s%s\n", candidate == search->untuned ? " default" : "", remark(search, candidate),
           candidate->verdict == VERDICT_BARRED
               ? symfft_choice_flaw(&search->harness->problem, &candidate->choice)
               : "");
}

/* ---- The answer ------------------------------------------------------------------------------ */

typedef double row[COLUMN_PARAMETER];

/* The gap is split by measurement, into time in cache and time lost to memory. Beside each part
 * stands the count that bears on it. */
static void print_reason(const row best, const row second)
{
    const double gap = second[COLUMN_NS] - best[COLUMN_NS];
    const double memory = second[COLUMN_MEMORY_NS] - best[COLUMN_MEMORY_NS];
    if (gap < LEAST_GAIN * best[COLUMN_NS])
        printf(
            "Why:       they are level within the noise. A tie goes to the default, or else to the"
            " lesser loss to memory.\n");
    else
        printf("Why:       it gains %.3f ns, mostly %s.\n", gap,
               memory > gap / 2 ? "by waiting less for memory" : "by less work on data in cache");
    printf("           In cache it takes %.3f ns against %.3f, with %.2f spills against %.2f.\n",
           best[COLUMN_NS] - best[COLUMN_MEMORY_NS], second[COLUMN_NS] - second[COLUMN_MEMORY_NS],
           best[COLUMN_SPILLS], second[COLUMN_SPILLS]);
    printf("           It loses %.3f ns to memory against %.3f, and fetches",
           best[COLUMN_MEMORY_NS], second[COLUMN_MEMORY_NS]);
    for (int level = 0; level < CACHE_LEVELS; level++)
        printf("%s %s%s from %s against %s",
               level == 0   ? ""
               : level == 1 ? ",\n          "
                            : ", and",
               figure_label(measured_bytes(best, level), 1).text, level == 0 ? " bytes" : "",
               SOURCES[level], figure_label(measured_bytes(second, level), 1).text);
    printf(".\n");
}

static void print_finalist(const struct search *search, const struct candidate *candidate,
                           const row figures)
{
    printf("%s %8.3f %9s %6.2f", choice_columns(&candidate->choice).text, figures[COLUMN_NS],
           figure_label(figures[COLUMN_MEMORY_NS], 3).text, figures[COLUMN_SPILLS]);
    for (int level = 0; level < CACHE_LEVELS; level++)
        printf(" %6s", figure_label(measured_bytes(figures, level), 1).text);
    printf(" %6s", figure_label(figures[COLUMN_ERROR], 2).text);
    print_remarks(search, candidate);
}

void explain_answer(const struct search *search)
{
    const struct race *final = &search->final;
    const struct timing timing = search_timing(search);
    row rows[MOST_RUNNERS] = {{0}};
    const double *second = NULL;
    for (size_t i = 0; i < final->count; i++) {
        if (final->runners[i] != search->winner)
            search_figures(search, final->runners[i], true, rows[i]);
        second = final->runners[i] == search->runner_up ? rows[i] : second;
    }
    printf("Choice:    %s, %.3f ns per element\n", choice_label(&timing.choice).text,
           timing.figures[COLUMN_NS]);
    if (second) {
        printf("Runner-up: %s, %.3f ns (%+.1f%%)\n", choice_label(&search->runner_up->choice).text,
               second[COLUMN_NS], 100 * (second[COLUMN_NS] / timing.figures[COLUMN_NS] - 1));
        print_reason(timing.figures, second);
    }
    if (search->ratio.rounds > 0)
        printf("Default:   in %d turns with it, the choice took %.3f of its time (%.3f to %.3f)\n",
               search->ratio.rounds, search->ratio.median, search->ratio.low, search->ratio.high);
    printf(
        "Limit:     one trip through the array takes %.3f ns; the choice takes %.1f times that\n",
        timing.figures[COLUMN_PASS_NS], passes_of(timing.figures));

    printf("\nThe final of %s, per element.\nBytes are", problem_label(&timing.problem).text);
    for (int level = 0; level < CACHE_LEVELS; level++)
        printf("%s %s for %s", level ? "," : "",
               timing.figures[COLUMN_COUNTED_L2_BYTES + level] >= 0 ? "counted" : "replayed",
               SOURCES[level]);
    printf(".\n\n" CHOICE_HEADING "       ns to memory spills     L2     L3 memory  error\n");
    for (size_t i = 0; i < final->count; i++)
        print_finalist(search, final->runners[i],
                       final->runners[i] == search->winner ? timing.figures : rows[i]);
}

/* ---- Everything ------------------------------------------------------------------------------ */

static void print_model(symfft_isa isa, const struct model *model)
{
    printf("\nModel of %s\n  caches act as: %.0f, %.0f and %.0f KiB\n  ns per unit:",
           symfft_isa_name(isa), model->cache_bytes[0] / 1024, model->cache_bytes[1] / 1024,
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

static void print_candidate(const struct search *search, struct candidate *candidate)
{
    row figures;
    const double predicted = search_figures(search, candidate, false, figures);
    printf("%s %6.2f", choice_columns(&candidate->choice).text, figures[COLUMN_SPILLS]);
    for (int level = 0; level < CACHE_LEVELS; level++)
        printf(" %6.1f", figures[COLUMN_L2_BYTES + level] / 2);
    printf(" %9.3f %8s %6s", predicted, figure_label(figures[COLUMN_NS], 3).text,
           figure_label(figures[COLUMN_ERROR], 2).text);
    print_remarks(search, candidate);
}

void explain_everything(struct search *search)
{
    for (symfft_isa isa = symfft_best_isa(SYMFFT_ISA_AUTO); isa; isa = symfft_narrower_isa(isa))
        print_model(isa, &search->models[isa]);
    struct candidate *sorted[MOST_TRIED];
    for (size_t i = 0; i < search->tried_count; i++)
        sorted[i] = &search->tried[i];
    qsort(sorted, search->tried_count, sizeof(struct candidate *), by_time);
    printf("\nThe model ranked %zu candidates, and these %zu were tried. A finalist has its median "
           "time,\n"
           "and any other its least of a few.\n\n",
           search->ranked_count, search->tried_count);
    printf("%*s %6s %s\n", (int)sizeof CHOICE_HEADING - 1, "", "",
           "-- modelled bytes -- ------- ns -------  error");
    printf(CHOICE_HEADING " spills     L2     L3 memory predicted measured    eps\n");
    for (size_t i = 0; i < search->tried_count; i++)
        print_candidate(search, sorted[i]);
}
