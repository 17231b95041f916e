/* The public calls for distributed transforms. */
#include <stdlib.h>

#include "bridge/mpi.h"
#include "mpi/cores.h"
#include "mpi/pipeline.h"

struct symfft_mpi_plan {
    struct domain domain; /* first, for fortran.c */
    struct box spectral;  /* the caller's transformed array */
    struct overlap spectral_overlap;
    struct box *spectral_blocks;
    struct pipeline pipeline;
};

/* The serial planner says which kinds go together. */
static symfft_status set_kinds(struct domain *domain, const symfft_axis axes[])
{
    symfft_axis least[AXES];
    for (int axis = 0; axis < AXES; axis++) {
        least[axis] = (symfft_axis){axes[axis].kind, 2, (ptrdiff_t)1 << axis, 0};
        domain->format.is_complex |= axes[axis].kind == SYMFFT_C2C;
        domain->r2c_axis = axes[axis].kind == SYMFFT_R2C ? axis : domain->r2c_axis;
    }
    domain->format.is_complex &= domain->r2c_axis == NO_AXIS;
    return LENT.check_axes(SYMFFT_F64, AXES, least);
}

static symfft_status set_samples(struct domain *domain, symfft_precision precision,
                                 const symfft_axis axes[], const symfft_mpi_block *block,
                                 struct facts *facts)
{
    if (!axes || !block)
        return null_argument(axes ? "block" : "axes");
    struct box own = symfft_block_box(block);
    size_t n[AXES];
    for (int axis = 0; axis < AXES; axis++) {
        const symfft_kind kind = axes[axis].kind;
        if (!symfft_kind_name(kind))
            return CORE.fail(SYMFFT_ERROR_KIND, "axis %d: %d is no symfft_kind", axis, (int)kind);
        if (kind != SYMFFT_BATCH && axes[axis].n == 0)
            return CORE.fail(SYMFFT_ERROR_EMPTY, "axis %d: a transform needs n >= 1", axis);
        symfft_facts_add(facts, "the kind", axis, kind);
        n[axis] = axes[axis].n;
        own.stride[axis] = axes[axis].stride;
    }
    const symfft_status status = set_kinds(domain, axes);
    return status == SYMFFT_OK ? symfft_domain_set(domain, precision, n, &own, facts) : status;
}

static symfft_status find_route(struct route *route, const struct domain *domain,
                                const symfft_axis axes[], const struct box target[])
{
    struct goal goal = {.target = target, .joined = NO_AXIS};
    for (int axis = 0; axis < AXES; axis++)
        if (axes[axis].kind != SYMFFT_BATCH)
            goal.transformed |= only(axis);
    return symfft_route_find(route, domain, &goal);
}

symfft_status symfft_mpi_transposed_block(MPI_Comm comm, const symfft_axis axes[3],
                                          const symfft_mpi_block *block,
                                          symfft_mpi_block *spectral_block)
{
    struct domain domain;
    symfft_status status = symfft_domain_open(&domain, comm);
    if (status != SYMFFT_OK)
        return status;
    if (!spectral_block)
        return symfft_domain_abandon(&domain, null_argument("spectral_block"));
    struct facts facts = symfft_facts_of_call(CALL_TRANSPOSED_BLOCK);
    status = set_samples(&domain, SYMFFT_F64, axes, block, &facts);
    status = symfft_domain_share(&domain, status, &facts);

    struct route route = {0};
    if (status == SYMFFT_OK)
        status = team_agree(&domain.team, find_route(&route, &domain, axes, NULL), NULL);
    if (status == SYMFFT_OK)
        *spectral_block = symfft_box_block(&route.layout[route.stages - 1][domain.team.rank]);
    symfft_route_free(&route);
    symfft_domain_close(&domain);
    return status;
}

