/* From a piece of a line to the equations of its two ends.
 *
 * Elimination starts at one end and works inwards. On most lines the coupling between that end and
 * the latest level decays fast, and once it is below rounding the rest of the piece cannot matter to
 * that end. So only the lines of the lowest modes are read in full. */
#include "mpi/reduce.h"

#include <float.h>
#include <string.h>

#include "bridge/mpi.h"
#include "kernels/sweep.h"

enum {
    STRIP = 16,       /* lines that are eliminated side by side, and that stop together */
    STRIPS = 16,      /* in a panel: its state fits L1, and its rows are long enough to stream */
    LEVELS_AHEAD = 4, /* to prefetch, since levels are far apart in memory */
    LEVELS_PER_TEST = 4
};

/* The equations of the level where elimination began and of the latest one, for each line. */
struct strip_state {
    double first[NUMBERS_PER_END][STRIP], latest[NUMBERS_PER_END][STRIP];
    double sigma[STRIP];
    size_t width;
    const void *f;   /* at the lowest level */
    double *reduced; /* where the equations go */
};

/* Level k counted from one end of the piece, with `upper` pointing away from that end. */
static struct level level_from(const struct pieces *pieces, enum end end, size_t k)
{
    const int axis = pieces->axis;
    const size_t index =
        end == LOW ? pieces->data.start[axis] + k : box_end(&pieces->data, axis) - 1 - k;
    const struct level level = grid_level(&pieces->grid->axes[axis], index);
    return end == LOW ? level
                      : (struct level){level.upper, level.lower, level.excess, level.weight};
}

static ptrdiff_t offset_from(const struct pieces *pieces, enum end end, size_t k)
{
    const size_t index = end == LOW ? k : pieces->data.count[pieces->axis] - 1 - k;
    return (ptrdiff_t)index * pieces->data.stride[pieces->axis];
}

/* A strip's values of f at one level as STRIP doubles: where they lie, or else in `buffer`. */
static const double *row_of(const struct pieces *pieces, const struct strip_state *strip,
                            ptrdiff_t offset, double buffer[STRIP])
{
    const symfft_precision precision = pieces->grid->precision;
    const ptrdiff_t stride = pieces->data.stride[pieces->fast];
    const void *f = const_element_at(precision, strip->f, offset);
    if (stride != 1 || strip->width < STRIP) {
        for (size_t i = 0; i < STRIP; i++)
            buffer[i] = i < strip->width ? element_get(precision, f, (ptrdiff_t)i * stride) : 0;
    } else if (precision == SYMFFT_F32) {
        for (size_t i = 0; i < STRIP; i++)
            buffer[i] = ((const float *)f)[i];
    } else {
        return f;
    }
    return buffer;
}

static void start_end(double end[NUMBERS_PER_END][STRIP], double inner, struct level level,
                      const double sigma[], const double f[])
{
    for (size_t i = 0; i < STRIP; i++) {
        end[INNER][i] = inner;
        end[EXCESS][i] = level.excess + level.weight * sigma[i];
        end[RIGHT_SIDE][i] = f[i];
    }
}

/* Eliminate the latest level, whose coupling to the next is `upper`. The first level and the next
 * one each take a share of its equation, in proportion to their coupling to it. */
static void advance(struct strip_state *restrict strip, double upper, struct level next,
                    const double *restrict f)
{
    for (size_t i = 0; i < STRIP; i++) {
        const double inner = strip->latest[INNER][i], excess = strip->latest[EXCESS][i];
        const double right_side = strip->latest[RIGHT_SIDE][i];
        const double inverse = 1 / (inner + upper + excess);
        const double to_first = strip->first[INNER][i] * inverse, to_next = next.lower * inverse;
        strip->first[INNER][i] = (to_first + LEAST_SHARE) * upper;
        strip->first[EXCESS][i] += to_first * excess;
        strip->first[RIGHT_SIDE][i] += to_first * right_side;
        strip->latest[INNER][i] = to_next * inner + LEAST_SHARE * next.lower;
        strip->latest[EXCESS][i] = to_next * excess + (next.excess + next.weight * strip->sigma[i]);
        strip->latest[RIGHT_SIDE][i] = to_next * right_side + f[i];
    }
}

