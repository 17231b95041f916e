/* The rest of FFTW's C interface for the type `real`: execution, memory, threads and wisdom. */
#ifndef SYMFFT_COMPAT_FFTW3_C_SERVICES_H
#define SYMFFT_COMPAT_FFTW3_C_SERVICES_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fftw3/c_planners.h"
#include "fftw3/wisdom.h"

/* Programs that link these arrays record their sizes, so the texts must keep their lengths. */
SYMFFT_API const char C_NAME(version)[] = "fftw-3.3.10 interface to symfft";
SYMFFT_API const char C_NAME(cc)[] = "";
SYMFFT_API const char C_NAME(codelet_optim)[] = "";

/* ---- Plans ----------------------------------------------------------------------------------- */

SYMFFT_API void C_NAME(execute)(const struct r2r_plan *plan) { symfft_r2r_execute(plan); }

SYMFFT_API void C_NAME(execute_r2r)(const struct r2r_plan *plan, real *in, real *out)
{
    symfft_r2r_execute_on(plan, in, out);
}

SYMFFT_API void C_NAME(destroy_plan)(struct r2r_plan *plan) { symfft_r2r_destroy(plan); }

SYMFFT_API char *C_NAME(sprint_plan)(const struct r2r_plan *plan)
{
    return symfft_r2r_describe(plan);
}

SYMFFT_API void C_NAME(fprint_plan)(const struct r2r_plan *plan, FILE *file)
{
    char *text = symfft_r2r_describe(plan);
    if (text)
        (void)fputs(text, file);
    free(text);
}

SYMFFT_API void C_NAME(print_plan)(const struct r2r_plan *plan)
{
    C_NAME(fprint_plan)(plan, stdout);
}

SYMFFT_API void C_NAME(set_timelimit)(UNUSED double seconds) {}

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

/* ---- Threads --------------------------------------------------------------------------------- */

SYMFFT_API int C_NAME(init_threads)(void) { return 1; }

SYMFFT_API void C_NAME(plan_with_nthreads)(int threads)
{
    if (threads > SYMFFT_MAX_THREADS)
        threads = SYMFFT_MAX_THREADS;
    planner_threads = threads < 1 ? 1 : threads;
}

SYMFFT_API int C_NAME(planner_nthreads)(void) { return planner_threads; }
SYMFFT_API void C_NAME(make_planner_thread_safe)(void) {}
SYMFFT_API void C_NAME(cleanup)(void) { planner_threads = 1; }
SYMFFT_API void C_NAME(cleanup_threads)(void) { planner_threads = 1; }

/* ---- Wisdom ---------------------------------------------------------------------------------- */

SYMFFT_API void C_NAME(export_wisdom)(char_writer *write, void *data)
{
    symfft_r2r_write_wisdom(write, data);
}

SYMFFT_API int C_NAME(export_wisdom_to_filename)(const char *path)
{
    return symfft_r2r_save_wisdom(path);
}

SYMFFT_API void C_NAME(export_wisdom_to_file)(FILE *file) { (void)fputs(EMPTY_WISDOM, file); }
SYMFFT_API char *C_NAME(export_wisdom_to_string)(void) { return strdup(EMPTY_WISDOM); }

SYMFFT_API int C_NAME(import_wisdom)(char_reader *read, void *data)
{
    symfft_r2r_skip_wisdom(read, data);
    return 1;
}

static int read_from_file(void *file) { return fgetc(file); }

SYMFFT_API int C_NAME(import_wisdom_from_file)(FILE *file)
{
    return C_NAME(import_wisdom)(read_from_file, file);
}

SYMFFT_API int C_NAME(import_wisdom_from_filename)(UNUSED const char *path) { return 1; }
SYMFFT_API int C_NAME(import_wisdom_from_string)(UNUSED const char *text) { return 1; }
SYMFFT_API int C_NAME(import_system_wisdom)(void) { return 1; }
SYMFFT_API void C_NAME(forget_wisdom)(void) {}

#endif
