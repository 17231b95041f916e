/* Transforms, lines, transforms: in three trips through memory, or in two. */
#include "common/threads.h"
#include "exec/execute.h"
#include "poisson/lines/panel.h"
#include "poisson/solver/method.h"

struct trip_call {
    const struct method *method;
    const struct solve_call *call;
    const struct transforms *transforms; /* those being run */
};

static struct line_data line_data_of(const struct solve_call *call)
{
    return (struct line_data){call->lambda, call->u, call->means};
}

/* Bring a box of the right-hand side into u, with the boundary data. */
static void gather(const struct trip_call *trip, const struct box *box, const void *f, void *u)
{
    copy_box(trip->method->grid->precision, box, f, u, box->stride);
    add_call_faces(trip->method->grid, trip->call, box, u);
}

static void analyse(void *context, int thread, const struct block *block)
{
    const struct trip_call *trip = context;
    const struct grid *grid = trip->method->grid;
    const bool reads_f = trip->transforms == trip->method->transforms;
    struct box box;
    const symfft_plan *plan = symfft_plan_of_block(trip->transforms, block, &box);
    void *out = element_at(grid->precision, trip->call->u, block->offset[SIDE_OUT]);
    const void *in =
        reads_f ? const_element_at(grid->precision, trip->call->f, block->offset[SIDE_IN]) : out;
    if (reads_f && symfft_faces_touch(grid, trip->call->faces, &box)) {
        gather(trip, &box, in, out);
        in = out;
    }
    symfft_execute(plan, FORWARD, in, out, trip->call->scratch[thread]);
}

static void synthesise(void *context, int thread, const struct block *block)
{
    const struct trip_call *trip = context;
    struct box box;
    void *u = element_at(trip->method->grid->precision, trip->call->u, block->offset[SIDE_OUT]);
    symfft_execute(symfft_plan_of_block(trip->transforms, block, &box), BACKWARD, u, u,
                   trip->call->scratch[thread]);
}

/* Each trip is shared among the threads. */
static void solve_in_three_trips(struct trip_call trip)
{
    const struct method *method = trip.method;
    const struct solve_call *call = trip.call;
    if (method->transform_count == 0)
        gather(&trip, &method->box, call->f, call->u);
    for (int i = 0; i < method->transform_count; i++) {
        trip.transforms = &method->transforms[i];
        run_nest(nest_of(trip.transforms), call->threads, analyse, &trip);
    }
    symfft_lines_solve(method->lines, line_data_of(call), call->threads, call->scratch);
    for (int i = method->transform_count; i-- > 0;) {
        trip.transforms = &method->transforms[i];
        run_nest(nest_of(trip.transforms), call->threads, synthesise, &trip);
    }
}

/* The same arithmetic in two trips: each slab is swept while it is in cache for its transforms. The
 * threads take the slabs by turns, so that one sweeps while the others transform. */
struct turns {
    struct trip_call trip;
    struct sweep_state state;
    atomic_size_t done; /* the slabs that are eliminated, and then those that are substituted too */
};

static void take_turns(void *context, int member, int members)
{
    struct turns *turns = context;
    struct trip_call *trip = &turns->trip;
    const struct tridiagonal_matrix *matrix = &turns->state.sweep->matrix;
    const struct nest nest = nest_of(trip->transforms);
    const size_t extent = trip->transforms->extent[trip->method->line_axis];
    const size_t blocks = divide_up(SWEPT_LEVELS, extent), depth = blocks * extent; /* of a slab */
    const size_t slabs = divide_up(matrix->n, depth);
    size_t slab = (size_t)member;
    for (; slab < slabs; slab += (size_t)members) {
        visit_blocks(nest, slab * blocks, (slab + 1) * blocks, analyse, trip, member);
        symfft_wait_for_turn(&turns->done, slab);
        symfft_sweep_eliminate(&turns->state, slab * depth, lesser((slab + 1) * depth, matrix->n));
        atomic_fetch_add(&turns->done, 1);
    }
    /* Substitution reads the level above, so it stays one level ahead of the transforms. On a ring
     * it reads the last level too, so the last slab waits until the end. */
    while (slab >= (size_t)members) {
        slab -= (size_t)members;
        const bool last = slab + 1 == slabs;
        symfft_wait_for_turn(&turns->done, 2 * slabs - 1 - slab);
        symfft_sweep_substitute(&turns->state, slab > 0 ? slab * depth - 1 : 0,
                                last ? matrix->n : (slab + 1) * depth - 1);
        atomic_fetch_add(&turns->done, 1);
        if (!last || !matrix->cyclic)
            visit_blocks(nest, slab * blocks, (slab + 1) * blocks, synthesise, trip, member);
    }
    if (matrix->cyclic) /* a ring has only one member */
        visit_blocks(nest, (slabs - 1) * blocks, SIZE_MAX, synthesise, trip, member);
}

/* Joining the trips needs lines that are swept for this lambda, and a solver with room for the factors of all
 * its lines at once. */
static bool should_join(const struct method *method, const struct solve_call *call)
{
    if (!method->panel || !symfft_lines_sweep(method->lines, call->lambda))
        return false;
    return (call->threads == method->slabs.threads
                ? method->trips
                : symfft_usual_trips(method, call->threads)) == TRIPS_JOINED;
}

/* It also takes three if memory is short, or this lambda needs more factors than 0 does. */
void symfft_solve_in_trips(const struct method *method, const struct solve_call *call)
{
    const struct sweep *sweep = symfft_lines_sweep(method->lines, call->lambda);
    struct turns turns = {.trip = {method, call, method->transforms}};
    void *panel = NULL;
    const bool has_panel = should_join(method, call) && symfft_pool_take(method->panel, 1, &panel);
    if (has_panel && symfft_sweep_begin(&turns.state, sweep, line_data_of(call), 0, sweep->strips,
                                        sweep->whole, panel) == sweep->strips)
        symfft_parallel_team(call->threads, take_turns, &turns);
    else
        solve_in_three_trips(turns.trip);
    symfft_pool_return(has_panel, &panel);
}
