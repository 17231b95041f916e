#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include "common/environment.h"

#include <stdlib.h>
#include <unistd.h>

const char *symfft_getenv(const char *name)
{
#ifdef __linux__ /* glibc and musl; this also knows of file capabilities and security modules */
    const char *value = secure_getenv(name);
#else
    const char *value = getuid() == geteuid() && getgid() == getegid() ? getenv(name) : NULL;
#endif
    return value && *value ? value : NULL;
}
