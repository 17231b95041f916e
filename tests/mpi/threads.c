/* How many threads each rank uses, on a make-believe node of 12 cores. For four ranks, linked
 * statically. With the argument "single", MPI starts without support for threads. */
#define _GNU_SOURCE
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>

#include "common/threads.h"
#include "world.h"

/* ---- The linker sends the library's calls here ----------------------------------------------- */

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
__typeof__(sched_getaffinity) __wrap_sched_getaffinity;
__typeof__(symfft_parallel_for) __wrap_symfft_parallel_for, __real_symfft_parallel_for;
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)

static unsigned allowed_cores;
static int most_threads; /* that have shared one loop */
static pthread_t main_thread;

int __wrap_sched_getaffinity(pid_t process, size_t size, cpu_set_t *mask)
{
    (void)process;
    CPU_ZERO_S(size, mask);
    for (unsigned core = 0; allowed_cores >> core != 0; core++)
        if (allowed_cores >> core & 1U)
            CPU_SET_S(core, size, mask);
    return 0;
}

struct loop {
    range_task *task;
    void *context;
    bool by_worker[SYMFFT_MAX_THREADS];
};

static void run_range(void *context, int thread, size_t first, size_t end)
{
    struct loop *loop = context;
    loop->by_worker[thread] = !pthread_equal(pthread_self(), main_thread);
    loop->task(loop->context, thread, first, end);
}

void __wrap_symfft_parallel_for(int threads, size_t count, range_task *task, void *context)
{
    if (threads == 1) {
        __real_symfft_parallel_for(threads, count, task, context);
        return;
    }
    struct loop loop = {task, context, {false}};
    __real_symfft_parallel_for(threads, count, run_range, &loop);
    int used = 1;
    for (int thread = 0; thread < threads; thread++)
        used += loop.by_worker[thread];
    most_threads = used > most_threads ? used : most_threads;
}

/* ---- The tests ------------------------------------------------------------------------------- */

enum { ALL = 0xfff };

static void assert_used(int expected)
{
    const bool has_threads = symfft_thread_count(2, SIZE_MAX) == 2;
    assert_int_equal(most_threads, has_threads ? expected : 1);
    most_threads = 1;
}

/* A transform and a solve, each with work for four threads on every rank of `comm`. */
static void assert_threads(MPI_Comm comm, unsigned cores, int requested, int expected)
{
    enum { N = 128, LEVELS = 32 };
    int ranks;
    MPI_Comm_size(comm, &ranks);
    const size_t n[] = {N, N, LEVELS * (size_t)ranks};
    const symfft_options options = {.threads = requested};
    symfft_mpi_block block;
    assert_ok(symfft_mpi_decompose(comm, n, (int[]){1, 1, 0}, &block));
    symfft_axis axes[3];
    symfft_grid_axis grid[3];
    for (ptrdiff_t a = 0, stride = 1; a < 3; a++, stride *= N) {
        axes[a] = (symfft_axis){a < 2 ? SYMFFT_RFFT : SYMFFT_BATCH, n[a], stride, 0};
        grid[a] = (symfft_grid_axis){n[a], stride, 1, SYMFFT_CYCLIC, SYMFFT_CYCLIC};
    }
    static float u[N * N * LEVELS];
    allowed_cores = cores;
    most_threads = 1;

    symfft_mpi_plan *plan;
    assert_ok(symfft_mpi_plan_create(&plan, comm, SYMFFT_F32, axes, &block, NULL, &options));
    assert_ok(symfft_mpi_forward_f32(plan, u, u));
    symfft_mpi_plan_destroy(plan);
    assert_used(expected);

    symfft_mpi_poisson *solver;
    assert_ok(symfft_mpi_poisson_create(&solver, comm, SYMFFT_F32, grid, &block, NULL, &options));
    assert_ok(symfft_mpi_poisson_solve_f32(solver, 0, NULL, u, u, NULL));
    symfft_mpi_poisson_destroy(solver);
    assert_used(expected);
}

