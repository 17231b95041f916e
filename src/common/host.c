#define _GNU_SOURCE
#define _DARWIN_C_SOURCE
#include "common/host.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/environment.h"
#include "common/integers.h"
#include "common/quota.h"

enum { MOST_CORES = 4096 };

static struct host host;

/* ---- Forks ----------------------------------------------------------------------------------- */

static void note_fork(void) { host.forked = true; }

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

/* ---- Cores ----------------------------------------------------------------------------------- */

static int cores_in_mask(void)
{
#ifdef CPU_COUNT_S
    cpu_set_t mask[MOST_CORES / CPU_SETSIZE];
    if (sched_getaffinity(0, sizeof mask, mask) == 0)
        return CPU_COUNT_S(sizeof mask, mask);
#endif
    return (int)greater(1, sysconf(_SC_NPROCESSORS_ONLN));
}

/* The first number of an OpenMP variable; 0 if it has none. */
static int count_in(const char *variable)
{
    const char *value = symfft_getenv(variable);
    const long count = value ? strtol(value, NULL, 10) : 0;
    return count > 0 ? (int)lesser(count, INT_MAX) : 0;
}

static void inspect(void)
{
    const int caller_errno = errno, asked = count_in("OMP_NUM_THREADS");
    const int limit = count_in("OMP_THREAD_LIMIT");
    host.forked |= kernel_knows_of_fork();
    host.shares_cores = is_launched() && !symfft_getenv("OMP_NUM_THREADS");
    host.quota = asked ? INT_MAX : symfft_read_quota("");
    host.most_threads = limit ? limit : INT_MAX;
    host.usual_threads = asked ? asked : (int)lesser(cores_in_mask(), host.quota);
    errno = caller_errno;
}

const struct host *symfft_host(void)
{
    static pthread_once_t inspected = PTHREAD_ONCE_INIT;
    (void)pthread_once(&inspected, inspect);
    return &host;
}
