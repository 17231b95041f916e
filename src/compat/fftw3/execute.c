/* What programs do with a plan once they hold it: run it, print it and destroy it. */
#include "fftw3/plan.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/stop.h"

static void check_plan(const struct r2r_plan *plan)
{
    if (!plan)
        symfft_compat_stop("the FFTW plan is null: its planner refused the problem");
    if (plan->tag != PLAN_TAG)
        symfft_compat_stop("this plan was not made by symfft-fftw3, which cannot share a program "
                           "with FFTW itself");
}

static void act(const struct arithmetic *arithmetic, const struct step *step, const void *in,
                void *out)
{
    if (arithmetic->actions[step->action](step, in, out) != SYMFFT_OK)
        symfft_compat_stop("cannot execute an FFTW plan: %s", symfft_last_error());
}

/* Apply the step's action throughout its first `rank` dimensions. */
static void run_step(const struct arithmetic *arithmetic, const struct step *step, int rank,
                     const char *in, char *out)
{
    if (rank == step->covered) {
        act(arithmetic, step, in, out);
        return;
    }
    const struct dimension *loop = &step->dimensions[rank - 1];
    const ptrdiff_t size = (ptrdiff_t)arithmetic->size;
    for (ptrdiff_t i = 0; i < loop->n; i++)
        run_step(arithmetic, step, rank - 1, in + i * loop->in_stride * size,
                 out + i * loop->out_stride * size);
}

static __attribute__((noinline)) void run_steps(const struct r2r_plan *plan, void *in, void *out)
{
    /* The buffer belongs to the call, because threads may share the plan. */
    void *buffer = plan->buffer_bytes ? malloc(plan->buffer_bytes) : NULL;
    if (plan->buffer_bytes && !buffer)
        symfft_compat_stop("cannot execute an FFTW plan: no memory for a buffer of %zu bytes",
                           plan->buffer_bytes);
    char *const arrays[] = {[ARRAY_IN] = in, [ARRAY_OUT] = out, [ARRAY_BUFFER] = buffer};
    for (const struct step *step = plan->steps; step; step = step->next)
        run_step(plan->arithmetic, step, step->rank, arrays[step->from], arrays[step->to]);
    free(buffer);
}

/* The usual plan is one native call, which may take only nanoseconds. */
static inline void execute(const struct r2r_plan *plan, void *in, void *out)
{
    const struct step *step = plan->steps;
    if (in == out && plan->needs_two_arrays)
        symfft_compat_stop("an out-of-place FFTW plan was executed in place");
    if (step && !step->next && step->rank == step->covered && step->from == ARRAY_IN &&
        step->to == ARRAY_OUT)
        act(plan->arithmetic, step, in, out);
    else
        run_steps(plan, in, out);
}

void symfft_r2r_execute_on(const struct r2r_plan *plan, void *in, void *out)
{
    check_plan(plan);
    execute(plan, in, out);
}

void symfft_r2r_execute(const struct r2r_plan *plan)
{
    check_plan(plan);
    execute(plan, plan->in, plan->out);
}

char *symfft_r2r_describe(const struct r2r_plan *plan)
{
    static const char *const ACTIONS[] = {[ACTION_FORWARD] = "forward",
                                          [ACTION_BACKWARD] = "backward",
                                          [ACTION_HARTLEY] = "hartley",
                                          [ACTION_COPY] = "copy"};
    static const char *const ARRAYS[] = {
        [ARRAY_IN] = "in", [ARRAY_OUT] = "out", [ARRAY_BUFFER] = "buffer"};
    check_plan(plan);
    char *text = NULL;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    if (!stream)
        return NULL;
    for (const struct step *step = plan->steps; step; step = step->next) {
        char native[4096] = "";
        if (step->native)
            symfft_plan_describe(step->native, native, sizeof native);
        const size_t end = strlen(native);
        (void)fprintf(stream, "%s %s -> %s\n%s%s", ACTIONS[step->action], ARRAYS[step->from],
                      ARRAYS[step->to], native, end > 0 && native[end - 1] != '\n' ? "\n" : "");
    }
    (void)fclose(stream);
    return text;
}

void symfft_r2r_destroy(struct r2r_plan *plan)
{
    if (!plan)
        return;
    check_plan(plan);
    symfft_r2r_clear(plan);
    free(plan);
}
