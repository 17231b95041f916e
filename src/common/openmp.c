#include "common/openmp.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

#include "common/loader.h"

/* Only such references can find a runtime that is linked statically. They load nothing. */
#ifdef __ELF__
__attribute__((weak, visibility("default"))) openmp_parallel GOMP_parallel;
__attribute__((weak, visibility("default"))) int omp_in_parallel(void), omp_get_max_threads(void),
    omp_get_num_procs(void), omp_get_thread_num(void), omp_get_num_threads(void);
static const struct openmp LINKED = {GOMP_parallel,     omp_in_parallel,    omp_get_max_threads,
                                     omp_get_num_procs, omp_get_thread_num, omp_get_num_threads};
#else
static const struct openmp LINKED = {0};
#endif

static bool is_whole(const struct openmp *runtime)
{
    return runtime->parallel && runtime->in_parallel && runtime->max_threads &&
           runtime->processors && runtime->thread_number && runtime->team_size;
}

/* All from one library. Another one's thread numbers would mean nothing in its regions. */
static bool take_from(void *library, struct openmp *runtime)
{
    if (!library)
        return false;
    *runtime =
        (struct openmp){(openmp_parallel *)symfft_loader_function(library, "GOMP_parallel"),
                        (int (*)(void))symfft_loader_function(library, "omp_in_parallel"),
                        (int (*)(void))symfft_loader_function(library, "omp_get_max_threads"),
                        (int (*)(void))symfft_loader_function(library, "omp_get_num_procs"),
                        (int (*)(void))symfft_loader_function(library, "omp_get_thread_num"),
                        (int (*)(void))symfft_loader_function(library, "omp_get_num_threads")};
    return is_whole(runtime);
}

/* First the one that the host's own calls reach, and then one that only a plugin sees. */
static bool find(struct openmp *runtime)
{
    static const char *const NAMES[] = {"libgomp", "libomp", "libiomp5", NULL};
    any_function *first = symfft_loader_function(NULL, "GOMP_parallel");
    if (take_from(symfft_loader_keep(first ? first : (any_function *)LINKED.parallel), runtime))
        return true;
    *runtime = LINKED;
    return is_whole(runtime) || take_from(symfft_loader_keep_named(NAMES), runtime);
}

/* No lock is held while the loader is asked, since a constructor that calls the library holds the
 * loader's own. */
const struct openmp *symfft_host_openmp(void)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static struct openmp known;
    static atomic_bool is_known;
    static atomic_ullong searched; /* the loader's count at the last search that failed */
    if (is_known)
        return &known;
    const unsigned long long loads = symfft_loader_count();
    struct openmp runtime;
    if (loads == searched || !find(&runtime)) {
        searched = loads;
        return NULL;
    }
    (void)pthread_mutex_lock(&lock);
    if (!is_known)
        known = runtime;
    is_known = true;
    (void)pthread_mutex_unlock(&lock);
    return &known;
}
