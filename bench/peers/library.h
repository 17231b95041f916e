// Functions from shared libraries that cannot be linked, because they define FFTW's names too.
#ifndef BENCH_PEERS_LIBRARY_H
#define BENCH_PEERS_LIBRARY_H

#include <stdexcept>
#include <string>

#include <dlfcn.h>

namespace bench
{

/** The library's names stay out of the program's sight, and its own calls bind to it first.
 *  It stays open for good. */
template <typename Function> Function *look_up(const char *path, const std::string &name)
{
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND);
    void *function = library ? dlsym(library, name.c_str()) : nullptr;
    if (!function)
        throw std::runtime_error(dlerror());
    return reinterpret_cast<Function *>(function);
}

/** The same, for a pointer that already has the function's type. */
template <typename Function>
void look_up(Function *&function, const char *path, const std::string &name)
{
    function = look_up<Function>(path, name);
}

} // namespace bench

#endif