static symfft_status set_spectrum(symfft_mpi_plan *plan, const symfft_axis axes[],
                                  const symfft_mpi_block *block, const symfft_options *options,
                                  struct facts *facts)
{
    if (options->order == SYMFFT_ORDER_PERMUTED)
        return CORE.fail(SYMFFT_ERROR_OPTION,
                         "SYMFFT_ORDER_PERMUTED could differ between ranks, and cannot be used");
    if (options->split_complex)
        return CORE.fail(SYMFFT_ERROR_OPTION, "option split_complex cannot be used over MPI");
    const struct domain *samples = &plan->domain, spectrum = symfft_spectral_domain(samples);
    const int r2c = samples->r2c_axis;
    if (!block && r2c != NO_AXIS && box_points(&samples->own) != 0 &&
        samples->own.count[r2c] != samples->extent.n[r2c])
        return CORE.fail(SYMFFT_ERROR_NULL,
                         "spectral_block is null, but axis %d is r2c and the block cuts it", r2c);
    symfft_facts_add(facts, "options.scaling", NO_AXIS, options->scaling);
    symfft_facts_add(facts, "options.order", NO_AXIS, options->order);
    symfft_facts_add(facts, "options.scale", NO_AXIS,
                     symfft_fact_of_real(options->scale == 0 ? 1 : options->scale));
    plan->spectral_blocks = calloc((size_t)plan->domain.team.size, sizeof *plan->spectral_blocks);
    if (!plan->spectral_blocks)
        return out_of_memory("the table of spectral blocks");
    struct box given = block ? symfft_block_box(block) : symfft_spectral_box(samples, samples->own);
    for (int axis = 0; axis < AXES; axis++)
        given.stride[axis] =
            axes[axis].spectral_stride ? axes[axis].spectral_stride : axes[axis].stride;
    const symfft_status status = symfft_domain_check_array(
        &spectrum, &given, options, &plan->spectral, &plan->spectral_overlap);
    plan->spectral_overlap.spectral = true;
    if (plan->spectral_overlap.found && plan->domain.overlap.found)
        return LENT.refuse_overlap(&plan->domain.overlap);
    return status;
}

/* Collective, once the samples' blocks are shared. */
static symfft_status build(symfft_mpi_plan *plan, const symfft_axis axes[],
                           const symfft_options *options)
{
    const struct domain *domain = &plan->domain, spectrum = symfft_spectral_domain(domain);
    struct box *target = plan->spectral_blocks;
    struct pipeline_job job = {
        {axes[0].kind, axes[1].kind, axes[2].kind}, *options, &plan->spectral};
    symfft_status status =
        symfft_domain_gather(&spectrum, &plan->spectral, "spectral block", target);
    if (status == SYMFFT_OK)
        status = symfft_cores_settle(&domain->team, &job.options.threads);
    if (status != SYMFFT_OK)
        return status;
    struct route route;
    status = find_route(&route, domain, axes, target);
    if (status == SYMFFT_OK)
        status = symfft_pipeline_plan(&plan->pipeline, domain, &route, &job);
    symfft_route_free(&route);
    return symfft_pipeline_reserve(&plan->pipeline, &domain->team, status);
}

static void announce(symfft_mpi_plan *plan, const symfft_axis axes[])
{
    char shape[LEDGER_TEXT_SIZE], steps[LEDGER_TEXT_SIZE];
    struct text text = text_begin(shape, sizeof shape);
    LENT.spell_axes(&text, AXES, axes);
    symfft_mpi_plan_describe(plan, steps, sizeof steps);
    symfft_pipeline_announce(&plan->pipeline, SUBJECT_MPI_PLAN, &text, steps);
    LENT.ledger_charge_planning(plan->domain.opened);
}

symfft_status symfft_mpi_plan_create(symfft_mpi_plan **result, MPI_Comm comm,
                                     symfft_precision precision, const symfft_axis axes[3],
                                     const symfft_mpi_block *block,
                                     const symfft_mpi_block *spectral_block,
                                     const symfft_options *options)
{
    if (result)
        *result = NULL;
    struct domain domain;
    symfft_status status = symfft_domain_open(&domain, comm);
    if (status != SYMFFT_OK)
        return status;
    symfft_mpi_plan *plan = result ? calloc(1, sizeof *plan) : NULL;
    if (!plan)
        return symfft_domain_abandon(&domain,
                                     result ? out_of_memory("a plan") : null_argument("plan"));

    plan->domain = domain;
    struct facts facts = symfft_facts_of_call(CALL_PLAN_CREATE);
    status = set_samples(&plan->domain, precision, axes, block, &facts);
    if (status == SYMFFT_OK)
        status = set_spectrum(plan, axes, spectral_block, or_defaults(options), &facts);
    status = symfft_domain_share(&plan->domain, status, &facts);
    if (status == SYMFFT_OK)
        status = build(plan, axes, or_defaults(options));
    if (status == SYMFFT_OK && CORE.ledger_is_kept())
        announce(plan, axes);
    if (status == SYMFFT_OK)
        *result = plan;
    else
        symfft_mpi_plan_destroy(plan);
    return status;
}

