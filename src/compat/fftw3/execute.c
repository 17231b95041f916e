#include "fftw3/execute.h"

#include <stdlib.h>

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
        run_step(plan->arithmetic, step, step->rank, arrays[step->from], arrays[step->to]);
    free(buffer);
}

struct job {
    const struct plan *plan;
    char *in, *out;
};

/* NOLINTNEXTLINE(readability-non-const-parameter): FFTW gives this function its type */
static void *run_job(char *data)
{
    const struct job *job = (const void *)data;
    symfft_fftw_execute(job->plan, job->plan->arrays.family, job->in, job->out, NULL);
    return NULL;
}

static __attribute__((noinline)) void run_pieces(const struct plan *plan, char *in, char *out)
{
    const struct pieces *pieces = &plan->pieces;
    struct job jobs[SYMFFT_MAX_THREADS];
    for (int i = 0; i < pieces->count; i++) {
        jobs[i].plan = i + 1 < pieces->count ? pieces->usual : pieces->last;
        jobs[i].in = in + i * pieces->in_step;
        jobs[i].out = out + i * pieces->out_step;
    }
    const struct settings settings = symfft_partner_settings(plan->arithmetic->partner);
    if (settings.loop)
        settings.loop(run_job, (char *)jobs, sizeof *jobs, pieces->count, settings.loop_data);
    for (int i = 0; i < pieces->count && !settings.loop; i++)
        run_job((char *)&jobs[i]);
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
    else if (plan->pieces.count > 0)
        run_pieces(plan, in, out);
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
    if (checked(plan)->pieces.count > 0) {
        (void)fprintf(file, "%d pieces\n", plan->pieces.count);
        symfft_fftw_print(plan->pieces.usual, file);
    }
    for (const struct step *step = plan->steps; step; step = step->next) {
        char native[4096];
        const size_t length = symfft_plan_describe(step->native, native, sizeof native);
        (void)fprintf(file, "%s %s -> %s\n%s%s", ACTIONS[step->action], ARRAYS[step->from],
                      ARRAYS[step->to], native, length > 0 ? "\n" : "");
    }
}
