#include "search/job.h"

#include "plan/plan.h"

static const double LEAST_SHARE = 0.02;

struct job job_for_problem(const struct problem *problem)
{
    const symfft_axis batch = {SYMFFT_BATCH, problem->sequences, 1, 0};
    const symfft_axis transform = {problem->kind, problem->n, 1, 0};
    const bool batch_first = problem->layout == LAYOUT_BATCH;
    struct job job = {.precision = problem->precision,
                      .rank = 2,
                      .axes = {batch_first ? batch : transform, batch_first ? transform : batch},
                      .threads = 1,
                      .arrays = 1};
    job.axes[1].stride = (ptrdiff_t)(problem->stride ? problem->stride : job.axes[0].n);
    job.calls[use_of(FORWARD, true)] = job.calls[use_of(BACKWARD, true)] = 1;
    return job;
}

static symfft_plan *make_plan(const struct job *job, struct chosen given)
{
    const symfft_options options = {.order = job->order,
                                    .scaling = job->scaling,
                                    .threads = job->threads,
                                    .ignore_profile = given.choices != NULL};
    symfft_plan *plan = NULL;
    (void)symfft_plan_chosen(&plan, job->precision, job->rank, job->axes, &options, given);
    return plan;
}

symfft_plan *job_plan(const struct job *job, const struct choice *choice)
{
    struct job changed = *job;
    if (choice)
        changed.choices[job->stage] = *choice;
    return make_plan(job, (struct chosen){changed.choices, job->trips});
}

int job_stage_count(const struct job *job)
{
    int count = 0;
    for (int i = 0; i < job->rank; i++)
        count += job->axes[i].kind != SYMFFT_BATCH;
    return count;
}

struct problem job_problem(const struct job *job)
{
    symfft_plan *plan = job_plan(job, NULL);
    const struct problem problem = plan ? plan->stages[job->stage].problem : (struct problem){0};
    symfft_plan_destroy(plan);
    return problem;
}

int job_consult_profile(struct job *job)
{
    symfft_plan *plan = make_plan(job, (struct chosen){0});
    const int count = plan ? plan->stage_count : 0;
    for (int i = 0; i < count; i++)
        job->choices[i] = plan->stages[i].choice;
    job->trips = plan ? plan_trips(plan) : TRIPS_AUTO;
    symfft_plan_destroy(plan);
    return count;
}

int job_parts(const struct job *job, enum direction direction)
{
    return symfft_value_parts(job->rank, job->axes, direction == BACKWARD);
}

size_t job_elements(const struct job *job)
{
    size_t elements = (size_t)job_parts(job, FORWARD);
    for (int i = 0; i < job->rank; i++)
        elements *= job->axes[i].n;
    return elements;
}

double job_share(const struct job *job, int use)
{
    double all = 0, timed = 0;
    for (int other = 0; other < USES; other++)
        all += job->calls[other];
    for (int other = 0; other < USES; other++)
        timed += job->calls[other] >= LEAST_SHARE * all ? job->calls[other] : 0;
    return job->calls[use] >= LEAST_SHARE * all ? job->calls[use] / timed : 0;
}

double job_in_place_share(const struct job *job)
{
    return job_share(job, use_of(FORWARD, true)) + job_share(job, use_of(BACKWARD, true));
}

bool job_is_apart(const struct job *job) { return job_in_place_share(job) < 0.5; }

bool job_call(const struct job *job, const symfft_plan *plan, enum direction direction,
              const void *in, void *out)
{
    const bool forward = direction == FORWARD;
    if (job->precision == SYMFFT_F32)
        return (forward ? symfft_forward_f32 : symfft_backward_f32)(plan, in, out) == SYMFFT_OK;
    return (forward ? symfft_forward_f64 : symfft_backward_f64)(plan, in, out) == SYMFFT_OK;
}
