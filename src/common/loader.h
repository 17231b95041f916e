/* Asking the dynamic loader what the process holds. Nothing here loads a library. */
#ifndef SYMFFT_COMMON_LOADER_H
#define SYMFFT_COMMON_LOADER_H

typedef void any_function(void);

/** A number that is never 0, and that changes when a library is loaded. */
unsigned long long symfft_loader_count(void);

/** The function in `library`, or if that is NULL, the one that the program would call; or NULL. */
any_function *symfft_loader_function(void *library, const char *name);

/** Keep the shared library that holds `function` in memory, whatever the host unloads.
 *  @return that library, or NULL if there is none. */
void *symfft_loader_keep(any_function *function);

/** The same for the first library that has one of these names, such as "libgomp". */
void *symfft_loader_keep_named(const char *const names[]);

#endif
