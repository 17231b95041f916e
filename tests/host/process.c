/* Hosts that fork, unload the library or run under a launcher. Each scene is a process of its own:
 *
 *     test_host_process PLUGIN...           the tests, on each plugin
 *     test_host_process --scene NAME PLUGIN one scene, whose exit status is its result */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "support/test.h"
#include "work.h"

enum { FAILED = 100, HUNG_SECONDS = 300 };

/* ---- The scenes ------------------------------------------------------------------------------ */

static void *load(const char *path)
{
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library)
        _exit(FAILED);
    return library;
}

static void work(void *plugin, int threads)
{
    __typeof__(transform_ones) *transform = NULL, *solve = NULL;
    *(void **)&transform = dlsym(plugin, "transform_ones");
    *(void **)&solve = dlsym(plugin, "solve_ones");
    if (!transform(256, threads) || !transform(4096, threads) || !solve(64, threads))
        _exit(FAILED);
}

static int status_of(pid_t child)
{
    int status = 0;
    return waitpid(child, &status, 0) == child && WIFEXITED(status) ? WEXITSTATUS(status) : FAILED;
}

static int work_in_child(const char *path)
{
    const pid_t child = fork();
    if (child == 0) {
        alarm(HUNG_SECONDS);
        work(load(path), 0);
        work(load(path), 2);
        _exit(0);
    }
    return status_of(child);
}

static int fork_after_work(const char *path)
{
    work(load(path), 0);
    return work_in_child(path);
}

/* The parent's threads are those of another copy of the library. */
static int load_after_fork(const char *path)
{
    work(load(getenv("OTHER_PLUGIN")), 0);
    return work_in_child(path);
}

/* The workers spin for a while after a region, and would fault if their code were gone. */
static int unload(const char *path)
{
    for (int round = 0; round < 3; round++) {
        void *plugin = load(path);
        work(plugin, 0);
        if (dlclose(plugin) != 0)
            return FAILED;
        nanosleep(&(struct timespec){.tv_nsec = 50000000}, NULL);
    }
    return 0;
}

static int threads_in_process(void)
{
    DIR *tasks = opendir("/proc/self/task");
    int count = 0;
    for (const struct dirent *task = NULL; tasks && (task = readdir(tasks));)
        count += task->d_name[0] != '.';
    return tasks && closedir(tasks) == 0 ? count : FAILED;
}

/* OpenMP keeps its threads, so they can be counted afterwards. The team is set as a machine of
 * four cores would set it, without the variable. */
static int count_threads(const char *path, int threads)
{
    const int before = threads_in_process();
    void *plugin = load(path);
    void (*set_team)(int) = NULL;
    *(void **)&set_team = dlsym(plugin, "omp_set_num_threads");
    if (!getenv("OMP_NUM_THREADS"))
        set_team(threads ? threads : 4);
    work(plugin, threads);
    return 1 + threads_in_process() - before;
}

static int default_threads(const char *path) { return count_threads(path, 0); }
static int two_threads(const char *path) { return count_threads(path, 2); }

static const struct {
    const char *name;
    int (*play)(const char *path);
} SCENES[] = {{"fork_after_work", fork_after_work},
              {"load_after_fork", load_after_fork},
              {"unload", unload},
              {"default_threads", default_threads},
              {"two_threads", two_threads}};

/* ---- The tests ------------------------------------------------------------------------------- */

static char **plugins;
static int plugin_count;

/* The scene's environment has only the two settings, either of which may be NULL, and the paths. */
static void assert_scene(const char *scene, char *first, char *second, int expected)
{
    for (int i = 0; i < plugin_count; i++) {
        const pid_t child = fork();
        if (child == 0) {
            char *libraries = getenv("LD_LIBRARY_PATH");
            if (clearenv() || (first && putenv(first)) || (second && putenv(second)) ||
                (libraries && setenv("LD_LIBRARY_PATH", libraries, 1)) ||
                setenv("OTHER_PLUGIN", plugins[(i + 1) % plugin_count], 1))
                _exit(FAILED);
            execl("/proc/self/exe", "host", "--scene", scene, plugins[i], NULL);
            _exit(FAILED);
        }
        const int status = status_of(child);
        if (status != expected)
            fail_msg("%s gave %d, not %d, with %s and %s", scene, status, expected,
                     first ? first : "no setting", plugins[i]);
    }
}

static void a_forked_child_works(void **state)
{
    (void)state;
    assert_scene("fork_after_work", "OMP_NUM_THREADS=2", NULL, 0);
    assert_scene("load_after_fork", "OMP_NUM_THREADS=2", NULL, 0);
}

static void unloading_is_safe(void **state)
{
    (void)state;
    assert_scene("unload", "OMP_NUM_THREADS=2", "OMP_WAIT_POLICY=active", 0);
}

static void a_rank_takes_one_thread_unless_told(void **state)
{
    (void)state;
    char *launchers[] = {"OMPI_COMM_WORLD_SIZE=2", "PMI_SIZE=2", "PMIX_RANK=0",
                         "SLURM_STEP_NUM_TASKS=8"};
    for (size_t i = 0; i < COUNT(launchers); i++)
        assert_scene("default_threads", launchers[i], NULL, 1);
    assert_scene("default_threads", launchers[0], "OMP_NUM_THREADS=3", 3);
    assert_scene("two_threads", launchers[0], NULL, 2);
    assert_scene("default_threads", "SLURM_STEP_NUM_TASKS=1", NULL, 4);
    assert_scene("default_threads", NULL, NULL, 4);
}

int main(int argc, char **argv)
{
    for (size_t i = 0; argc == 4 && i < COUNT(SCENES); i++) {
        if (strcmp(argv[1], "--scene") == 0 && strcmp(argv[2], SCENES[i].name) == 0)
            _exit(SCENES[i].play(argv[3]));
    }
    plugins = argv + 1;
    plugin_count = argc - 1;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_forked_child_works),
        cmocka_unit_test(unloading_is_safe),
        cmocka_unit_test(a_rank_takes_one_thread_unless_told),
    };
    return plugin_count > 0 ? cmocka_run_group_tests(tests, NULL, NULL) : FAILED;
}
