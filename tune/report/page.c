#include "report/page.h"

#include <stdlib.h>
#include <string.h>

#include "names.h"
#include "report/chart.h"
#include "system.h"

/* The curves' colours are Okabe and Ito's, which stay apart under colour blindness. */
static const char HEAD[] = PAGE_START
    "\n<html lang=en><meta charset=utf-8>\n"
    "<meta name=viewport content='width=device-width, initial-scale=1'>\n"
    "<meta http-equiv=Content-Security-Policy"
    " content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
    "<title>symfft: timing tables compared</title>\n<style>\n"
    ":root { color-scheme: light dark; font: 15px/1.4 system-ui, sans-serif }\n"
    "body { max-width: 80rem; margin: 1.5rem auto; padding: 0 1rem }\n"
    "h1 { font-size: 1.5rem } h2 { font-size: 1.15rem; margin: 1.8rem 0 .6rem }\n"
    ".wide { overflow-x: auto }\n"
    "table { border-collapse: collapse; font-variant-numeric: tabular-nums }\n"
    "th, td { padding: .2rem .7rem; text-align: right; border-bottom: 1px solid #8884 }\n"
    ".text { text-align: left } td.name { min-width: 10rem; overflow-wrap: anywhere }\n"
    "th, .choice { white-space: nowrap } .choice { opacity: .7; font-size: .85em }\n"
    ".keys { position: sticky; top: 0; margin: 0; padding: .4rem 0; background: Canvas }\n"
    ".keys span { margin-right: 1.5rem; display: inline-block }\n"
    ".key { width: 28px; height: 12px; margin-right: .4rem }\n"
    ".charts { display: grid; gap: 1rem;"
    " grid-template-columns: repeat(auto-fill, minmax(18rem, 1fr)) }\n"
    "figure { margin: 0 } figcaption { text-align: center; font-size: .9rem }\n"
    "text { font-size: 12px; text-anchor: middle; fill: currentColor } .y { text-anchor: end }\n"
    ".grid { stroke: #8884 } g path { fill: currentColor }\n"
    "polyline { fill: none; stroke: currentColor; stroke-width: 1.5 }\n"
    ".limit { stroke-width: 1; stroke-dasharray: 4 3 }\n"
    ".p0 { color: #0072b2 } .p1 { color: #d55e00 } .p2 { color: #009e73 } .p3 { color: #cc79a7 }\n"
    ".p4 { color: #e69f00 } .p5 { color: #56b4e9 } .p6 { color: #888 } .p7 { color: CanvasText }\n"
    "</style>\n<h1>symfft: timing tables compared</h1>\n";

static void write_escaped(FILE *file, const char *text)
{
    for (; *text; text++)
        if (strchr("<>&\"'", *text))
            put(file, "&#%d;", *text);
        else
            put(file, "%c", *text);
}

/* A table may be pasted into a spreadsheet, so a cell never starts with free text. */
static void write_profiles(FILE *file, const struct comparison *comparison)
{
    put(file, "<div class=wide><table><tr><th>Profile<th class=text>CPU<th class=text>Source"
              "<th>Problems<th>Shared with A<th>Time over A's<br>(geometric mean)\n");
    for (int index = 0; index < comparison->count; index++) {
        const struct profile *profile = &comparison->profiles[index];
        size_t shared = 0;
        const double mean = comparison_mean(comparison, index, &shared);
        put(file, "<tr><th>");
        chart_write_key(file, index);
        put(file, "%c<td class='text name'>%s (<bdi>", 'A' + index, profile->cpu);
        write_escaped(file, profile->cpu_name);
        put(file, "</bdi>)<td class='text name'>file <bdi>");
        write_escaped(file, comparison->paths[index]);
        put(file, "</bdi><td>%zu<td>%zu<td>%s\n", profile->timing_count, shared,
            figure_label(mean, 3).text);
    }
    put(file, "</table></div>\n");
    if (*comparison_warning(comparison).text)
        put(file, "<p><b>Warning:</b> %s.</p>\n", comparison_warning(comparison).text);
}

/* What a stride has beyond the contiguous run, so that like layouts of different n share a chart. */
static ptrdiff_t padding_of(const struct problem *problem)
{
    const size_t run = problem->layout == LAYOUT_BATCH ? problem->sequences : problem->n;
    return problem->stride ? (ptrdiff_t)problem->stride - (ptrdiff_t)run : 0;
}

