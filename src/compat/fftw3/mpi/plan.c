#include "fftw3/mpi/plan.h"

#include <stdlib.h>
#include <string.h>

#include "common/stop.h"
#include "fftw3/mpi/buffer.h"

static ptrdiff_t reals_per_value(const struct mpi_plan *plan)
{
    return plan->problem.family == FAMILY_R2R ? 1 : 2;
}

static size_t value_bytes(const struct mpi_plan *plan)
{
    return plan->arithmetic->size * (size_t)reals_per_value(plan);
}

static struct part part_of(const struct mpi_plan *plan, struct state state)
{
    return symfft_fftw_mpi_part(&plan->problem, state, plan->rank, value_bytes(plan));
}

/* ---- Using a plan ---------------------------------------------------------------------------- */

static void run_step(const struct mpi_plan *plan, const struct mpi_step *step, void *in, void *out)
{
    const struct mpi_arithmetic *arithmetic = plan->arithmetic;
    if (step->moves && in && in == out)
        symfft_compat_stop("an out-of-place FFTW plan was executed in place");
    if (!step->is_exchange)
        symfft_fftw_call_executor(&arithmetic->fftw, step->serial,
                                  &(struct arrays){step->family, in, .out = out});
    else if (arithmetic->exchange(step->exchange, in, out) != SYMFFT_OK)
        symfft_compat_stop("cannot execute an FFTW plan: %s", symfft_last_error());
    if (plan->problem.is_sequence && step->dimensions == 1) {
        const struct part part = part_of(plan, step->sides[1]);
        arithmetic->twiddle(plan, &part, out);
    }
}

static void execute(const struct plan *serial, void *in, void *out)
{
    const struct mpi_plan *plan = (const void *)serial;
    void *const arrays[ARRAY_COUNT] = {[ARRAY_IN] = in,
                                       [ARRAY_OUT] = out,
                                       [ARRAY_BUFFER] =
                                           symfft_fftw_buffer_take(plan->buffer_bytes)};
    if (!arrays[ARRAY_BUFFER])
        symfft_compat_stop("cannot execute an FFTW plan: no memory for a buffer of %zu bytes",
                           plan->buffer_bytes);
    for (const struct mpi_step *step = plan->route.steps;
         step < plan->route.steps + plan->route.count; step++)
        run_step(plan, step, arrays[step->sides[0].array], arrays[step->sides[1].array]);
    symfft_fftw_buffer_return(arrays[ARRAY_BUFFER]);
}

static void print(const struct plan *serial, FILE *file)
{
    const struct mpi_plan *plan = (const void *)serial;
    for (const struct mpi_step *step = plan->route.steps;
         step < plan->route.steps + plan->route.count; step++) {
        char text[256] = "";
        if (!step->is_exchange)
            plan->arithmetic->fftw.fprint_plan(step->serial, file);
        else if (symfft_mpi_plan_describe(step->exchange, text, sizeof text) > 0)
            (void)fprintf(file, "%.*s\n", (int)strcspn(text, "\n"), text);
    }
}

static void clear(void *methods)
{
    struct mpi_plan *plan = (void *)plan_of(methods);
    for (int i = 0; i < plan->route.count; i++) {
        plan->arithmetic->fftw.destroy_plan(plan->route.steps[i].serial);
        symfft_mpi_plan_destroy(plan->route.steps[i].exchange);
    }
    free(plan->roots.table);
    symfft_fftw_buffer_release();
}

/* ---- Making one ------------------------------------------------------------------------------ */

static enum family family_of(const struct mpi_problem *problem, const struct mpi_step *step)
{
    const int halved = halved_dimension(problem);
    return halved < 0 || step->dimensions >> halved & 1 ? problem->family : FAMILY_DFT;
}

static struct iodim64 dimension_of(const struct mpi_problem *problem, const struct mpi_step *step,
                                   const struct part parts[2], int i)
{
    struct iodim64 d = {i < 2 ? parts->spans[i].count : extent(problem, i), parts[0].strides[i],
                        parts[1].strides[i]};
    if (step->dimensions >> i & 1)
        d.n = problem->n[i];
    if (i < halved_dimension(problem)) { /* a padded row has two reals for each complex value */
        d.in_stride *= step->family == FAMILY_R2C ? 2 : 1;
        d.out_stride *= step->family == FAMILY_C2R ? 2 : 1;
    }
    return d;
}

static bool plan_serial(struct mpi_plan *plan, struct mpi_step *step, const struct part parts[2],
                        unsigned flags)
{
    const struct mpi_problem *problem = &plan->problem;
    struct iodim64 dimensions[MAX_MPI_RANK + 2];
    int kinds[MAX_MPI_RANK];
    char two_arrays[2];
    step->family = family_of(problem, step);
    struct request request = {{step->family, two_arrays, .out = two_arrays + 1},
                              .flags = flags,
                              .sign = problem->sign,
                              .kinds = kinds,
                              .dimensions = dimensions};
    for (int i = 0; i < problem->transformed; i++)
        if (step->dimensions >> i & 1) {
            kinds[request.rank] = problem->kinds[i];
            dimensions[request.rank++] = dimension_of(problem, step, parts, i);
        }
    for (int i = 0; i < problem->dimensions; i++)
        if (!(step->dimensions >> i & 1))
            dimensions[request.rank + request.batch_rank++] = dimension_of(problem, step, parts, i);
    step->serial = symfft_fftw_call_planner(&plan->arithmetic->fftw, &request);
    if (step->serial)
        plan->plan.operations += plan->arithmetic->fftw.cost(step->serial);
    return step->serial != NULL;
}

