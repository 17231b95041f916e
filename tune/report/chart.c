#include "report/chart.h"

#include <math.h>

#include "names.h"
#include "system.h"

enum { WIDTH = 360, HEIGHT = 230, LEFT = 52, RIGHT = 340, TOP = 10, BOTTOM = 190 };

/* Paths about the current point: circle, square, triangle and diamond. */
static const char *const MARKS[] = {"m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0z", "m-3-3h6v6h-6z",
                                    "m0-4l4 7h-8z", "m0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z"};

/* n is logarithmic, between two powers of two. Time is linear from zero, in whole steps. */
struct scales {
    int first_octave, last_octave;
    double step;
    int steps;
};

static double x_of(const struct scales *scales, double n)
{
    return LEFT + (RIGHT - LEFT) * (log2(n) - scales->first_octave) /
                      (scales->last_octave - scales->first_octave);
}

static double y_of(const struct scales *scales, double ns)
{
    return BOTTOM - (BOTTOM - TOP) * ns / (scales->step * scales->steps);
}

static struct scales scales_for(const struct comparison *comparison,
                                const struct problem problems[], size_t count)
{
    double most = 0;
    for (size_t i = 0; i < count; i++)
        for (int index = 0; index < comparison->count; index++)
            most = fmax(most, comparison_ns(comparison, index, &problems[i]));
    /* A length such as 31 or 1025 is not worth another octave. */
    struct scales scales = {.first_octave = (int)floor(log2((double)problems[0].n) + 0.1),
                            .last_octave = (int)ceil(log2((double)problems[count - 1].n) - 0.1)};
    if (scales.last_octave <= scales.first_octave)
        scales.last_octave = scales.first_octave + 1;
    const double decade = pow(10, floor(log10(most / 5))), least = most / 5 / decade;
    scales.step = decade * (least > 2 ? 5 * ceil(least / 5) : 2); /* 2, 5 or 10 */
    scales.steps = (int)ceil(most / scales.step);
    return scales;
}

static void write_axes(FILE *file, const struct scales *scales)
{
    for (int i = 0; i <= scales->steps; i++) {
        const double y = y_of(scales, i * scales->step);
        put(file, "<path class=grid d='M%d %.1fH%d'/><text class=y x=%d y=%.1f>%g</text>", LEFT, y,
            RIGHT, LEFT - 10, y + 4, i * scales->step);
    }
    const int stride = 1 + (scales->last_octave - scales->first_octave) / 8;
    for (int octave = scales->first_octave; octave <= scales->last_octave; octave += stride) {
        const double n = ldexp(1, octave), x = x_of(scales, n);
        put(file, "<path class=grid d='M%.1f %dV%d'/><text x=%.1f y=%d>%.0f</text>", x, TOP, BOTTOM,
            x, BOTTOM + 16, n);
    }
    put(file, "<text x=%d y=%d>n</text>", (LEFT + RIGHT) / 2, HEIGHT - 6);
    put(file, "<text transform='translate(11 %d) rotate(-90)'>ns per element</text>\n",
        (TOP + BOTTOM) / 2);
}

static void write_line(FILE *file, const struct scales *scales, const struct profile *profile,
                       enum column column, const struct problem problems[], size_t count)
{
    put(file, "<polyline%s points='", column == COLUMN_NS ? "" : " class=limit");
    for (size_t i = 0; i < count; i++) {
        const struct timing *timing = symfft_table_timing(profile, &problems[i]);
        if (timing && timing->figures[column] > 0)
            put(file, "%.1f,%.1f ", x_of(scales, (double)problems[i].n),
                y_of(scales, timing->figures[column]));
    }
    put(file, "'/>\n");
}

static void write_curve(FILE *file, const struct scales *scales, const struct profile *profile,
                        int index, const struct problem problems[], size_t count)
{
    put(file, "<g class=p%d>", index);
    write_line(file, scales, profile, COLUMN_PASS_NS, problems, count);
    write_line(file, scales, profile, COLUMN_NS, problems, count);
    for (size_t i = 0; i < count; i++) {
        const struct timing *timing = symfft_table_timing(profile, &problems[i]);
        if (timing)
            put(file, "<path d='M%.1f %.1f%s'><title>%c: n=%zu, %.3f ns, %s</title></path>\n",
                x_of(scales, (double)problems[i].n), y_of(scales, timing->figures[COLUMN_NS]),
                MARKS[(size_t)index % LENGTH(MARKS)], 'A' + index, problems[i].n,
                timing->figures[COLUMN_NS], choice_label(&timing->choice).text);
    }
    put(file, "</g>");
}

void chart_write(FILE *file, const struct comparison *comparison, const struct problem problems[],
                 size_t count)
{
    const struct scales scales = scales_for(comparison, problems, count);
    put(file, "<svg viewBox='0 0 %d %d' role=img aria-label='Time per element against n'>", WIDTH,
        HEIGHT);
    write_axes(file, &scales);
    for (int index = 0; index < comparison->count; index++)
        write_curve(file, &scales, &comparison->profiles[index], index, problems, count);
    put(file, "</svg>");
}

void chart_write_key(FILE *file, int index)
{
    put(file,
        "<svg class=key viewBox='0 0 28 12' aria-hidden=true><g class=p%d>"
        "<polyline points='0,6 28,6'/><path d='M14 6%s'/></g></svg>",
        index, MARKS[(size_t)index % LENGTH(MARKS)]);
}
