#define _GNU_SOURCE
#include "fftw3/locate.h"

#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <symfft.h>

static const char SERIAL_MARK[] = "mkapiplan", THREADS_MARK[] = "ithreads_init";

void *symfft_look_up(void *handle, const char *prefix, const char *name)
{
    char whole[64];
    (void)snprintf(whole, sizeof whole, "%s%s", prefix, name);
    void *address = dlsym(handle, whole);
    if (!address)
        (void)dlerror();
    return address;
}

static void *open_library(const char *path, int flags)
{
    void *handle = dlopen(path, RTLD_LAZY | RTLD_LOCAL | flags);
    if (!handle)
        (void)dlerror();
    return handle;
}

/* ---- The loaded objects ---------------------------------------------------------------------- */

/* The one that holds `address`, or else the one at `index` in the loader's list. */
struct object {
    const void *address;
    size_t index;
    uintptr_t base;
    unsigned long long changes; /* to that list, so far */
    char path[PATH_MAX];        /* empty for the program itself */
};

static bool holds(const struct dl_phdr_info *info, const void *address)
{
    for (const ElfW(Phdr) *part = info->dlpi_phdr; part < info->dlpi_phdr + info->dlpi_phnum;
         part++)
        if (part->p_type == PT_LOAD &&
            (uintptr_t)address - info->dlpi_addr - part->p_vaddr < part->p_memsz)
            return true;
    return false;
}

/* It only copies, since the loader must not be called while it lists its objects. */
static int copy_if_wanted(struct dl_phdr_info *info, size_t size, void *context)
{
    struct object *object = context;
    (void)size;
    if (object->address ? !holds(info, object->address) : object->index-- > 0)
        return 0;
    object->base = info->dlpi_addr;
    object->changes = info->dlpi_adds + info->dlpi_subs;
    (void)snprintf(object->path, sizeof object->path, "%s", info->dlpi_name);
    return 1;
}

static bool find_object(struct object *object, const void *address, size_t index)
{
    object->address = address;
    object->index = index;
    return dl_iterate_phdr(copy_if_wanted, object) != 0;
}

/* A handle of a library that defines a name itself, and not only in one that it needs; or NULL. */
static void *open_if_marked(const struct object *object, const char *prefix, const char *mark)
{
    void *handle = *object->path ? open_library(object->path, RTLD_NOLOAD) : NULL;
    const void *address = handle ? symfft_look_up(handle, prefix, mark) : NULL;
    struct object owner;
    if (address && find_object(&owner, address, 0) && owner.base == object->base)
        return handle;
    if (handle)
        (void)dlclose(handle);
    return NULL;
}

static void *find_marked(const char *prefix, const char *mark)
{
    struct object object;
    void *handle = NULL;
    for (size_t index = 0; !handle && find_object(&object, NULL, index); index++)
        handle = open_if_marked(&object, prefix, mark);
    return handle;
}

/* ---- FFTW ------------------------------------------------------------------------------------ */

/* Most programs plan from one library, again and again, so each thread remembers its last answer. */
bool symfft_is_in_fftw(const char *prefix, const void *code)
{
    static _Thread_local struct {
        const char *prefix;
        uintptr_t base;
        unsigned long long changes;
        bool is_fftw;
    } last;
    struct object object;
    if (!find_object(&object, code, 0))
        return false;
    if (last.prefix != prefix || last.base != object.base || last.changes != object.changes) {
        last.prefix = prefix;
        last.base = object.base;
        last.changes = object.changes;
        last.is_fftw = open_if_marked(&object, prefix, SERIAL_MARK) != NULL;
    }
    return last.is_fftw;
}

/* Some programs change a setting for each plan, and each change asks again. */
void *symfft_locate_fftw(const char *prefix, unsigned long long *searched)
{
    struct object any;
    if (!find_object(&any, NULL, 0) || any.changes == *searched)
        return NULL;
    *searched = any.changes;
    return find_marked(prefix, SERIAL_MARK);
}

/* A static program cannot safely load anything. It is known by having no names to look up. */
void symfft_load_fftw(const char *library)
{
    const char *folder = secure_getenv("SYMFFT_FFTW");
    const bool named = folder && *folder;
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s%s%s.so.3", named ? folder : "", named ? "/" : "",
                   library);
    if (symfft_look_up(RTLD_DEFAULT, "", "malloc"))
        (void)open_library(path, 0);
}

/* Once the host's OpenMP has bound the first thread to a core, POSIX threads would all inherit that core.
 * In a host without OpenMP, loading it is what would bind that thread. */
void *symfft_locate_threads(const char *prefix, const char *library, const void *beside)
{
    const bool binds = secure_getenv("OMP_PROC_BIND") || secure_getenv("OMP_PLACES") ||
                       secure_getenv("GOMP_CPU_AFFINITY");
    const bool bound = binds && (symfft_look_up(RTLD_DEFAULT, "GOMP_", "parallel") ||
                                 find_marked("GOMP_", "parallel"));
    const char *const suffixes[] = {bound ? "omp" : "threads", bound ? "threads" : "omp"};
    void *handle = find_marked(prefix, THREADS_MARK);
    struct object fftw;
    const char *slash = find_object(&fftw, beside, 0) ? strrchr(fftw.path, '/') : NULL;
    for (int i = 0; i < (binds && !bound ? 1 : 2) && !handle && slash; i++) {
        char path[PATH_MAX + 32];
        (void)snprintf(path, sizeof path, "%.*s/%s_%s.so.3", (int)(slash - fftw.path), fftw.path,
                       library, suffixes[i]);
        handle = open_library(path, 0);
    }
    return handle;
}

/* The linker exports the program's own copy of any name that this library has too. */
bool symfft_holds_static_fftw(const char *prefix)
{
    const void *destroy = symfft_look_up(RTLD_DEFAULT, prefix, "destroy_plan");
    struct object owner, own;
    return destroy && find_object(&owner, destroy, 0) && find_object(&own, SERIAL_MARK, 0) &&
           owner.base != own.base;
}

void symfft_check_order(const char *prefix)
{
    const void *execute =
        symfft_note(NULL) ? symfft_look_up(RTLD_DEFAULT, prefix, "execute") : NULL;
    const char *version = execute ? symfft_look_up(RTLD_DEFAULT, prefix, "version") : NULL;
    struct object first;
    if (!version || strstr(version, "symfft") || !find_object(&first, execute, 0))
        return;
    char line[PATH_MAX + 128];
    (void)snprintf(line, sizeof line,
                   "%s comes first and gets the program's plans: link symfft-fftw3 before it",
                   first.path);
    symfft_note(line);
}