/* To symfft-mpi, the reals of a cell are a third axis. */
static bool plan_exchange(const struct mpi_plan *plan, struct mpi_step *step,
                          const struct part parts[2], MPI_Comm comm)
{
    const ptrdiff_t reals = reals_per_value(plan);
    const size_t cell = (size_t)(parts->cell * reals);
    symfft_axis axes[3] = {[2] = {SYMFFT_BATCH, cell, 1, 1}};
    symfft_mpi_block blocks[2] = {{.count[2] = cell}, {.count[2] = cell}};
    for (int i = 0; i < 2; i++) {
        axes[i] = (symfft_axis){SYMFFT_BATCH, (size_t)extent(&plan->problem, i),
                                parts[0].strides[i] * reals, parts[1].strides[i] * reals};
        for (int side = 0; side < 2; side++) {
            blocks[side].start[i] = (size_t)parts[side].spans[i].start;
            blocks[side].count[i] = (size_t)parts[side].spans[i].count;
        }
    }
    const symfft_options options = {.threads = plan->arithmetic->threads()};
    if (symfft_mpi_plan_create(&step->exchange, comm, plan->arithmetic->precision, axes, &blocks[0],
                               &blocks[1], &options) != SYMFFT_OK &&
        plan->rank == 0)
        (void)fprintf(stderr, "symfft: no FFTW plan: %s\n", symfft_last_error());
    return step->exchange != NULL;
}

/* Collective. A rank that has failed still takes part in planning each exchange. */
static bool plan_steps(struct mpi_plan *plan, unsigned flags, MPI_Comm comm)
{
    bool planned = true;
    for (struct mpi_step *step = plan->route.steps; step < plan->route.steps + plan->route.count;
         step++) {
        const struct part parts[2] = {part_of(plan, step->sides[0]), part_of(plan, step->sides[1])};
        planned &= step->is_exchange ? plan_exchange(plan, step, parts, comm)
                                     : plan_serial(plan, step, parts, flags);
        if (step->sides[1].array == ARRAY_BUFFER)
            plan->buffer_bytes =
                greater(plan->buffer_bytes, (size_t)parts[1].size * value_bytes(plan));
    }
    if (plan->problem.is_sequence) {
        plan->roots =
            symfft_fftw_roots(plan->problem.n[0] * plan->problem.n[1], plan->problem.sign);
        planned &= plan->roots.table != NULL;
    }
    return symfft_fftw_buffer_reserve(planned ? plan->buffer_bytes : 0) && planned;
}

/* Collective: whether no rank has failed, and all have the same problem. A bit is the same if all have it
 * set, or all have it clear. */
static bool all_agree(bool succeeded, const struct mpi_problem *problem, MPI_Comm comm)
{
    struct {
        unsigned char succeeded, set[sizeof *problem], clear[sizeof *problem];
    } all = {.succeeded = succeeded};
    memcpy(all.set, problem, sizeof *problem);
    for (size_t i = 0; i < sizeof *problem; i++)
        all.clear[i] = (unsigned char)~all.set[i];
    bool agree =
        MPI_Allreduce(MPI_IN_PLACE, &all, sizeof all, MPI_BYTE, MPI_BAND, comm) == MPI_SUCCESS;
    for (size_t i = 0; i < sizeof *problem; i++)
        agree &= (all.set[i] | all.clear[i]) == UINT8_MAX;
    return agree && all.succeeded && succeeded;
}

/* Another library's fftw_execute() would not know these plans. */
static bool serves_serial_plans(const struct mpi_arithmetic *arithmetic)
{
    if (CORE.version != BRIDGE_VERSION)
        symfft_compat_stop("libsymfft-fftw3-mpi is not of the same release as libsymfft");
    if (strstr(arithmetic->version, "symfft"))
        return true;
    (void)fprintf(stderr, "symfft: no FFTW plan: link symfft-fftw3-mpi before %s\n",
                  arithmetic->version);
    return false;
}

void *symfft_fftw_mpi_plan(const struct mpi_arithmetic *arithmetic, struct mpi_request request,
                           MPI_Comm comm)
{
    static const struct problem_methods METHODS = {.destroy = clear};
    static const struct distributed DISTRIBUTED = {execute, print};
    int rank, ranks;
    if (comm == MPI_COMM_NULL || MPI_Comm_rank(comm, &rank) != MPI_SUCCESS ||
        MPI_Comm_size(comm, &ranks) != MPI_SUCCESS)
        return NULL;
    struct mpi_problem problem;
    const bool valid =
        symfft_fftw_mpi_problem(&problem, &request, ranks) && serves_serial_plans(arithmetic);
    struct mpi_plan *plan = valid ? malloc(sizeof *plan) : NULL;
    if (!all_agree(plan != NULL, &problem, comm) || !plan) {
        free(plan);
        return NULL;
    }
    *plan =
        (struct mpi_plan){{{NULL, &plan->plan.methods, 1},
                           &METHODS,
                           .arrays = request.arrays,
                           .distributed = &DISTRIBUTED},
                          arithmetic,
                          problem,
                          symfft_fftw_mpi_route(&problem, request.arrays.in == request.arrays.out),
                          .rank = rank};
    if (all_agree(plan_steps(plan, request.flags, comm), &problem, comm))
        return plan;
    arithmetic->fftw.destroy_plan(plan);
    return NULL;
}
