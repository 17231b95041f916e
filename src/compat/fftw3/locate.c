#define _GNU_SOURCE
#include "fftw3/locate.h"

#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <symfft.h>

static atomic_bool inspected, has_fftw, opened_here;

void *symfft_look_up(void *handle, const char *name)
{
    void *address = dlsym(handle, name);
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

/* ---- What the program holds ------------------------------------------------------------------ */

static bool holds(const struct dl_phdr_info *object, const void *address)
{
    for (const ElfW(Phdr) *part = object->dlpi_phdr; part < object->dlpi_phdr + object->dlpi_phnum;
         part++)
        if (part->p_type == PT_LOAD &&
            (uintptr_t)address - object->dlpi_addr - part->p_vaddr < part->p_memsz)
            return true;
    return false;
}

/* The names that an object defines or uses, each with its terminator. */
static const char *dynamic_strings(const struct dl_phdr_info *object, size_t *size)
{
    uintptr_t table = 0;
    *size = 0;
    for (const ElfW(Phdr) *part = object->dlpi_phdr; part < object->dlpi_phdr + object->dlpi_phnum;
         part++) {
        if (part->p_type != PT_DYNAMIC)
            continue;
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): ELF keeps addresses in integers */
        for (const ElfW(Dyn) *entry = (const void *)(object->dlpi_addr + part->p_vaddr);
             entry->d_tag != DT_NULL; entry++) {
            table = entry->d_tag == DT_STRTAB ? entry->d_un.d_ptr : table;
            *size = entry->d_tag == DT_STRSZ ? entry->d_un.d_val : *size;
        }
    }
    /* Not every loader relocates this entry. */
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): as above */
    return (const char *)(table < object->dlpi_addr ? table + object->dlpi_addr : table);
}

static int mentions_complex_transforms(struct dl_phdr_info *object, size_t info_size, void *own)
{
    (void)info_size;
    size_t size = 0;
    const char *names = holds(object, own) ? NULL : dynamic_strings(object, &size);
    for (size_t at = 0; at < size; at += strlen(names + at) + 1)
        if (strstr(names + at, "fftw") && strstr(names + at, "_dft"))
            return 1;
    return 0;
}

bool symfft_program_has_fftw(void)
{
    if (!inspected && dl_iterate_phdr(mentions_complex_transforms, (void *)&inspected) != 0)
        has_fftw = true;
    inspected = true;
    return has_fftw;
}

void symfft_program_needs_fftw(void) { has_fftw = true; }

struct search {
    const char *library;
    char path[PATH_MAX];
};

/* Python's wheels put a digest after the name. */
static int has_name(struct dl_phdr_info *object, size_t info_size, void *context)
{
    (void)info_size;
    struct search *search = context;
    const char *slash = strrchr(object->dlpi_name, '/'),
               *name = slash ? slash + 1 : object->dlpi_name;
    const size_t length = strlen(search->library);
    return strncmp(name, search->library, length) == 0 &&
           (name[length] == '.' || name[length] == '-') &&
           snprintf(search->path, sizeof search->path, "%s", object->dlpi_name) > 0;
}

static void *find_by_name(const char *library)
{
    struct search search = {library, ""};
    return dl_iterate_phdr(has_name, &search) != 0 ? open_library(search.path, RTLD_NOLOAD) : NULL;
}

/* What the program would have called without this library, whatever its name. */
static void *find_next(const char *function)
{
    const void *address = symfft_look_up(RTLD_NEXT, function);
    Dl_info object;
    return address && dladdr(address, &object) ? open_library(object.dli_fname, RTLD_NOLOAD) : NULL;
}

/* ---- Opening --------------------------------------------------------------------------------- */

static void *open_in(const char *folder, size_t length, const char *library)
{
    char path[PATH_MAX];
    const int needed = snprintf(path, sizeof path, "%.*s%s%s.so.3", (int)length, folder,
                                length > 0 ? "/" : "", library);
    return needed < (int)sizeof path ? open_library(path, 0) : NULL;
}

