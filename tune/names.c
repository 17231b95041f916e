#include "names.h"

#include <math.h>
#include <string.h>

#include "system.h"

struct label problem_label(const struct problem *problem)
{
    struct label label;
    spell(label.text, sizeof label.text, "%s n=%zu batch=%zu %s layout=%s",
          symfft_kind_name(problem->kind), problem->n, problem->sequences,
          symfft_precision_names[problem->precision], symfft_layout_names[problem->layout]);
    return label;
}

struct label problem_columns(const struct problem *problem)
{
    struct label label;
    spell(label.text, sizeof label.text, "%-4s %7zu %7zu %-4s %-9s",
          symfft_kind_name(problem->kind), problem->n, problem->sequences,
          symfft_precision_names[problem->precision], symfft_layout_names[problem->layout]);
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
          " -+"[choice->prefetch]);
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

struct origin this_origin(void)
{
    struct origin origin = {.line = 0};
    spell(origin.library, sizeof origin.library, "v%s", symfft_version());
    return origin;
}
