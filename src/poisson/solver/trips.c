/* Transforms, lines, transforms: in three trips through memory, or in two. */
#include "common/threads.h"
#include "exec/execute.h"
#include "poisson/lines/panel.h"
#include "poisson/solver/method.h"

struct job {
    const struct method *method;
    const struct solve_call *call;
    const struct tiling *tiling; /* the one being run */
};

static struct line_data line_data_of(const struct solve_call *call)
{
    return (struct line_data){call->lambda, call->u, call->means};
}

/* Bring a box of the right-hand side into u, with the boundary data. */
static void gather(const struct job *job, const struct box *box, const void *f, void *u)
{
    if (f != u)
        symfft_box_copy(job->method->grid->precision, box, f, u, box->stride);
    add_call_faces(job->method->grid, job->call, box, u);
}

static void analyse(void *context, int thread, size_t first, size_t end)
{
    const struct job *job = context;
    const struct grid *grid = job->method->grid;
    const bool reads_f = job->tiling == job->method->tilings;
    for (size_t index = first; index < end; index++) {
        const struct tiling_tile tile = symfft_tiling_tile(job->tiling, index);
        void *out = element_at(grid->precision, job->call->u, tile.offset);
        const void *in =
            reads_f ? const_element_at(grid->precision, job->call->f, tile.offset) : out;
        if (reads_f && symfft_faces_touch(grid, job->call->faces, &tile.box)) {
            gather(job, &tile.box, in, out);
            in = out;
        }
        symfft_execute(tile.plan, FORWARD, in, out, job->call->scratch[thread]);
    }
}

static void synthesise(void *context, int thread, size_t first, size_t end)
{
    const struct job *job = context;
    for (size_t index = first; index < end; index++) {
        const struct tiling_tile tile = symfft_tiling_tile(job->tiling, index);
        void *u = element_at(job->method->grid->precision, job->call->u, tile.offset);
        symfft_execute(tile.plan, BACKWARD, u, u, job->call->scratch[thread]);
    }
}

/* Three trips through memory, each shared among the threads. */
static void solve_in_phases(struct job *job)
{
    const struct method *method = job->method;
    if (method->tiling_count == 0)
        gather(job, &method->box, job->call->f, job->call->u);
    for (int i = 0; i < method->tiling_count; i++) {
        job->tiling = &method->tilings[i];
        symfft_parallel_for(job->call->threads, job->tiling->tiles, analyse, job);
    }
    symfft_lines_solve(method->lines, line_data_of(job->call), job->call->threads,
                       job->call->scratch);
    for (int i = method->tiling_count; i-- > 0;) {
        job->tiling = &method->tilings[i];
        symfft_parallel_for(job->call->threads, job->tiling->tiles, synthesise, job);
    }
}

/* The same arithmetic in two trips: each slab is swept while it is in cache for its transforms. The
 * threads take the slabs by turns, so that one sweeps while the others transform. */
struct relay {
    struct job *job;
    struct sweep_state *state;
    atomic_size_t turn; /* the slabs that are eliminated, and then those that are substituted too */
};

static void run_relay(void *context, int member, int members)
{
    struct relay *relay = context;
    struct job *job = relay->job;
    const struct tridiagonal_matrix *matrix = &relay->state->sweep->matrix;
    const size_t tiles = job->tiling->tiles, extent = job->tiling->extent[job->method->line_axis];
    const size_t joined = divide_up(SWEPT_LEVELS, extent), depth = joined * extent;
    const size_t slabs = divide_up(tiles, joined);
    size_t slab = (size_t)member;
    for (; slab < slabs; slab += (size_t)members) {
        analyse(job, member, slab * joined, lesser((slab + 1) * joined, tiles));
        symfft_wait_for_turn(&relay->turn, slab);
        symfft_sweep_eliminate(relay->state, slab * depth, lesser((slab + 1) * depth, matrix->n));
        atomic_fetch_add(&relay->turn, 1);
    }
    /* Substitution reads the level above, so it stays one level ahead of the transforms. On a ring
     * it reads the last level too, so the last slab waits until the end. */
    bool holds_last = false;
    while (slab >= (size_t)members) {
        slab -= (size_t)members;
        const bool last = slab + 1 == slabs;
        symfft_wait_for_turn(&relay->turn, 2 * slabs - 1 - slab);
        symfft_sweep_substitute(relay->state, slab > 0 ? slab * depth - 1 : 0,
                                last ? matrix->n : (slab + 1) * depth - 1);
        atomic_fetch_add(&relay->turn, 1);
        if (last && matrix->cyclic)
            holds_last = true;
        else
            synthesise(job, member, slab * joined, lesser((slab + 1) * joined, tiles));
    }
    if (holds_last) /* a ring has only one member */
        synthesise(job, member, (slabs - 1) * joined, tiles);
}

static void solve_fused(struct job *job, struct sweep_state *state)
{
    struct relay relay = {job, state, 0};
    job->tiling = &job->method->tilings[0];
    symfft_parallel_team(job->call->threads, run_relay, &relay);
}

/* Fusing needs lines that are swept for this lambda, and a solver with room for the factors of all
 * its lines at once. */
static bool should_fuse(const struct method *method, const struct solve_call *call)
{
    if (!method->panel || !symfft_lines_sweep(method->lines, call->lambda))
        return false;
    return (call->threads == method->slabs.threads
                ? method->trips
                : symfft_usual_trips(method, call->threads)) == TRIPS_JOINED;
}

/* It also goes in phases if memory is short, or this lambda needs more factors than 0 does. */
void symfft_solve_in_trips(const struct method *method, const struct solve_call *call)
{
    struct job job = {method, call, NULL};
    void *panel = NULL;
    if (!should_fuse(method, call) || !symfft_pool_take(method->panel, 1, &panel)) {
        solve_in_phases(&job);
        return;
    }
    const struct sweep *sweep = symfft_lines_sweep(method->lines, call->lambda);
    struct sweep_state state;
    if (symfft_sweep_begin(&state, sweep, line_data_of(call), 0, sweep->strips, sweep->whole,
                           panel) == sweep->strips)
        solve_fused(&job, &state);
    else
        solve_in_phases(&job);
    symfft_pool_return(1, &panel);
}