static bool is_settled(const struct strip_state *strip, symfft_precision precision)
{
    const double negligible = (precision == SYMFFT_F32 ? FLT_EPSILON : DBL_EPSILON) / 8;
    for (size_t i = 0; i < STRIP; i++)
        if (strip->first[INNER][i] > negligible * strip->first[EXCESS][i])
            return false;
    return true;
}

/* Move the strips that have settled to the back. @return how many have not. */
static size_t set_aside_settled(struct strip_state *strips[], size_t count,
                                symfft_precision precision)
{
    size_t live = 0;
    for (size_t i = 0; i < count; i++) {
        struct strip_state *strip = strips[i];
        if (!is_settled(strip, precision)) {
            strips[i] = strips[live];
            strips[live++] = strip;
        }
    }
    return live;
}

/* Take `count` strips from `end` to the other end, or until they settle within `patience` levels.
 * Those that do so are moved to the back. @return how many went all the way. */
static size_t eliminate(const struct pieces *pieces, enum end end, size_t patience,
                        struct strip_state *strips[], size_t count)
{
    const symfft_precision precision = pieces->grid->precision;
    const size_t levels = pieces->data.count[pieces->axis];
    double buffer[STRIP];
    for (size_t k = 0; k < levels && count > 0; k++) {
        const struct level level = level_from(pieces, end, k);
        const double upper = k > 0 ? level_from(pieces, end, k - 1).upper : 0;
        const ptrdiff_t here = offset_from(pieces, end, k);
        const ptrdiff_t ahead = offset_from(pieces, end, lesser(k + LEVELS_AHEAD, levels - 1));
        for (size_t i = 0; i < count; i++) {
            struct strip_state *strip = strips[i];
            const double *f = row_of(pieces, strip, here, buffer);
            __builtin_prefetch(const_element_at(precision, strip->f, ahead));
            __builtin_prefetch(
                const_element_at(precision, strip->f, ahead + (ptrdiff_t)strip->width / 2));
            if (k == 0)
                start_end(strip->first, level.upper, level, strip->sigma, f);
            else if (k == 1)
                start_end(strip->latest, level.lower, level, strip->sigma, f);
            else
                advance(strip, upper, level, f);
        }
        if (k < patience && (k + 1) % LEVELS_PER_TEST == 0)
            count = set_aside_settled(strips, count, precision);
    }
    return count;
}

static void store_end(const struct pieces *pieces, const struct strip_state *strip, enum end end,
                      double equation[NUMBERS_PER_END][STRIP])
{
    const ptrdiff_t step = pieces->reduced.stride[pieces->axis];
    for (int number = 0; number < NUMBERS_PER_END; number++)
        memcpy(strip->reduced + ((int)end * NUMBERS_PER_END + number) * step, equation[number],
               strip->width * sizeof(double));

    const struct grid_axis *axis = &pieces->grid->axes[pieces->axis];
    const bool outermost = end == LOW ? pieces->data.start[pieces->axis] == 0
                                      : box_end(&pieces->data, pieces->axis) == axis->n;
    double *excess = strip->reduced + ((int)end * NUMBERS_PER_END + EXCESS) * step;
    for (size_t i = 0; outermost && axis->opening[end] > 0 && i < strip->width; i++)
        excess[i] += axis->opening[end] * open_leak(strip->sigma[i], axis->spacing * axis->spacing);
}

/* A strip that settles early must be eliminated from its other end too, which pays only before the
 * middle. An end on the grid's boundary has no neighbour to serve, so any equation will do for it. */
