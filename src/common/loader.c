#define _GNU_SOURCE
#define _DARWIN_C_SOURCE
#include "common/loader.h"

#include <dlfcn.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#ifdef __APPLE__
#include <mach-o/dyld.h>
#else
#include <link.h>

/* A host that lacks these has no shared libraries, so the library need not link them. */
#pragma weak dladdr
#pragma weak dlerror
#pragma weak dlopen
#pragma weak dlsym
#endif

enum { PATH_SIZE = 4096 };

static bool has_loader(void)
{
    any_function *volatile calls[] = {(any_function *)dladdr, (any_function *)dlerror,
                                      (any_function *)dlopen, (any_function *)dlsym};
    return calls[0] && calls[1] && calls[2] && calls[3];
}

/* A failure here is not the host's to hear of. */
static void *quietly(void *result)
{
    if (!result)
        (void)dlerror();
    return result;
}

static void *keep(const char *path)
{
    return quietly(dlopen(path, RTLD_LAZY | RTLD_LOCAL | RTLD_NOLOAD | RTLD_NODELETE));
}

any_function *symfft_loader_function(void *library, const char *name)
{
    void *address = has_loader() ? quietly(dlsym(library ? library : RTLD_DEFAULT, name)) : NULL;
    any_function *function = NULL;
    memcpy(&function, &address, sizeof function);
    return function;
}

void *symfft_loader_keep(any_function *function)
{
    void *address = NULL;
    memcpy(&address, &function, sizeof address);
    Dl_info library;
    return address && has_loader() && dladdr(address, &library) ? keep(library.dli_fname) : NULL;
}

/* ---- The list of libraries ------------------------------------------------------------------- */

struct search {
    const char *const *names;
    char path[PATH_SIZE];
};

/* A version follows the name, and in Python's wheels a digest comes between. */
static bool is_found(struct search *search, const char *path)
{
    const char *slash = strrchr(path, '/'), *file = slash ? slash + 1 : path;
    const size_t length = strcspn(file, ".-");
    for (const char *const *name = search->names; *name; name++) {
        if (strlen(*name) == length && strncmp(file, *name, length) == 0)
            return snprintf(search->path, sizeof search->path, "%s", path) > 0;
    }
    return false;
}

#ifdef __APPLE__

unsigned long long symfft_loader_count(void) { return 1ULL + _dyld_image_count(); }

static bool search_libraries(struct search *search)
{
    const char *path = NULL;
    for (uint32_t i = 0; (path = _dyld_get_image_name(i)) && !is_found(search, path);)
        i++;
    return path != NULL;
}

#else

static int read_count(struct dl_phdr_info *library, size_t size, void *count)
{
    (void)size;
    *(unsigned long long *)count += library->dlpi_adds;
    return 1;
}

unsigned long long symfft_loader_count(void)
{
    unsigned long long count = 1;
    (void)dl_iterate_phdr(read_count, &count);
    return count;
}

static int visit(struct dl_phdr_info *library, size_t size, void *search)
{
    (void)size;
    return is_found(search, library->dlpi_name);
}

static bool search_libraries(struct search *search) { return dl_iterate_phdr(visit, search); }

#endif

void *symfft_loader_keep_named(const char *const names[])
{
    struct search search = {.names = names};
    return has_loader() && search_libraries(&search) ? keep(search.path) : NULL;
}
