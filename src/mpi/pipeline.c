#include "mpi/pipeline.h"

#include <stdlib.h>

#include "bridge/mpi.h"

enum { ALIGNMENT = 64 };

/* The values and the layout with which a stage begins, or ends. */
struct form {
    struct format format;
    const struct box *layout;
};

static struct form form_of(const struct domain *domain, const struct route *route, int index,
                           bool at_end)
{
    struct form form = {domain->format, route->layout[index]};
    if (index == route->r2c_stage && !at_end)
        form.layout = route->real;
    else if (route->r2c_stage >= 0 && index >= route->r2c_stage)
        form.format.is_complex = true;
    return form;
}

/* R2C goes from one work array to the other, and any other stage works in place. */
static struct place work_place(struct pipeline *pipeline, const struct domain *domain,
                               const struct route *route, int index, bool at_end)
{
    const struct form form = form_of(domain, route, index, at_end);
    const int turn = index - (index == route->r2c_stage && !at_end);
    struct place place = {turn % 2 ? STORE_ODD : STORE_EVEN, form.layout[domain->team.rank]};
    const size_t bytes = symfft_box_pack(&place.box, &form.format);
    raise_to(&pipeline->work_bytes[place.store], bytes);
    return place;
}

/* A stage that computes nothing lies in one array, which at either end is the caller's. */
static void place_stage(struct pipeline *pipeline, const struct domain *domain,
                        const struct route *route, const struct box *result, int index,
                        bool computes)
{
    struct mpi_stage *stage = &pipeline->stage[index];
    const bool first = index == 0, last = index == route->stages - 1;
    const struct place samples = {STORE_SAMPLES, domain->own};
    if (last && result)
        stage->after = (struct place){STORE_RESULT, *result};
    else if (first && !computes)
        stage->after = samples;
    else if (first && !result)
        stage->after = (struct place){STORE_RESULT, domain->own};
    else
        stage->after = work_place(pipeline, domain, route, index, true);

    if (!computes)
        stage->before = stage->after;
    else
        stage->before = first ? samples : work_place(pipeline, domain, route, index, false);
}

static symfft_status plan_stage(struct pipeline *pipeline, struct mpi_stage *stage,
                                const struct pipeline_job *job, bool is_complex)
{
    const struct box *before = &stage->before.box, *after = &stage->after.box;
    if (box_points(before) == 0)
        return SYMFFT_OK;
    symfft_axis axes[AXES];
    for (int axis = 0; axis < AXES; axis++)
        axes[axis] =
            (symfft_axis){stage->transformed & only(axis) ? job->kinds[axis] : SYMFFT_BATCH,
                          before->count[axis], before->stride[axis], after->stride[axis]};
    const symfft_status status =
        LENT.plan_part(&stage->plan, pipeline->precision, is_complex, AXES, axes, &job->options);
    if (status == SYMFFT_OK)
        raise_to(&pipeline->scratch_bytes, LENT.scratch_bytes(stage->plan));
    return status;
}

/* With no axis to transform, the first stage copies, if nothing else would or there is a scale. */
static bool must_copy(const struct route *route, const struct pipeline_job *job)
{
    for (int index = 0; index < route->stages; index++)
        if (route->transformed[index])
            return false;
    return route->stages == 1 || job->options.scale != 0;
}

symfft_status symfft_pipeline_plan(struct pipeline *pipeline, const struct domain *domain,
                                   const struct route *route, const struct pipeline_job *job)
{
    struct pipeline_job rest = *job;
    symfft_status status = SYMFFT_OK;
    pipeline->stages = route->stages;
    pipeline->precision = domain->format.precision;
    pipeline->threads = job->options.threads;
    for (int index = 0; index < route->stages && status == SYMFFT_OK; index++) {
        struct mpi_stage *stage = &pipeline->stage[index];
        stage->transformed = route->transformed[index];
        const bool computes = stage->transformed || (index == 0 && must_copy(route, job));
        place_stage(pipeline, domain, route, job->result, index, computes);
        raise_to(&pipeline->points, box_points(&stage->before.box));
        const struct form form = form_of(domain, route, index, false);
        if (computes) {
            status = plan_stage(pipeline, stage, &rest, form.format.is_complex);
            rest.options.scale = 0; /* it applies once */
        }
        if (status == SYMFFT_OK && index > 0) {
            struct mpi_stage *previous = stage - 1;
            const struct spread from = {route->layout[index - 1], previous->after.box.stride};
            const struct spread to = {form.layout, stage->before.box.stride};
            status =
                symfft_exchange_create(&previous->onward, &domain->team, &form.format, from, to);
        }
    }
    return status;
}

symfft_status symfft_pipeline_add_lines(struct pipeline *pipeline, struct lines **lines,
                                        const struct grid *grid, symfft_precision precision,
                                        const struct box *box, int axis,
                                        const symfft_options *options)
{
    if (box_points(box) == 0)
        return SYMFFT_OK;
    const symfft_status status = LENT.lines_create(lines, grid, precision, box, axis, options);
    if (status == SYMFFT_OK)
        raise_to(&pipeline->scratch_bytes, LENT.lines_scratch_bytes(*lines));
    return status;
}

static symfft_status allocate(struct pipeline *pipeline)
{
    for (int i = 0; i < WORK_ARRAYS; i++) {
        const size_t bytes = (pipeline->work_bytes[i] / ALIGNMENT + 1) * ALIGNMENT;
        pipeline->work[i] = aligned_alloc(ALIGNMENT, bytes);
        if (!pipeline->work[i])
            return CORE.fail(SYMFFT_ERROR_MEMORY, "no memory for a work array of %zu bytes", bytes);
    }
    pipeline->pool = LENT.pool_create(pipeline->scratch_bytes);
    return pipeline->pool ? SYMFFT_OK : out_of_memory("scratch");
}

