#include "search/trips.h"

#include "plan/plan.h"
#include "poisson/solver/solver.h"
#include "search/trial.h"
#include "system.h"

enum { ROUNDS = 24 };

static enum trips opposite(enum trips trips)
{
    return trips == TRIPS_JOINED ? TRIPS_APART : TRIPS_JOINED;
}

/* The first of the pair has the verdict's trips, and the second the others. */
static struct trips_verdict settle(struct trips_verdict verdict, const struct job *job,
                                   const struct machine *machine, const struct profile *settled,
                                   struct candidate pair[2])
{
    const enum trips earlier = symfft_table_trips(settled, &verdict.slabs);
    if (earlier)
        return (struct trips_verdict){.trips = earlier, .ratio = 1};
    struct harness harness;
    const bool open = harness_open(&harness, job, machine) == NULL;
    if (open) {
        const struct ratio ratio =
            trial_compare(&harness, &pair[1], &pair[0], 1 - LEAST_GAIN, ROUNDS);
        if (is_won(&ratio))
            verdict = (struct trips_verdict){verdict.slabs, opposite(verdict.trips), ratio.median};
    }
    harness_close(&harness);
    candidate_rest(&pair[0]);
    candidate_rest(&pair[1]);
    return open && !interruption() ? verdict : (struct trips_verdict){.ratio = 1};
}

/* A slab may need other tiles than the whole array, so the model chooses for both. */
struct trips_verdict trips_of_plan(const struct job *job, const struct machine *machine,
                                   const struct profile *settled)
{
    struct job jobs[] = {*job, *job};
    struct candidate pair[] = {{.job = &jobs[0]}, {.job = &jobs[1]}};
    for (int stage = 0; stage < SYMFFT_MAX_RANK; stage++)
        jobs[0].choices[stage] = jobs[1].choices[stage] = (struct choice){0};
    struct trips_verdict verdict = {.ratio = 1};
    symfft_plan *plan = job_plan(&jobs[0], NULL);
    if (plan)
        verdict = (struct trips_verdict){plan->slabs, plan_trips(plan), 1};
    symfft_plan_destroy(plan);
    jobs[1].trips = opposite(verdict.trips);
    return verdict.slabs.count > 0 ? settle(verdict, job, machine, settled, pair) : verdict;
}

static bool find_boundaries(symfft_kind wanted, symfft_grid_axis *axis)
{
    symfft_kind kind = SYMFFT_BATCH;
    for (axis->low = SYMFFT_CYCLIC; axis->low < SYMFFT_UNBOUNDED; axis->low++)
        for (axis->high = SYMFFT_CYCLIC; axis->high < SYMFFT_UNBOUNDED; axis->high++)
            if (symfft_kind_for_boundaries(axis->low, axis->high, &kind) == SYMFFT_OK &&
                kind == wanted)
                return true;
    return false;
}

static symfft_poisson *solver_for(const struct job *job)
{
    symfft_grid_axis axes[SYMFFT_MAX_RANK];
    for (int a = 0; a < job->rank; a++) {
        axes[a] = (symfft_grid_axis){job->axes[a].n, job->axes[a].stride, .spacing = 1};
        if (!find_boundaries(job->axes[a].kind, &axes[a]))
            return NULL;
    }
    symfft_poisson *solver = NULL;
    (void)symfft_poisson_create(&solver, job->precision, job->rank, axes,
                                &(symfft_options){.threads = job->threads});
    return solver;
}

struct trips_verdict trips_of_solver(const struct job *job, const struct machine *machine,
                                     const struct profile *settled)
{
    symfft_poisson *present = solver_for(job), *other = solver_for(job);
    struct trips_verdict verdict = {.ratio = 1};
    if (present && other && present->methods->slabs.count > 0) {
        verdict = (struct trips_verdict){present->methods->slabs, present->methods->trips, 1};
        other->methods->trips = opposite(verdict.trips);
        verdict = settle(verdict, job, machine, settled,
                         (struct candidate[]){{.solver = present}, {.solver = other}});
    }
    symfft_poisson_destroy(present);
    symfft_poisson_destroy(other);
    return verdict;
}
