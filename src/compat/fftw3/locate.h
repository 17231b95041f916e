/* Finding the real FFTW at run time. It is never linked, since it is under the GPL and a program
 * may not have it. */
#ifndef SYMFFT_COMPAT_FFTW3_LOCATE_H
#define SYMFFT_COMPAT_FFTW3_LOCATE_H

#include <stdbool.h>

/** Whether FFTW is there by the program's own doing: it was loaded before this library opened it, or
 *  some code calls for complex transforms. A linker drops -lfftw3 when symfft-fftw3 has every name. */
bool symfft_program_has_fftw(void);

/** Take note that it is. */
void symfft_program_needs_fftw(void);

/** A handle of the library that has FFTW's `function`, or NULL. The program's own copy comes first,
 *  wherever and however it was loaded. Otherwise `library`.so.3 is opened, if `may_open`. */
void *symfft_locate_fftw(const char *library, const char *function, bool may_open);

/** The same for FFTW's threads. If they have to be opened, they come from the folder of `beside`. */
void *symfft_locate_threads(const char *library, const char *function, const void *beside);

/** dlsym(), but it leaves no error behind for the program's dlerror(). */
void *symfft_look_up(void *handle, const char *name);

#endif
