#include "command/workload.h"

#include <stdlib.h>

#include "names.h"
#include "system.h"

static bool add(struct workload *workload, struct problem problem, size_t padding)
{
    const size_t rows = problem.layout == LAYOUT_BATCH ? problem.n : problem.sequences;
    const size_t stride =
        (problem.layout == LAYOUT_BATCH ? problem.sequences : problem.n) + padding;
    problem.stride = padding ? stride : 0;
    if (symfft_period(problem.kind, problem.n) == 0) /* DCT1 of one point */
        return true;
    if (rows > MOST_TUNED_ELEMENTS / stride)
        return complain("%s is too large: n times batch may be at most %d; lower --batch",
                        problem_label(&problem).text, MOST_TUNED_ELEMENTS);
    if (workload->count == MOST_PROBLEMS)
        return complain("one run takes at most %d problems; narrow --kinds or --sizes",
                        MOST_PROBLEMS);
    workload->problems[workload->count++] = problem;
    return true;
}

static bool add_nominal(struct workload *workload, struct problem problem, size_t padding,
                        bool awkward)
{
    struct problem fast = problem;
    fast.n = problem.n + (problem.kind == SYMFFT_DCT1) - (problem.kind == SYMFFT_DST1);
    return add(workload, fast, padding) &&
           (!awkward || fast.n == problem.n || add(workload, problem, padding));
}

/* Count like an odometer. The kinds turn fastest, so that the pace of a run is even. */
static bool advance(size_t at[DIMENSION_COUNT], const struct list lists[DIMENSION_COUNT])
{
    static const enum dimension ORDER[] = {KINDS, LAYOUTS, PADDINGS, SIZES, BATCHES, PRECISIONS};
    for (size_t i = 0; i < LENGTH(ORDER); i++) {
        if (++at[ORDER[i]] < lists[ORDER[i]].count)
            return true;
        at[ORDER[i]] = 0;
    }
    return false;
}

bool workload_make(struct workload *workload, struct request *request,
                   const char *const defaults[DIMENSION_COUNT], bool awkward)
{
    const struct list *lists = request->lists;
    const bool nominal = lists[SIZES].count == 0;
    bool good = true;
    for (enum dimension dimension = 0; dimension < DIMENSION_COUNT; dimension++)
        if (lists[dimension].count == 0)
            good = good && request_add(request, dimension, defaults[dimension]);
    *workload = (struct workload){resize(NULL, MOST_PROBLEMS, sizeof(struct problem)), 0};
    size_t at[DIMENSION_COUNT] = {0};
    for (bool more = true; good && more; more = advance(at, lists)) {
        struct problem problem = {
            .kind = nth_kind(lists[KINDS].items[at[KINDS]]),
            .n = lists[SIZES].items[at[SIZES]],
            .sequences = lists[BATCHES].items[at[BATCHES]],
            .precision = (symfft_precision)lists[PRECISIONS].items[at[PRECISIONS]],
            .layout = (enum layout)lists[LAYOUTS].items[at[LAYOUTS]],
        };
        if (problem.sequences == 1 && at[LAYOUTS] + at[PADDINGS] > 0)
            continue;
        if (problem.sequences == 1) /* the layouts are the same, and the planner calls it this */
            problem.layout = LAYOUT_TRANSFORM;
        const size_t padding = problem.sequences > 1 ? lists[PADDINGS].items[at[PADDINGS]] : 0;
        good = nominal ? add_nominal(workload, problem, padding, awkward)
                       : add(workload, problem, padding);
    }
    if (good && workload->count == 0)
        good = complain("%s", symfft_status_message(SYMFFT_ERROR_DCT1_POINT));
    if (!good) {
        free(workload->problems);
        *workload = (struct workload){0};
    }
    return good;
}