static void ranks_share_the_cores_that_they_may_run_on(void **state)
{
    (void)state;
    static const struct {
        unsigned cores[4];
        int threads[4];
    } bindings[] = {
        {{ALL, ALL, ALL, ALL}, {3, 3, 3, 3}},         /* unbound */
        {{0x003, 0x003, 0x003, 0x003}, {1, 1, 1, 1}}, /* with too few cores */
        {{0x001, 0x006, 0x038, 0x3c0}, {1, 2, 3, 4}}, /* bound apart */
        {{0x03f, 0x03f, 0x03f, 0x3c0}, {2, 2, 2, 4}}, /* bound to sockets */
    };
    for (size_t i = 0; i < COUNT(bindings); i++)
        assert_threads(MPI_COMM_WORLD, bindings[i].cores[world_rank()], 0,
                       bindings[i].threads[world_rank()]);
}

static void ranks_outside_the_communicator_keep_their_share(void **state)
{
    (void)state;
    MPI_Comm pair;
    MPI_Comm_split(MPI_COMM_WORLD, world_rank() / 2, 0, &pair);
    assert_threads(pair, ALL, 0, 3);
    assert_threads(MPI_COMM_SELF, ALL, 0, 3);
    MPI_Comm_free(&pair);
}

static void the_launcher_says_how_many_of_those_there_are(void **state)
{
    (void)state;
    static const char *const variables[] = {"OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS",
                                            "MV2_COMM_WORLD_LOCAL_SIZE", "PALS_LOCAL_SIZE",
                                            "SLURM_STEP_TASKS_PER_NODE"};
    for (size_t i = 0; i < COUNT(variables); i++)
        unsetenv(variables[i]);
    assert_threads(MPI_COMM_SELF, ALL, 0, 3); /* if it does not, all may be on this node */
    setenv("SLURM_STEP_TASKS_PER_NODE", "1(x7),3", 1);
    assert_threads(MPI_COMM_SELF, ALL, 0, 4);
    setenv("MPI_LOCALNRANKS", "2", 1);
    assert_threads(MPI_COMM_SELF, 0x00f, 0, 2);
}

static void a_rank_may_ask_for_a_count(void **state)
{
    (void)state;
    assert_threads(MPI_COMM_WORLD, ALL, world_rank(), world_rank() == 0 ? 3 : world_rank());
}

static void openmp_may_be_asked_for_a_count(void **state)
{
    (void)state;
    assert_threads(MPI_COMM_WORLD, ALL, 0, 2);
    assert_threads(MPI_COMM_SELF, 0x001, 0, 2);
}

static void nothing_overrules_mpi_thread_single(void **state)
{
    (void)state;
    for (int requested = 0; requested <= 2; requested += 2) {
        assert_threads(MPI_COMM_WORLD, ALL, requested, 1);
        assert_threads(MPI_COMM_SELF, ALL, requested, 1);
    }
}

static int run_group_for(int level)
{
    const struct CMUnitTest single[] = {cmocka_unit_test(nothing_overrules_mpi_thread_single)};
    const struct CMUnitTest asked[] = {cmocka_unit_test(openmp_may_be_asked_for_a_count)};
    const struct CMUnitTest shared[] = {
        cmocka_unit_test(ranks_share_the_cores_that_they_may_run_on),
        cmocka_unit_test(ranks_outside_the_communicator_keep_their_share),
        cmocka_unit_test(the_launcher_says_how_many_of_those_there_are),
        cmocka_unit_test(a_rank_may_ask_for_a_count),
    };
    if (level == MPI_THREAD_SINGLE)
        return cmocka_run_group_tests(single, NULL, NULL);
    if (getenv("OMP_NUM_THREADS"))
        return cmocka_run_group_tests(asked, NULL, NULL);
    return cmocka_run_group_tests(shared, NULL, NULL);
}

int main(int argc, char **argv)
{
    const bool single = argc > 1 && strcmp(argv[1], "single") == 0;
    const int level = single ? MPI_THREAD_SINGLE : MPI_THREAD_FUNNELED;
    const char *count = getenv("OMP_NUM_THREADS");
    if (count && !*count) /* CTest can only empty it, on which LLVM's runtime aborts */
        unsetenv("OMP_NUM_THREADS");
    main_thread = pthread_self();
    world_begin(&argc, &argv, level);
    assert_int_equal(world_size(), 4);
    const int failures = run_group_for(level);
    MPI_Finalize();
    return failures;
}
