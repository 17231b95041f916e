/* The rest of FFTW's C interface for the type `real`: execution, memory, threads and wisdom. */
#ifndef SYMFFT_COMPAT_FFTW3_C_SERVICES_H
#define SYMFFT_COMPAT_FFTW3_C_SERVICES_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "fftw3/execute.h"
#include "fftw3/requests.h"
#include "fftw3/wisdom.h"

/* A program that links these arrays records their sizes, so they must never grow. */
SYMFFT_API const char C_NAME(version)[] = "fftw-3.3.10-symfft";
SYMFFT_API const char C_NAME(cc)[] = "";
SYMFFT_API const char C_NAME(codelet_optim)[] = "";

/* ---- Execution ------------------------------------------------------------------------------- */

static inline void execute_on(const void *plan, struct arrays arrays)
{
    if (is_foreign(plan))
        symfft_foreign_execute(&partner, plan, &arrays);
    else
        execute_plan(plan, &arrays);
}

SYMFFT_API void C_NAME(execute)(const struct plan *plan)
{
    if (is_foreign(plan))
        symfft_foreign_execute(&partner, plan, NULL);
    else
        execute_plan(plan, &checked(plan)->arrays);
}

SYMFFT_API void C_NAME(execute_r2r)(const void *plan, real *in, real *out)
{
    execute_on(plan, (struct arrays){FAMILY_R2R, in, .out = out});
}

SYMFFT_API void C_NAME(execute_dft)(const void *plan, real *in, real *out)
{
    execute_on(plan, (struct arrays){FAMILY_DFT, in, .out = out});
}

SYMFFT_API void C_NAME(execute_dft_r2c)(const void *plan, real *in, real *out)
{
    execute_on(plan, (struct arrays){FAMILY_R2C, in, .out = out});
}

SYMFFT_API void C_NAME(execute_dft_c2r)(const void *plan, real *in, real *out)
{
    execute_on(plan, (struct arrays){FAMILY_C2R, in, .out = out});
}

SYMFFT_API void C_NAME(execute_split_dft)(const void *plan, real *in, real *in_im, real *out,
                                          real *out_im)
{
    execute_on(plan, (struct arrays){FAMILY_DFT, in, out, true, in_im, out_im});
}

SYMFFT_API void C_NAME(execute_split_dft_r2c)(const void *plan, real *in, real *out, real *out_im)
{
    execute_on(plan, (struct arrays){FAMILY_R2C, in, out, true, NULL, out_im});
}

SYMFFT_API void C_NAME(execute_split_dft_c2r)(const void *plan, real *in, real *in_im, real *out)
{
    execute_on(plan, (struct arrays){FAMILY_C2R, in, out, true, in_im, NULL});
}

/* ---- Plans ----------------------------------------------------------------------------------- */

SYMFFT_API void *C_NAME(copy_plan)(struct plan *plan)
{
    if (is_foreign(plan)) {
        const struct functions *fftw = symfft_foreign_functions(&partner);
        return fftw->copy_plan ? fftw->copy_plan(plan) : NULL;
    }
    if (plan)
        plan->header.copies++;
    return plan;
}

SYMFFT_API void C_NAME(destroy_plan)(void *plan)
{
    if (is_foreign(plan))
        symfft_foreign_destroy(&partner, plan);
    else
        symfft_fftw_destroy(plan);
}

SYMFFT_API void C_NAME(fprint_plan)(const void *plan, FILE *file)
{
    if (is_foreign(plan))
        symfft_foreign_functions(&partner)->fprint_plan(plan, file);
    else
        symfft_fftw_print(plan, file);
}

SYMFFT_API void C_NAME(print_plan)(const void *plan) { C_NAME(fprint_plan)(plan, stdout); }

SYMFFT_API char *C_NAME(sprint_plan)(const void *plan)
{
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    if (stream) {
        C_NAME(fprint_plan)(plan, stream);
        (void)fclose(stream);
    }
    return text;
}

/* A radix-2 butterfly has three additions to two multiplications. */
SYMFFT_API void C_NAME(flops)(const void *plan, double *additions, double *multiplications,
                              double *fused)
{
    if (is_foreign(plan)) {
        symfft_foreign_functions(&partner)->flops(plan, additions, multiplications, fused);
        return;
    }
    *additions = round(0.6 * checked(plan)->operations);
    *multiplications = round(0.4 * checked(plan)->operations);
    *fused = 0;
}

