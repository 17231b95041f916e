#ifndef SYMFFT_PROFILE_CPU_H
#define SYMFFT_PROFILE_CPU_H

#include "profile/table.h"

/** This CPU's model in lower-case letters, digits and hyphens, such as "x86-amd-epyc-f25-m1".
 *  Profiles are named and matched by it, so its spelling is part of their format. */
void symfft_cpu_identity(char identity[PROFILE_CPU_SIZE]);

#endif
