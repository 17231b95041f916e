/* Hosts that fork, unload the library or run under a launcher. Each scene is a process of its own:
 *
 *     test_host_process PLUGIN...           the tests, on each plugin
 *     test_host_process --scene NAME PLUGIN one scene, whose exit status is its result
 *
 * The host has no OpenMP until it loads OPENMP_PLUGIN, which it does first if WITH_OPENMP is set. */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "support/test.h"
#include "work.h"

enum { FAILED = 100, HUNG_SECONDS = 300, LARGE_TEAM = 7 };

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

/* Workers wait for the next call, so they can be counted afterwards. */
static int count_threads(const char *path, int threads)
{
    const int before = threads_in_process();
    work(load(path), threads);
    return 1 + threads_in_process() - before;
}

static int default_threads(const char *path) { return count_threads(path, 0); }
static int two_threads(const char *path) { return count_threads(path, 2); }

static void load_openmp(int team)
{
    void (*set)(int) = NULL;
    *(void **)&set = dlsym(load(OPENMP_PLUGIN), "set_team");
    if (team)
        set(team);
}

/* The host sets its team without the variable. That is not the default, which a quota could lower. */
static int large_team(const char *path)
{
    load_openmp(LARGE_TEAM);
    return default_threads(path);
}

/* The host's team has its threads already, and the library is to add none. */
static int openmp_comes_later(const char *path)
{
    work(load(path), 1);
    work(load(path), 2);
    load_openmp(3);
    void (*start)(void) = NULL;
    *(void **)&start = dlsym(load(OPENMP_PLUGIN), "start_team");
    start();
    return count_threads(path, 3);
}

/* 0 if loading starts no thread, and neither it nor work changes the cores or brings in OpenMP. */
static int leave_no_trace(const char *path)
{
    cpu_set_t before, after;
    const int threads = threads_in_process();
    (void)sched_getaffinity(0, sizeof before, &before);
    work(load(path), 1);
    if (threads_in_process() != threads)
        return 1;
    work(load(path), 2);
    (void)sched_getaffinity(0, sizeof after, &after);
    return !CPU_EQUAL(&before, &after) ? 2 : dlsym(load(path), "GOMP_parallel") ? 3 : 0;
}

static const struct {
    const char *name;
    int (*play)(const char *path);
} SCENES[] = {{"fork_after_work", fork_after_work},
              {"load_after_fork", load_after_fork},
              {"unload", unload},
              {"default_threads", default_threads},
              {"two_threads", two_threads},
              {"large_team", large_team},
              {"openmp_comes_later", openmp_comes_later},
              {"leave_no_trace", leave_no_trace}};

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

static char *const HOSTS[] = {NULL, "WITH_OPENMP=1"};

static void a_forked_child_works(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(HOSTS); i++) {
        assert_scene("fork_after_work", "OMP_NUM_THREADS=2", HOSTS[i], 0);
        assert_scene("load_after_fork", "OMP_NUM_THREADS=2", HOSTS[i], 0);
    }
}

static void unloading_is_safe(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(HOSTS); i++)
        assert_scene("unload", "OMP_NUM_THREADS=2", HOSTS[i], 0);
}

static void a_rank_takes_one_thread_unless_told(void **state)
{
    (void)state;
    char *launchers[] = {"OMPI_COMM_WORLD_SIZE=2", "PMI_SIZE=2", "PMIX_RANK=0",
                         "SLURM_STEP_NUM_TASKS=8"};
    for (size_t i = 0; i < COUNT(launchers); i++) {
        assert_scene("default_threads", launchers[i], NULL, 1);
        assert_scene("large_team", launchers[i], NULL, 1);
    }
    assert_scene("default_threads", launchers[0], "OMP_NUM_THREADS=3", 3);
    assert_scene("two_threads", launchers[0], NULL, 2);
    assert_scene("large_team", "SLURM_STEP_NUM_TASKS=1", NULL, LARGE_TEAM);
}

static void the_hosts_openmp_serves_whenever_it_comes(void **state)
{
    (void)state;
    assert_scene("large_team", NULL, NULL, LARGE_TEAM);
    assert_scene("openmp_comes_later", NULL, NULL, 1);
}

static void without_openmp_its_variables_still_count(void **state)
{
    (void)state;
    assert_scene("default_threads", "OMP_NUM_THREADS=3,2", NULL, 3);
    assert_scene("default_threads", "OMP_NUM_THREADS=5", "OMP_THREAD_LIMIT=2", 2);
    assert_scene("two_threads", "OMP_NUM_THREADS=1", NULL, 2);
}

static void loading_changes_nothing(void **state)
{
    (void)state;
    assert_scene("leave_no_trace", "OMP_PROC_BIND=spread", "OMP_PLACES=threads", 0);
}

int main(int argc, char **argv)
{
    for (size_t i = 0; argc == 4 && i < COUNT(SCENES); i++) {
        if (strcmp(argv[1], "--scene") != 0 || strcmp(argv[2], SCENES[i].name) != 0)
            continue;
        if (getenv("WITH_OPENMP"))
            load_openmp(0);
        _exit(SCENES[i].play(argv[3]));
    }
    plugins = argv + 1;
    plugin_count = argc - 1;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_forked_child_works),
        cmocka_unit_test(unloading_is_safe),
        cmocka_unit_test(a_rank_takes_one_thread_unless_told),
        cmocka_unit_test(the_hosts_openmp_serves_whenever_it_comes),
        cmocka_unit_test(without_openmp_its_variables_still_count),
        cmocka_unit_test(loading_changes_nothing),
    };
    return plugin_count > 0 ? cmocka_run_group_tests(tests, NULL, NULL) : FAILED;
}