symfft_status symfft_pipeline_reserve(struct pipeline *pipeline, const struct team *team,
                                      symfft_status status)
{
    status = team_agree(team, status == SYMFFT_OK ? allocate(pipeline) : status, NULL);
    for (int index = 0; index < pipeline->stages - 1 && status == SYMFFT_OK; index++)
        status = symfft_exchange_connect(pipeline->stage[index].onward, team);
    return status;
}

void symfft_pipeline_release(struct pipeline *pipeline)
{
    for (int index = 0; index < pipeline->stages; index++) {
        symfft_plan_destroy(pipeline->stage[index].plan);
        symfft_exchange_destroy(pipeline->stage[index].onward);
    }
    for (int i = 0; i < WORK_ARRAYS; i++)
        free(pipeline->work[i]);
    LENT.pool_destroy(pipeline->pool);
}

symfft_status symfft_run_begin(struct mpi_run *run, const struct pipeline *pipeline,
                               symfft_precision precision)
{
    run->threads = 0;
    if (precision != pipeline->precision)
        return CORE.fail(SYMFFT_ERROR_PRECISION, "the arrays are %s, which was not planned for",
                         precision == SYMFFT_F32 ? "float" : "double");
    const int threads = LENT.thread_count(pipeline->threads, pipeline->points);
    if (!LENT.pool_take(pipeline->pool, threads, run->scratch))
        return out_of_memory("scratch");
    run->threads = threads;
    run->began = pipeline->account ? CORE.ledger_clock() : 0;
    run->store[STORE_EVEN] = pipeline->work[STORE_EVEN];
    run->store[STORE_ODD] = pipeline->work[STORE_ODD];
    return SYMFFT_OK;
}

void symfft_run_end(struct mpi_run *run) { LENT.pool_return(run->threads, run->scratch); }

void symfft_run_charge(const struct mpi_run *run, const struct pipeline *pipeline,
                       enum direction direction, const void *in, const void *out)
{
    if (pipeline->account)
        CORE.ledger_charge(pipeline->account, (struct use){direction, in, out, run->threads},
                           run->began);
}

symfft_status symfft_run_check_lines(const struct mpi_run *run, const struct lines *lines,
                                     double lambda)
{
    return lines ? LENT.lines_check(lines, lambda, run->threads, run->scratch) : SYMFFT_OK;
}

static void transform(const struct mpi_stage *stage, enum direction direction,
                      const struct mpi_run *run)
{
    void *const ends[2] = {run->store[stage->before.store], run->store[stage->after.store]};
    if (stage->plan)
        LENT.execute_threads(stage->plan, direction, ends[direction], ends[1 - direction],
                             run->threads, run->scratch);
}

static symfft_status exchange(const struct mpi_stage *stage, enum direction direction,
                              const struct mpi_run *run)
{
    void *const ends[2] = {run->store[stage[0].after.store], run->store[stage[1].before.store]};
    return symfft_exchange_run(stage->onward, direction, ends[direction], ends[1 - direction],
                               run->threads);
}

symfft_status symfft_pipeline_forward(const struct pipeline *pipeline, int last,
                                      const struct mpi_run *run)
{
    symfft_status status = SYMFFT_OK;
    for (int index = 0; index <= last && status == SYMFFT_OK; index++) {
        transform(&pipeline->stage[index], FORWARD, run);
        if (index < last)
            status = exchange(&pipeline->stage[index], FORWARD, run);
    }
    return status;
}

symfft_status symfft_pipeline_backward(const struct pipeline *pipeline, int last,
                                       const struct mpi_run *run)
{
    symfft_status status = SYMFFT_OK;
    for (int index = last; index >= 0 && status == SYMFFT_OK; index--) {
        transform(&pipeline->stage[index], BACKWARD, run);
        if (index > 0)
            status = exchange(&pipeline->stage[index - 1], BACKWARD, run);
    }
    return status;
}

void symfft_pipeline_describe(const struct pipeline *pipeline, int last, struct text *text)
{
    static const char *const AXIS_LISTS[] = {"", "0", "1", "0,1", "2", "0,2", "1,2", "0,1,2"};
    for (int index = 0; index <= last; index++) {
        const struct mpi_stage *stage = &pipeline->stage[index];
        const size_t *count = stage->before.box.count;
        if (stage->transformed)
            text_add(text, "step=transform axes=%s block=%zux%zux%zu\n",
                     AXIS_LISTS[stage->transformed], count[0], count[1], count[2]);
        if (index < last)
            text_add(text, "step=exchange partners=%d bytes=%zu\n",
                     symfft_exchange_partners(stage->onward), symfft_exchange_bytes(stage->onward));
    }
}

void symfft_pipeline_announce(struct pipeline *pipeline, enum subject subject, struct text *shape,
                              const char *steps)
{
    char method[LEDGER_TEXT_SIZE], plan[LEDGER_TEXT_SIZE];
    struct text text = text_begin(method, sizeof method);
    text_add(&text, "%s", steps);
    for (int index = 0; index < pipeline->stages; index++) {
        if (symfft_plan_describe(pipeline->stage[index].plan, plan, sizeof plan) > 0)
            text_add(&text, "%s\n", plan);
    }
    text_add(shape, " threads=%d", LENT.thread_count(pipeline->threads, pipeline->points));
    pipeline->account = CORE.ledger_open(subject, shape->buffer, "", method);
}
