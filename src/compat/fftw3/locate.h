/* Recognising the real FFTW, where a program has loaded it. It is known by internal names that it exports,
 * which neither MKL's wrappers nor this library have. A `prefix` is "fftw_" or "fftwf_". */
#ifndef SYMFFT_COMPAT_FFTW3_LOCATE_H
#define SYMFFT_COMPAT_FFTW3_LOCATE_H

#include <stdbool.h>

/** Whether some code lies in a shared library that is FFTW. */
bool symfft_is_in_fftw(const char *prefix, const void *code);

/** A handle of FFTW, wherever and however the program loaded it, or NULL. `searched` starts as 0, and
 *  spares another search until some library has been loaded. */
void *symfft_locate_fftw(const char *prefix, unsigned long long *searched);

/** Load FFTW, if it is installed, for a plan that only it can make. `library` is such as "libfftw3". */
void symfft_load_fftw(const char *library);

/** A handle of FFTW's threads. A linker drops that library, since this one has all its names, so it
 *  may have to be opened from the folder of `beside`. */
void *symfft_locate_threads(const char *prefix, const char *library, const void *beside);

/** Whether the program itself holds some of FFTW, from a static library. */
bool symfft_holds_static_fftw(const char *prefix);

/** Tell SYMFFT_VERBOSE if another library comes before this one, and so gets the program's calls. */
void symfft_check_order(const char *prefix);

/** dlsym() of the prefix and the name. It leaves no error behind for the program's dlerror(). */
void *symfft_look_up(void *handle, const char *prefix, const char *name);

#endif
