/* Replaces the probe of the CPU in src/dispatch/cpu.c. */
#include "dispatch/cpu.h"

bool symfft_cpu_has_avx2(void) { return true; }
bool symfft_cpu_has_avx512(void) { return true; }
