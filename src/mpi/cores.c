#define _GNU_SOURCE
#include "mpi/cores.h"

#include <limits.h>
#include <math.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>

#include "bridge/mpi.h"

enum { MAX_CORES = 4096 };

/* Set a 1 for each core on which the calling thread may run, or for none if that is unknown. */
static void claim_cores(int claims[MAX_CORES])
{
    memset(claims, 0, MAX_CORES * sizeof *claims);
#ifdef CPU_ISSET_S
    cpu_set_t mask[MAX_CORES / CPU_SETSIZE];
    if (sched_getaffinity(0, sizeof mask, mask) == 0)
        for (size_t core = 0; core < MAX_CORES; core++)
            claims[core] = CPU_ISSET_S(core, sizeof mask, mask);
#endif
}

/* The largest count in a list such as "4" or "4(x2),3". */
static long largest_count(const char *list)
{
    long largest = 0;
    for (const char *item = list; item; item = strchr(item + 1, ',')) {
        const long count = strtol(item + (*item == ','), NULL, 10);
        largest = count > largest ? count : largest;
    }
    return largest;
}

/* At most how many ranks of the job this node has, if the launcher says. */
static long launched_here(void)
{
    static const char *const VARIABLES[] = {
        "OMPI_COMM_WORLD_LOCAL_SIZE", /* Open MPI and Spectrum MPI */
        "MPI_LOCALNRANKS",            /* MPICH and Intel MPI */
        "MV2_COMM_WORLD_LOCAL_SIZE",  /* MVAPICH */
        "PALS_LOCAL_SIZE",            /* Cray's mpiexec */
        "SLURM_STEP_TASKS_PER_NODE",
    };
    for (size_t i = 0; i < sizeof VARIABLES / sizeof *VARIABLES; i++) {
        const long ranks = largest_count(LENT.getenv(VARIABLES[i]));
        if (ranks > 0)
            return ranks;
    }
    return LONG_MAX;
}

/* Ranks outside the team cannot be asked where they run, so they count as sharing its cores. */
static double team_part_of_node(const struct team *team, int present)
{
    int world = 0;
    MPI_Comm_size(MPI_COMM_WORLD, &world);
    const long possible = (long)present + world - team->size, launched = launched_here();
    const long ranks = launched < possible ? launched : possible;
    return ranks > present ? present / (double)ranks : 1;
}

/* Each core is divided evenly among the ranks that may run on it. */
static symfft_status find_share(const struct team *team, int *share)
{
    MPI_Comm node;
    int code = MPI_Comm_split_type(team->comm, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
    if (code != MPI_SUCCESS)
        return symfft_mpi_result(code, "MPI_Comm_split_type");
    int own[MAX_CORES], all[MAX_CORES], present = 1;
    claim_cores(own);
    MPI_Comm_size(node, &present);
    code = MPI_Allreduce(own, all, MAX_CORES, MPI_INT, MPI_SUM, node);
    symfft_release_comm(&node);
    if (code != MPI_SUCCESS)
        return symfft_mpi_result(code, "MPI_Allreduce");

    double cores = 1e-6; /* so that three thirds make one */
    for (int core = 0; core < MAX_CORES; core++)
        cores += own[core] ? 1.0 / all[core] : 0;
    cores = fmin(cores, (double)LENT.host()->quota / present); /* the ranks may share a container */
    *share =
        greater(1, lesser((int)(cores * team_part_of_node(team, present)), SYMFFT_MAX_THREADS));
    return SYMFFT_OK;
}

symfft_status symfft_cores_settle(const struct team *team, int *threads)
{
    int share = 1, level = MPI_THREAD_SINGLE;
    const symfft_status status = find_share(team, &share);
    MPI_Query_thread(&level);
    if (level == MPI_THREAD_SINGLE)
        *threads = 1;
    else if (*threads == 0 && !LENT.getenv("OMP_NUM_THREADS"))
        *threads = share;
    return team_agree(team, status, NULL);
}
