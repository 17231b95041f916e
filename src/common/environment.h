/* The one way in which the library reads the environment. */
#ifndef SYMFFT_COMMON_ENVIRONMENT_H
#define SYMFFT_COMMON_ENVIRONMENT_H

/** The value of a variable. NULL if it is unset or empty, and always in a program with raised
 *  privileges, which must not act at its caller's word. */
const char *symfft_getenv(const char *name);

#endif