#ifdef __GLIBC__
/* The folders in which the loader looks on behalf of an object, from malloc(). */
static Dl_serinfo *search_path(const char *name)
{
    void *handle = open_library(name, RTLD_NOLOAD);
    Dl_serinfo size, *list = NULL;
    if (handle && dlinfo(handle, RTLD_DI_SERINFOSIZE, &size) == 0 &&
        (list = malloc(sizeof size + size.dls_size))) {
        *list = size;
        if (dlinfo(handle, RTLD_DI_SERINFO, list) != 0)
            list->dls_cnt = 0;
    }
    return list;
}

/* The program's RUNPATH serves only its own dependencies, so dlopen() would pass it over. The
 * system's folders, with which every list ends, must wait until after the loader's cache. */
static void *open_as_the_program(const char *library)
{
    Dl_serinfo *program = search_path(NULL), *plain = search_path("libc.so.6");
    void *handle = NULL;
    if (program && plain) {
        const Dl_serpath *folders = program->dls_serpath, *system = plain->dls_serpath;
        unsigned count = program->dls_cnt, rest = plain->dls_cnt;
        while (count > 0 && rest > 0 &&
               strcmp(folders[count - 1].dls_name, system[--rest].dls_name) == 0)
            count--;
        for (unsigned i = 0; i < count && !handle; i++)
            handle = open_in(folders[i].dls_name, strlen(folders[i].dls_name), library);
    }
    free(program);
    free(plain);
    return handle;
}
#else
static void *open_as_the_program(const char *library)
{
    (void)library;
    return NULL;
}
#endif

static void *open_fftw(const char *library)
{
    const char *folder = secure_getenv("SYMFFT_FFTW");
    if (folder && *folder)
        return open_in(folder, strlen(folder), library);
    void *handle = open_as_the_program(library);
    return handle ? handle : open_in("", 0, library);
}

void *symfft_locate_fftw(const char *library, const char *function, bool may_open)
{
    if (!symfft_look_up(RTLD_DEFAULT, "malloc")) /* a static program cannot safely load anything */
        return NULL;
    may_open |= symfft_program_has_fftw();
    void *handle = find_next(function);
    if (handle || (handle = find_by_name(library)))
        has_fftw |= !opened_here;
    else if (may_open && (handle = open_fftw(library)))
        opened_here = true;
    return handle;
}

/* Once the host's OpenMP has bound the first thread to a core, POSIX threads would all inherit that core.
 * In a host without OpenMP, loading it is what would bind that thread. */
void *symfft_locate_threads(const char *library, const char *function, const void *beside)
{
    const bool binds = secure_getenv("OMP_PROC_BIND") || secure_getenv("OMP_PLACES") ||
                       secure_getenv("GOMP_CPU_AFFINITY");
    const bool bound =
        binds && (symfft_look_up(RTLD_DEFAULT, "GOMP_parallel") || find_by_name("libgomp"));
    char names[2][32];
    (void)snprintf(names[bound], sizeof *names, "%s_threads", library);
    (void)snprintf(names[!bound], sizeof *names, "%s_omp", library);
    void *handle = find_next(function);
    for (int i = 0; i < 2 && !handle; i++)
        handle = find_by_name(names[i]);
    Dl_info object;
    const char *slash = dladdr(beside, &object) ? strrchr(object.dli_fname, '/') : NULL;
    for (int i = 0; i < (binds && !bound ? 1 : 2) && !handle && slash; i++)
        handle = open_in(object.dli_fname, (size_t)(slash - object.dli_fname), names[i]);
    return handle;
}

/* ---- The order of linking -------------------------------------------------------------------- */

__attribute__((constructor)) static void check_order(void)
{
    const void *first = symfft_note(NULL) ? symfft_look_up(RTLD_DEFAULT, "fftw_execute") : NULL;
    Dl_info theirs, ours;
    if (!first || !dladdr(first, &theirs) || !dladdr((void *)&inspected, &ours) ||
        theirs.dli_fbase == ours.dli_fbase)
        return;
    char line[PATH_MAX + 128];
    (void)snprintf(line, sizeof line,
                   "%s comes first and gets the program's plans: link symfft-fftw3 before it",
                   theirs.dli_fname);
    symfft_note(line);
}
