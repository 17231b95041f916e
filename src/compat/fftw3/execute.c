#include "fftw3/execute.h"

#include <stdint.h>
#include <stdlib.h>

/* One step on its two arrays. */
struct visit {
    const struct arithmetic *arithmetic;
    const struct step *step;
    struct operands at;
    size_t piece; /* the one that a thread of the program's is to run */
};

static struct nest nest_of(const struct step *step)
{
    return (struct nest){step->loops + step->covered, .rank = step->rank - step->covered};
}

static void run_block(void *context, int thread, const struct block *block)
{
    const struct visit *visit = context;
    const struct step *step = visit->step;
    const struct operands *at = &visit->at;
    const ptrdiff_t size = (ptrdiff_t)visit->arithmetic->size;
    const ptrdiff_t in = block->offset[SIDE_IN] * size, out = block->offset[SIDE_OUT] * size;
    (void)thread;
    act(visit->arithmetic, step, step->native[block->count < step->loops[step->covered].depth],
        &(struct operands){at->in + in, at->out + out, at->in_imaginary + in,
                           at->out_imaginary + out});
}

static void *run_piece(char *data)
{
    struct visit *visit = (void *)data;
    visit_blocks(nest_of(visit->step), visit->piece, visit->piece + 1, run_block, visit, 0);
    return NULL;
}

/* @return false if the program no longer has a loop for them, or memory is short. */
static bool hand_out_pieces(const struct visit *whole)
{
    const struct settings settings = symfft_partner_settings(whole->arithmetic->partner);
    const int count = whole->step->pieces;
    struct visit *visits = settings.loop ? malloc((size_t)count * sizeof *visits) : NULL;
    if (!visits)
        return false;
    for (int i = 0; i < count; i++)
        visits[i] = (struct visit){whole->arithmetic, whole->step, whole->at, (size_t)i};
    settings.loop(run_piece, (char *)visits, sizeof *visits, count, settings.loop_data);
    free(visits);
    return true;
}

static void run_step(struct visit visit)
{
    const struct step *step = visit.step;
    const int64_t began = step->account ? CORE.ledger_clock() : 0;
    if (step->rank == step->covered)
        act(visit.arithmetic, step, step->native[0], &visit.at);
    else if (step->pieces == 1 || !hand_out_pieces(&visit))
        visit_blocks(nest_of(step), 0, SIZE_MAX, run_block, &visit, 0);
    if (step->account)
        CORE.ledger_charge(step->account, (struct use){FORWARD, visit.at.in, visit.at.out, 1},
                           began);
}

void symfft_fftw_run_route(const struct arithmetic *arithmetic, const struct route *route,
                           const struct operands *at)
{
    /* The buffer belongs to the call, because threads may share the plan. */
    char *buffer = route->buffer_bytes ? malloc(route->buffer_bytes) : NULL;
    if (route->buffer_bytes && !buffer)
        symfft_compat_stop("cannot execute an FFTW plan: no memory for a buffer of %zu bytes",
                           route->buffer_bytes);
    char *const reals = buffer ? buffer + route->reals_at : NULL;
    char *const parts[][2] = {
        [ARRAY_IN] = {at->in, at->in_imaginary ? at->in_imaginary : at->in},
        [ARRAY_OUT] = {at->out, at->out_imaginary ? at->out_imaginary : at->out},
        [ARRAY_BUFFER] = {buffer, buffer ? buffer + arithmetic->size : NULL},
        [ARRAY_REALS] = {reals, reals}};
    for (const struct step *step = route->steps; step; step = step->next) {
        char *const *from = parts[step->from], *const *to = parts[step->to];
        run_step((struct visit){arithmetic, step, {from[0], to[0], from[1], to[1]}, 0});
    }
    free(buffer);
}

void symfft_fftw_join_parts(const struct plan *plan, const struct arrays *arrays,
                            struct operands *at)
{
    const struct arrays *split = arrays->split ? arrays : &plan->arrays;
    const size_t size = plan->arithmetic->size;
    if ((split->in_imaginary && split->in_imaginary != (char *)split->in + size) ||
        (split->out_imaginary && split->out_imaginary != (char *)split->out + size))
        symfft_compat_stop("an FFTW plan was executed as another type of transform");
    at->in_imaginary = at->in + size;
    at->out_imaginary = at->out + size;
}

static void print_route(const struct route *route, FILE *file)
{
    static const char *const ARRAYS[] = {[ARRAY_IN] = "in",
                                         [ARRAY_OUT] = "out",
                                         [ARRAY_BUFFER] = "buffer",
                                         [ARRAY_REALS] = "second buffer"};
    for (const struct step *step = route->steps; step; step = step->next) {
        char native[4096];
        const size_t length = symfft_plan_describe(step->native[0], native, sizeof native);
        if (step->pieces > 1)
            (void)fprintf(file, "%d pieces\n", step->pieces);
        (void)fprintf(file, "%s %s -> %s\n%s%s", symfft_fftw_action_names[step->action],
                      ARRAYS[step->from], ARRAYS[step->to], native, length > 0 ? "\n" : "");
    }
}

void symfft_fftw_print(const struct plan *plan, FILE *file)
{
    if (checked(plan)->distributed)
        plan->distributed->print(plan, file);
    else
        print_route(plan->arrays.in == plan->arrays.out ? plan->in_place : plan->routes, file);
}
