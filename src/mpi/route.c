#include "mpi/route.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "bridge/mpi.h"
#include "mpi/partition.h"

/* The prices of exchanges, relative to one within the rows of a process grid. */
static const double SHORT_RUNS = 1.1;  /* it cuts the contiguous axis */
static const double REBALANCED = 1.25; /* it takes no heed of the present cuts */
static const double SHORTCUT = 0.25;   /* most solves skip it */

/* A depth-first search. `trial` is the route so far. */
struct search {
    const struct domain *domain;
    const struct goal *goal;
    struct route trial, *best;
    size_t *cuts;
};

static bool allocate(struct route *route, int ranks)
{
    *route = (struct route){.r2c_stage = -1, .cost = INFINITY};
    struct box *boxes = calloc((size_t)ranks * (MAX_STAGES + 1), sizeof *boxes);
    route->real = boxes ? boxes + (ptrdiff_t)MAX_STAGES * ranks : NULL;
    for (int stage = 0; boxes && stage < MAX_STAGES; stage++)
        route->layout[stage] = boxes + (ptrdiff_t)stage * ranks;
    return boxes != NULL;
}

void symfft_route_free(struct route *route) { free(route->layout[0]); }

static void copy_layout(const struct domain *domain, struct box to[], const struct box from[])
{
    memcpy(to, from, (size_t)domain->extent.ranks * sizeof *to);
}

static void keep(struct search *search, int stages, double cost)
{
    struct route *best = search->best;
    best->stages = stages;
    best->cost = cost;
    best->shortcut = search->trial.shortcut;
    for (int stage = 0; stage < stages; stage++) {
        copy_layout(search->domain, best->layout[stage], search->trial.layout[stage]);
        best->transformed[stage] = search->trial.transformed[stage];
    }
}

/* The most by which a rank's box outgrows both its own block and the average one. That is large
 * where a short axis is cut among many ranks, and costs as much memory as time. */
static double growth(const struct domain *domain, const struct box layout[])
{
    const size_t *n = domain->extent.n;
    const double average = fmax(1, (double)(n[0] * n[1] * n[2]) / domain->extent.ranks);
    double most = 1;
    for (int rank = 0; rank < domain->extent.ranks; rank++) {
        const double allowed = fmax(average, (double)box_points(&domain->blocks[rank]));
        most = fmax(most, (double)box_points(&layout[rank]) / allowed);
    }
    return most;
}

static void visit(struct search *search, int stage, axis_set left, double cost);

/* Try each way to make `axis` uncut in the next stage. */
static void join(struct search *search, int stage, int axis, axis_set left, double cost,
                 double price)
{
    const struct domain *domain = search->domain;
    const struct box *here = search->trial.layout[stage];
    struct box *next = search->trial.layout[stage + 1];
    const axis_set uncut = symfft_layout_uncut(&domain->extent, here);
    for (int i = AXES - 1; i >= 0; i--) {
        const int instead = domain->format.order[i];
        if (!(uncut & only(instead)))
            continue;
        symfft_layout_recut(&domain->extent, here, axis, instead, next);
        const double step = price * (i == 0 ? SHORT_RUNS : 1) + growth(domain, next) - 1;
        visit(search, stage + 1, left, cost + step);
    }
    symfft_layout_balanced(&domain->extent, axis, next);
    visit(search, stage + 1, left, cost + price * REBALANCED + growth(domain, next) - 1);
}

/* Nothing is left to transform. */
static void finish(struct search *search, int stage, axis_set uncut, double cost)
{
    const struct goal *goal = search->goal;
    const struct box *here = search->trial.layout[stage];
    if (goal->joined != NO_AXIS && !(uncut & only(goal->joined))) {
        const bool shortcut =
            goal->may_partition &&
            symfft_partition_suits(search->domain, here, goal->joined, search->cuts);
        search->trial.shortcut = shortcut;
        join(search, stage, goal->joined, 0, cost, shortcut ? SHORTCUT : 1);
        search->trial.shortcut = false;
    } else if (!goal->target || symfft_layout_equal(&search->domain->extent, here, goal->target)) {
        keep(search, stage + 1, cost);
    }
}

/* The trial's layout for `stage` has just been reached, with the axes in `left` to transform. */
static void visit(struct search *search, int stage, axis_set left, double cost)
{
    if (cost >= search->best->cost)
        return;
    const struct domain *domain = search->domain;
    const struct box *here = search->trial.layout[stage], *target = search->goal->target;
    const axis_set uncut = symfft_layout_uncut(&domain->extent, here);
    search->trial.transformed[stage] = left & uncut;
    left &= ~uncut;
    if (left == 0)
        finish(search, stage, uncut, cost);

    if (target && !symfft_layout_equal(&domain->extent, here, target) &&
        (left & ~symfft_layout_uncut(&domain->extent, target)) == 0) {
        copy_layout(domain, search->trial.layout[stage + 1], target);
        visit(search, stage + 1, left, cost + 1);
    }
    for (int i = 0; i < AXES; i++)
        if (left & only(domain->format.order[i]))
            join(search, stage, domain->format.order[i], left, cost, 1);
}

static symfft_status find(struct route *route, const struct domain *domain, const struct goal *goal)
{
    const int ranks = domain->extent.ranks;
    struct search search = {.domain = domain, .goal = goal, .best = route};
    search.cuts = calloc((size_t)ranks + 1, sizeof *search.cuts);
    const bool ready = allocate(route, ranks) && allocate(&search.trial, ranks) && search.cuts;
    if (ready) {
        copy_layout(domain, search.trial.layout[0], domain->blocks);
        visit(&search, 0, goal->transformed, 0);
    }
    symfft_route_free(&search.trial);
    free(search.cuts);
    return ready ? SYMFFT_OK : out_of_memory("the search for a route");
}

/* An R2C axis goes first, so the samples are moved until it is uncut. From there on, the route is that
 * of a complex grid. */
static symfft_status find_with_r2c(struct route *route, const struct domain *domain,
                                   const struct goal *goal, const struct route *of_samples)
{
    const int first = of_samples->stages - 1;
    struct domain spectrum = symfft_spectral_domain(domain);
    spectrum.blocks = of_samples->real; /* which is spare */
    for (int rank = 0; rank < domain->extent.ranks; rank++)
        spectrum.blocks[rank] = symfft_spectral_box(domain, of_samples->layout[first][rank]);
    const symfft_status status = find(route, &spectrum, goal);
    if (status != SYMFFT_OK)
        return status;
    if (first > 0) {
        for (int stage = route->stages++; stage > 0; stage--) {
            copy_layout(domain, route->layout[stage], route->layout[stage - 1]);
            route->transformed[stage] = route->transformed[stage - 1];
        }
        copy_layout(domain, route->layout[0], domain->blocks);
        route->transformed[0] = 0;
    }
    route->r2c_stage = first;
    copy_layout(domain, route->real, of_samples->layout[first]);
    return SYMFFT_OK;
}

symfft_status symfft_route_find(struct route *route, const struct domain *domain,
                                const struct goal *goal)
{
    if (domain->r2c_axis == NO_AXIS)
        return find(route, domain, goal);
    *route = (struct route){0};
    struct route of_samples;
    symfft_status status =
        find(&of_samples, domain, &(struct goal){only(domain->r2c_axis), .joined = NO_AXIS});
    if (status == SYMFFT_OK)
        status = find_with_r2c(route, domain, goal, &of_samples);
    symfft_route_free(&of_samples);
    return status;
}
