#ifndef SYMFFT_PLAN_CPU_H
#define SYMFFT_PLAN_CPU_H

#include <symfft.h>

/** The widest instruction set that both the CPU and the operating system support. */
symfft_isa symfft_cpu_isa(void);

#endif