void symfft_mpi_plan_destroy(symfft_mpi_plan *plan)
{
    if (!plan)
        return;
    symfft_pipeline_release(&plan->pipeline);
    symfft_domain_close(&plan->domain);
    free(plan->spectral_blocks);
    free(plan);
}

/* The rule is that of a serial plan of this rank's block. */
static bool works_in_place(const symfft_mpi_plan *plan)
{
    const struct domain *domain = &plan->domain;
    const struct box *own = &domain->own, *spectral = &plan->spectral;
    const struct box expected = symfft_spectral_box(domain, *own);
    const int r2c = domain->r2c_axis;
    bool agree = r2c == NO_AXIS || own->count[r2c] == domain->extent.n[r2c];
    symfft_axis axes[AXES];
    for (int axis = 0; axis < AXES; axis++) {
        agree &= expected.start[axis] == spectral->start[axis] &&
                 expected.count[axis] == spectral->count[axis];
        axes[axis] = (symfft_axis){axis == r2c ? SYMFFT_R2C : SYMFFT_BATCH, own->count[axis],
                                   own->stride[axis], spectral->stride[axis]};
    }
    return agree && LENT.layouts_agree(AXES, axes, r2c != NO_AXIS);
}

static symfft_status check_arrays(const symfft_mpi_plan *plan, enum direction direction,
                                  const void *in, const void *out)
{
    const struct box *const ends[2] = {&plan->domain.own, &plan->spectral};
    const bool reads = box_points(ends[direction]) != 0,
               writes = box_points(ends[1 - direction]) != 0;
    if ((reads && !in) || (writes && !out))
        return null_argument(reads && !in ? "in" : "out");
    const struct overlap *overlap =
        direction == FORWARD ? &plan->spectral_overlap : &plan->domain.overlap;
    if (overlap->found)
        return LENT.refuse_overlap(overlap);
    if (reads && writes && in == out && !works_in_place(plan))
        return CORE.fail(
            SYMFFT_ERROR_IN_PLACE,
            "in == out, but the block and the spectral block, or their strides, differ");
    return SYMFFT_OK;
}

static symfft_status transform(symfft_mpi_plan *plan, symfft_precision precision,
                               enum direction direction, const void *in, void *out)
{
    if (!plan)
        return null_argument("plan");
    symfft_status status = symfft_team_check(plan->domain.team.comm);
    if (status != SYMFFT_OK)
        return status;
    const struct pipeline *pipeline = &plan->pipeline;
    struct mpi_run run;
    status = symfft_run_begin(&run, pipeline, precision);
    if (status == SYMFFT_OK)
        status = check_arrays(plan, direction, in, out);
    const struct facts facts =
        symfft_facts_of_call(direction == FORWARD ? CALL_FORWARD : CALL_BACKWARD);
    status = team_agree(&plan->domain.team, status, &facts);

    if (status == SYMFFT_OK) {
        run.store[STORE_SAMPLES] = direction == FORWARD ? (void *)in : out;
        run.store[STORE_RESULT] = direction == FORWARD ? out : (void *)in;
        status = direction == FORWARD
                     ? symfft_pipeline_forward(pipeline, pipeline->stages - 1, &run)
                     : symfft_pipeline_backward(pipeline, pipeline->stages - 1, &run);
    }
    if (status == SYMFFT_OK)
        symfft_run_charge(&run, pipeline, direction, in, out);
    symfft_run_end(&run);
    return status;
}

symfft_status symfft_mpi_forward_f64(symfft_mpi_plan *plan, const double *in, double *out)
{
    return transform(plan, SYMFFT_F64, FORWARD, in, out);
}

symfft_status symfft_mpi_forward_f32(symfft_mpi_plan *plan, const float *in, float *out)
{
    return transform(plan, SYMFFT_F32, FORWARD, in, out);
}

symfft_status symfft_mpi_backward_f64(symfft_mpi_plan *plan, const double *in, double *out)
{
    return transform(plan, SYMFFT_F64, BACKWARD, in, out);
}

symfft_status symfft_mpi_backward_f32(symfft_mpi_plan *plan, const float *in, float *out)
{
    return transform(plan, SYMFFT_F32, BACKWARD, in, out);
}

size_t symfft_mpi_plan_describe(const symfft_mpi_plan *plan, char *text, size_t size)
{
    struct text lines = text_begin(text, size);
    if (plan)
        symfft_pipeline_describe(&plan->pipeline, plan->pipeline.stages - 1, &lines);
    return lines.length;
}