SYMFFT_API double C_NAME(estimate_cost)(const void *plan)
{
    return is_foreign(plan) ? symfft_foreign_functions(&partner)->estimate_cost(plan)
                            : checked(plan)->operations;
}

SYMFFT_API double C_NAME(cost)(const void *plan)
{
    return is_foreign(plan) ? symfft_foreign_functions(&partner)->cost(plan)
                            : checked(plan)->operations;
}

/* ---- Memory ---------------------------------------------------------------------------------- */

static void *allocate(size_t count, size_t size)
{
    enum { CACHE_LINE = 64 };
    void *memory;
    if (count > PTRDIFF_MAX / size || posix_memalign(&memory, CACHE_LINE, count * size) != 0)
        return NULL;
    return memory;
}

SYMFFT_API void *C_NAME(malloc)(size_t bytes) { return allocate(bytes, 1); }
SYMFFT_API real *C_NAME(alloc_real)(size_t count) { return allocate(count, sizeof(real)); }
SYMFFT_API void *C_NAME(alloc_complex)(size_t count) { return allocate(count, 2 * sizeof(real)); }
SYMFFT_API void C_NAME(free)(void *memory) { free(memory); }

/* FFTW's answer, although these plans do not care. */
SYMFFT_API int C_NAME(alignment_of)(const real *array) { return (int)((uintptr_t)array % 16); }

/* ---- Settings -------------------------------------------------------------------------------- */

SYMFFT_API void C_NAME(set_timelimit)(double seconds)
{
    symfft_partner_edit(&partner)->time_limit = seconds;
    symfft_partner_commit(&partner);
}

SYMFFT_API int C_NAME(init_threads)(void)
{
    symfft_partner_edit(&partner)->threaded = true;
    symfft_partner_commit(&partner);
    return 1;
}

SYMFFT_API void C_NAME(plan_with_nthreads)(int threads)
{
    struct settings *settings = symfft_partner_edit(&partner);
    if (threads > SYMFFT_MAX_THREADS)
        threads = SYMFFT_MAX_THREADS;
    settings->threads = threads < 1 ? 1 : threads;
    settings->threaded = true;
    symfft_partner_commit(&partner);
}

SYMFFT_API void C_NAME(threads_set_callback)(parallel_loop *loop, void *data)
{
    struct settings *settings = symfft_partner_edit(&partner);
    settings->loop = loop;
    settings->loop_data = data;
    symfft_partner_commit(&partner);
}

SYMFFT_API void C_NAME(make_planner_thread_safe)(void)
{
    symfft_partner_edit(&partner)->thread_safe = true;
    symfft_partner_commit(&partner);
}

SYMFFT_API int C_NAME(planner_nthreads)(void) { return symfft_partner_settings(&partner).threads; }
SYMFFT_API void C_NAME(cleanup)(void) { symfft_partner_cleanup(&partner, false); }
SYMFFT_API void C_NAME(cleanup_threads)(void) { symfft_partner_cleanup(&partner, true); }

/* ---- Wisdom ---------------------------------------------------------------------------------- */

SYMFFT_API void C_NAME(export_wisdom)(char_writer *write, void *data)
{
    symfft_wisdom_export(&partner, write, data);
}

SYMFFT_API void C_NAME(export_wisdom_to_file)(FILE *file) { symfft_wisdom_to_file(&partner, file); }

SYMFFT_API int C_NAME(export_wisdom_to_filename)(const char *path)
{
    return symfft_wisdom_to_path(&partner, path);
}

SYMFFT_API char *C_NAME(export_wisdom_to_string)(void) { return symfft_wisdom_to_string(&partner); }

SYMFFT_API int C_NAME(import_wisdom)(char_reader *read, void *data)
{
    return symfft_wisdom_import(&partner, read, data);
}

SYMFFT_API int C_NAME(import_wisdom_from_file)(FILE *file)
{
    return symfft_wisdom_from_file(&partner, file);
}

SYMFFT_API int C_NAME(import_wisdom_from_filename)(const char *path)
{
    return symfft_wisdom_from_path(&partner, path);
}

SYMFFT_API int C_NAME(import_wisdom_from_string)(const char *text)
{
    return symfft_wisdom_from_string(&partner, text);
}

SYMFFT_API int C_NAME(import_system_wisdom)(void) { return symfft_wisdom_from_system(&partner); }

SYMFFT_API void C_NAME(forget_wisdom)(void) { symfft_wisdom_forget(&partner); }

#endif
