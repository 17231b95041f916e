/* From an instruction set to its kernels. */
#ifndef SYMFFT_PLAN_ISA_H
#define SYMFFT_PLAN_ISA_H

#include <symfft.h>

#include "kernels/kernel.h"

/** NULL if this build has none, as for NEON on x86. Says nothing of what the CPU can run. */
const struct kernels *symfft_kernels(symfft_isa isa, symfft_precision precision);

static inline size_t element_size(symfft_precision precision)
{
    return precision == SYMFFT_F64 ? sizeof(double) : sizeof(float);
}

#endif
