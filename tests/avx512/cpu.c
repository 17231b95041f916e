/* Replaces the probe of the CPU in src/plan/cpu.c. */
#include "plan/cpu.h"

symfft_isa symfft_cpu_isa(void) { return SYMFFT_ISA_AVX512; }
