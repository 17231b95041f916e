#define _GNU_SOURCE
#include "common/host.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/environment.h"

static pthread_once_t inspected = PTHREAD_ONCE_INIT;
static bool forked, shares_cores;

/* ---- Forks ----------------------------------------------------------------------------------- */

static void note_fork(void) { forked = true; }

/* At load time, because the parent may have started threads without ever calling the library. */
__attribute__((constructor)) static void watch_forks(void)
{
    (void)pthread_atfork(NULL, NULL, note_fork);
}

/* Only the kernel knows of a fork before the library was loaded. Linux has the flags of a process
 * in the seventh field after its name; see proc(5). */
static bool kernel_knows_of_fork(void)
{
    enum { FLAGS_FIELD = 7, FORKED_WITHOUT_EXEC = 0x40 };
    char status[256] = "";
    const int file = open("/proc/self/stat", O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    const char *field = read(file, status, sizeof status - 1) > 0 ? strrchr(status, ')') : NULL;
    (void)close(file);
    for (int i = 0; field && i < FLAGS_FIELD; i++)
        field = strchr(field + 1, ' ');
    return field && (strtoul(field, NULL, 10) & FORKED_WITHOUT_EXEC) != 0;
}

/* ---- Launchers ------------------------------------------------------------------------------- */

static const char *first_set(const char *const names[])
{
    const char *value = NULL;
    while (*names && !(value = symfft_getenv(*names)))
        names++;
    return value;
}

const char *symfft_host_rank(void)
{
    static const char *const RANKS[] = {"OMPI_COMM_WORLD_RANK", /* Open MPI and Spectrum MPI */
                                        "PMI_RANK", /* MPICH, Intel MPI, Flux and Slurm's PMI */
                                        "PMIX_RANK",
                                        "MV2_COMM_WORLD_RANK", /* MVAPICH */
                                        "ALPS_APP_PE",         /* Cray's aprun */
                                        "PALS_RANKID",         /* Cray's mpiexec */
                                        NULL};
    const char *rank = first_set(RANKS);
    const char *tasks = symfft_getenv("SLURM_STEP_NUM_TASKS"); /* srun starts shells too */
    if (rank || !tasks || strcmp(tasks, "1") == 0)
        return rank;
    rank = symfft_getenv("SLURM_PROCID");
    return rank ? rank : "?";
}

static bool is_launched(void)
{
    static const char *const SIZES[] = {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "MV2_COMM_WORLD_SIZE",
                                        NULL};
    return symfft_host_rank() || first_set(SIZES);
}

static void inspect(void)
{
    shares_cores = is_launched() && !symfft_getenv("OMP_NUM_THREADS");
    forked |= kernel_knows_of_fork();
}

bool symfft_host_is_forked(void)
{
    (void)pthread_once(&inspected, inspect);
    return forked;
}

bool symfft_host_shares_cores(void)
{
    (void)pthread_once(&inspected, inspect);
    return shares_cores;
}

/* ---- Unloading ------------------------------------------------------------------------------- */

/* A host that lacks these cannot unload anything either, so the library need not link them. */
#pragma weak dladdr
#pragma weak dlopen

void symfft_host_keep_loaded(int (*function)(void))
{
    void *address = NULL;
    memcpy(&address, &function, sizeof address);
    Dl_info library;
    if (dladdr && dlopen && dladdr(address, &library))
        (void)dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
}
