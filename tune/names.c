#include "names.h"

#include <math.h>
#include <string.h>

#include "plan/plan.h"
#include "system.h"

struct label problem_label(const struct problem *problem)
{
    struct label label;
    struct text text = text_begin(label.text, sizeof label.text);
    text_add(&text, "%s n=%zu batch=%zu %s layout=%s", symfft_kind_name(problem->kind), problem->n,
             problem->sequences, symfft_precision_names[problem->precision],
             symfft_layout_names[problem->layout]);
    if (problem->stride)
        text_add(&text, " stride=%zu", problem->stride);
    if (problem->components)
        text_add(&text, " components=%d", problem->components);
    return label;
}

struct label problem_columns(const struct problem *problem)
{
    struct label label;
    spell(label.text, sizeof label.text, "%-4s %7zu %7zu %-4s %-9s %7s",
          symfft_kind_name(problem->kind), problem->n, problem->sequences,
          symfft_precision_names[problem->precision], symfft_layout_names[problem->layout],
          stride_label(problem).text);
    return label;
}

struct label stride_label(const struct problem *problem)
{
    struct label label;
    struct text text = text_begin(label.text, sizeof label.text);
    if (problem->stride)
        text_add(&text, "%zu", problem->stride);
    else
        text_add(&text, problem->components ? "dense" : "-");
    if (problem->components)
        text_add(&text, "/%d", problem->components);
    return label;
}

struct label job_label(const struct job *job)
{
    struct label label;
    struct text text = text_begin(label.text, sizeof label.text);
    text_add(&text, "%s ", symfft_precision_names[job->precision]);
    symfft_spell_axes(&text, job->rank, job->axes);
    return label;
}

struct label choice_label(const struct choice *choice)
{
    struct label label;
    spell(label.text, sizeof label.text, "%s %s %s tile=%d%s%s", symfft_isa_name(choice->isa),
          symfft_path_names[choice->path], factors_label(choice).text, choice->tile,
          choice->prefetch ? " prefetch=" : "",
          choice->prefetch ? symfft_prefetch_names[choice->prefetch] : "");
    return label;
}

struct label choice_columns(const struct choice *choice)
{
    struct label label;
    spell(label.text, sizeof label.text, "%-6s %-7s %-14s %4d%c", symfft_isa_name(choice->isa),
          symfft_path_names[choice->path], factors_label(choice).text, choice->tile,
          " -+~"[choice->prefetch]);
    return label;
}

struct label factors_label(const struct choice *choice)
{
    struct label label = {""};
    for (int i = 0; i < choice->factor_count; i++) {
        const size_t used = strlen(label.text);
        spell(label.text + used, sizeof label.text - used, "%c%d", i > 0 ? 'x' : 'r',
              choice->factors[i]);
    }
    return label;
}

struct label figure_label(double figure, int decimals)
{
    struct label label = {"-"};
    if (figure != NO_FIGURE && isfinite(figure))
        spell(label.text, sizeof label.text, figure < 1e6 ? "%.*f" : "%.*e", decimals, figure);
    return label;
}

double measured_bytes(const double figures[COLUMN_PARAMETER], int level)
{
    const double counted = figures[COLUMN_COUNTED_L2_BYTES + level];
    return counted != NO_FIGURE ? counted : figures[COLUMN_REPLAYED_L2_BYTES + level];
}

double passes_of(const double figures[COLUMN_PARAMETER])
{
    return figures[COLUMN_PASS_NS] > 0 ? figures[COLUMN_NS] / figures[COLUMN_PASS_NS] : NO_FIGURE;
}

struct origin this_origin(void)
{
    struct origin origin = {.line = 0};
    spell(origin.library, sizeof origin.library, "v%s", symfft_version());
    return origin;
}
