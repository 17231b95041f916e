#include "fftw3/execute.h"

#include <stdint.h>
#include <stdlib.h>

static void act(const struct arithmetic *arithmetic, const struct step *step, const void *in,
                void *out)
{
    if (arithmetic->actions[step->action](step, in, out) != SYMFFT_OK)
        symfft_compat_stop("cannot execute an FFTW plan: %s", symfft_last_error());
}

/* A nest of a step or of a plan, on two arrays. */
struct visit {
    const struct plan *plan;
    const struct step *step;
    char *in, *out;
    size_t block; /* the one that a thread of the program's is to run */
};

static void run_block(void *context, int thread, const struct block *block)
{
    const struct visit *visit = context;
    const struct plan *plan = visit->plan;
    char *in = visit->in + block->offset[SIDE_IN] * (ptrdiff_t)plan->arithmetic->size;
    char *out = visit->out + block->offset[SIDE_OUT] * (ptrdiff_t)plan->arithmetic->size;
    (void)thread;
    if (visit->step)
        act(plan->arithmetic, visit->step, in, out);
    else
        symfft_fftw_execute(plan->blocks[block->count < plan->batch.depth], plan->arrays.family, in,
                            out, NULL);
}

static void run_step(const struct plan *plan, const struct step *step, char *in, char *out)
{
    const struct nest nest = {step->loops + step->covered, .rank = step->rank - step->covered};
    if (nest.rank == 0)
        act(plan->arithmetic, step, in, out);
    else
        visit_blocks(nest, 0, SIZE_MAX, run_block, &(struct visit){plan, step, in, out, 0}, 0);
}

static void run_steps(const struct plan *plan, char *in, char *out, char *imaginary)
{
    /* The buffer belongs to the call, because threads may share the plan. */
    char *buffer = plan->buffer_bytes ? malloc(plan->buffer_bytes) : NULL;
    if (plan->buffer_bytes && !buffer)
        symfft_compat_stop("cannot execute an FFTW plan: no memory for a buffer of %zu bytes",
                           plan->buffer_bytes);
    const size_t size = plan->arithmetic->size;
    if (buffer && !imaginary)
        imaginary = (plan->arrays.family == FAMILY_R2C ? out : in) + size;
    char *const arrays[] = {[ARRAY_IN] = in,
                            [ARRAY_OUT] = out,
                            [ARRAY_BUFFER] = buffer,
                            [ARRAY_IMAGINARY] = imaginary,
                            [ARRAY_BUFFER_IMAGINARY] = buffer ? buffer + size : NULL};
    for (const struct step *step = plan->steps; step; step = step->next)
        run_step(plan, step, arrays[step->from], arrays[step->to]);
    free(buffer);
}

static void *run_visit(char *data)
{
    struct visit *visit = (void *)data;
    visit_blocks((struct nest){&visit->plan->batch, .rank = 1}, visit->block, visit->block + 1,
                 run_block, visit, 0);
    return NULL;
}

static int block_count(const struct plan *plan)
{
    return (int)((plan->batch.n - 1) / plan->batch.depth + 1);
}

static __attribute__((noinline)) void run_blocks(const struct plan *plan, void *in, void *out)
{
    const struct settings settings = symfft_partner_settings(plan->arithmetic->partner);
    struct visit visits[SYMFFT_MAX_THREADS];
    for (int i = 0; i < block_count(plan); i++) {
        visits[i] = (struct visit){plan, NULL, in, out, (size_t)i};
        if (!settings.loop)
            run_visit((char *)&visits[i]);
    }
    if (settings.loop)
        settings.loop(run_visit, (char *)visits, sizeof *visits, block_count(plan),
                      settings.loop_data);
}

void symfft_fftw_execute(const struct plan *plan, enum family family, void *in, void *out,
                         void *imaginary)
{
    if (checked(plan)->arrays.family != family)
        symfft_compat_stop("an FFTW plan was executed as another type of transform");
    if (in == out && plan->needs_two_arrays)
        symfft_compat_stop("an out-of-place FFTW plan was executed in place");
    if (plan->is_one_call)
        act(plan->arithmetic, plan->steps, in, out);
    else if (plan->blocks[0])
        run_blocks(plan, in, out);
    else
        run_steps(plan->apart && in != out ? plan->apart : plan, in, out, imaginary);
}

void symfft_fftw_print(const struct plan *plan, FILE *file)
{
    static const char *const ACTIONS[] = {[ACTION_FORWARD] = "forward",
                                          [ACTION_BACKWARD] = "backward",
                                          [ACTION_HARTLEY] = "hartley",
                                          [ACTION_COPY] = "copy",
                                          [ACTION_TRANSPOSE] = "FFTW's transposition"};
    static const char *const ARRAYS[] = {[ARRAY_IN] = "in",
                                         [ARRAY_OUT] = "out",
                                         [ARRAY_BUFFER] = "buffer",
                                         [ARRAY_IMAGINARY] = "imaginary",
                                         [ARRAY_BUFFER_IMAGINARY] = "imaginary buffer"};
    if (checked(plan)->blocks[0]) {
        (void)fprintf(file, "%d pieces\n", block_count(plan));
        symfft_fftw_print(plan->blocks[0], file);
    }
    for (const struct step *step = plan->steps; step; step = step->next) {
        char native[4096];
        const size_t length = symfft_plan_describe(step->native, native, sizeof native);
        (void)fprintf(file, "%s %s -> %s\n%s%s", ACTIONS[step->action], ARRAYS[step->from],
                      ARRAYS[step->to], native, length > 0 ? "\n" : "");
    }
}