static bool same_chart(const struct problem *a, const struct problem *b)
{
    return a->kind == b->kind && a->precision == b->precision && a->layout == b->layout &&
           a->sequences == b->sequences && padding_of(a) == padding_of(b) &&
           a->components == b->components;
}

/* Draw the chart whose first problem is `rest[0]`, and keep in `rest` only the others. */
static size_t write_next_chart(FILE *file, const struct comparison *comparison,
                               struct problem rest[], size_t count)
{
    const struct problem first = rest[0];
    struct problem *own = resize(NULL, count, sizeof *own);
    size_t owned = 0, kept = 0;
    for (size_t i = 0; i < count; i++)
        if (same_chart(&rest[i], &first))
            own[owned++] = rest[i];
        else
            rest[kept++] = rest[i];
    put(file, "<figure><figcaption><b>%s</b> %s, %s layout, batch %zu",
        symfft_kind_name(first.kind), symfft_precision_names[first.precision],
        symfft_layout_names[first.layout], first.sequences);
    if (first.stride || first.components)
        put(file, ", stride %s at n = %zu", stride_label(&first).text, first.n);
    put(file, "</figcaption>");
    chart_write(file, comparison, own, owned);
    put(file, "</figure>\n");
    free(own);
    return kept;
}

static void write_charts(FILE *file, const struct comparison *comparison)
{
    put(file, "<section><h2>Time per element: lower is faster</h2><p class=keys>");
    for (int index = 0; index < comparison->count; index++) {
        put(file, "<span>");
        chart_write_key(file, index);
        put(file, "%c: <bdi>", 'A' + index);
        write_escaped(file, comparison_name(comparison, index).text);
        put(file, "</bdi></span>");
    }
    put(file, "<span>Dashed: one trip through the array</span></p><div class=charts>\n");
    size_t count = comparison->problems.timing_count;
    struct problem *rest = resize(NULL, count, sizeof *rest);
    for (size_t i = 0; i < count; i++)
        rest[i] = comparison->problems.timings[i].problem;
    while (count > 0)
        count = write_next_chart(file, comparison, rest, count);
    free(rest);
    put(file, "</div></section>\n");
}

static void write_problem(FILE *file, const struct comparison *comparison,
                          const struct problem *problem)
{
    put(file, "<tr><td class=text>%s<td>%zu<td>%zu<td class=text>%s<td class=text>%s<td>%s",
        symfft_kind_name(problem->kind), problem->n, problem->sequences,
        symfft_precision_names[problem->precision], symfft_layout_names[problem->layout],
        stride_label(problem).text);
    for (int index = 0; index < comparison->count; index++) {
        put(file, "<td>%s", figure_label(comparison_ns(comparison, index, problem), 3).text);
        if (index > 0)
            put(file, "<td>%s", figure_label(comparison_ratio(comparison, index, problem), 2).text);
    }
    for (int index = 0; index < comparison->count; index++)
        put(file, "<td>%s", figure_label(comparison_passes(comparison, index, problem), 1).text);
    for (int index = 0; index < comparison->count; index++) {
        const struct timing *timing = symfft_table_timing(&comparison->profiles[index], problem);
        put(file, "<td class='text choice'>%s", timing ? choice_label(&timing->choice).text : "");
    }
    put(file, "\n");
}

static void write_table(FILE *file, const struct comparison *comparison)
{
    put(file, "<h2>Every problem</h2><div class=wide><table><tr><th class=text>Kind<th>n<th>Batch"
              "<th class=text>Precision<th class=text>Layout<th>Stride");
    for (int index = 0; index < comparison->count; index++) {
        put(file, "<th>%c, ns", 'A' + index);
        if (index > 0)
            put(file, "<th>%c/A", 'A' + index);
    }
    for (int index = 0; index < comparison->count; index++)
        put(file, "<th>%c, passes", 'A' + index);
    for (int index = 0; index < comparison->count; index++)
        put(file, "<th class=text>%c's choice", 'A' + index);
    put(file, "\n");
    for (size_t i = 0; i < comparison->problems.timing_count; i++)
        write_problem(file, comparison, &comparison->problems.timings[i].problem);
    put(file, "</table></div>\n");
}

void page_write(FILE *file, const struct comparison *comparison)
{
    put(file, "%s", HEAD);
    write_profiles(file, comparison);
    write_charts(file, comparison);
    write_table(file, comparison);
    put(file, "</html>\n");
}