static void reduce_strips(const struct pieces *pieces, struct strip_state *strips[], size_t count)
{
    const size_t levels = pieces->data.count[pieces->axis];
    const enum end near = level_from(pieces, LOW, 0).lower > 0 ? LOW : HIGH;
    const enum end far = near == LOW ? HIGH : LOW;
    const bool needs_far = level_from(pieces, far, 0).lower > 0;
    const size_t complete = eliminate(pieces, near, needs_far ? levels / 2 : levels, strips, count);
    for (size_t i = 0; i < count; i++) {
        store_end(pieces, strips[i], near, strips[i]->first);
        store_end(pieces, strips[i], far, strips[i]->latest);
    }
    if (!needs_far)
        return;
    (void)eliminate(pieces, far, levels, strips + complete, count - complete);
    for (size_t i = complete; i < count; i++)
        store_end(pieces, strips[i], far, strips[i]->first);
}

struct reduction {
    const struct pieces *pieces;
    double lambda;
    const void *data;
    double *reduced;
    size_t strips_per_row;
};

static void begin_strip(const struct reduction *job, size_t index, struct strip_state *strip)
{
    const struct pieces *pieces = job->pieces;
    const struct box *data = &pieces->data;
    const int fast = pieces->fast, slow = pieces->slow;
    const size_t i = index % job->strips_per_row * STRIP, j = index / job->strips_per_row;
    const double *across = pieces->grid->axes[fast].eigenvalues + data->start[fast] + i;
    const double along = pieces->grid->axes[slow].eigenvalues[data->start[slow] + j];
    strip->width = lesser(data->count[fast] - i, STRIP);
    for (size_t line = 0; line < STRIP; line++)
        strip->sigma[line] = -(across[lesser(line, strip->width - 1)] + along) - job->lambda;
    strip->f =
        const_element_at(pieces->grid->precision, job->data,
                         (ptrdiff_t)i * data->stride[fast] + (ptrdiff_t)j * data->stride[slow]);
    strip->reduced = job->reduced + i + (ptrdiff_t)j * pieces->reduced.stride[slow];
}

static void reduce_range(void *context, int thread, size_t first, size_t end)
{
    const struct reduction *job = context;
    struct strip_state panel[STRIPS], *strips[STRIPS];
    (void)thread;
    for (; first < end; first += STRIPS) {
        const size_t count = lesser(end - first, STRIPS);
        for (size_t i = 0; i < count; i++) {
            strips[i] = &panel[i];
            begin_strip(job, first + i, strips[i]);
        }
        reduce_strips(job->pieces, strips, count);
    }
}

void symfft_reduce_pieces(const struct pieces *pieces, double lambda, const void *data,
                          double *reduced, int threads)
{
    struct reduction job = {.pieces = pieces, .lambda = lambda, .data = data};
    job.reduced = reduced;
    job.strips_per_row = divide_up(pieces->data.count[pieces->fast], STRIP);
    LENT.parallel_for(threads, job.strips_per_row * pieces->data.count[pieces->slow], reduce_range,
                      &job);
}

void symfft_reduce_decouple(const struct pieces *pieces, const double *reduced, void *data)
{
    const symfft_precision precision = pieces->grid->precision;
    const struct box *box = &pieces->data;
    const int axis = pieces->axis, fast = pieces->fast, slow = pieces->slow;
    for (ptrdiff_t end = 0; end < 2; end++) {
        const ptrdiff_t level = end * ((ptrdiff_t)box->count[axis] - 1) * box->stride[axis];
        for (ptrdiff_t j = 0; j < (ptrdiff_t)box->count[slow]; j++) {
            const double *terms =
                reduced + j * pieces->reduced.stride[slow] +
                (end * NUMBERS_PER_END + RIGHT_SIDE) * pieces->reduced.stride[axis];
            for (ptrdiff_t i = 0; i < (ptrdiff_t)box->count[fast]; i++) {
                const ptrdiff_t at = level + j * box->stride[slow] + i * box->stride[fast];
                element_set(precision, data, at, element_get(precision, data, at) - terms[i]);
            }
        }
    }
}
