#include "plan/cpu.h"

#if defined(__x86_64__)

#include <cpuid.h>
#include <stdatomic.h>
#include <stdbool.h>

enum { SAVES_YMM = 0x06, SAVES_ZMM = 0xe6 }; /* the register state that XCR0 must enable */

static bool has_all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

static symfft_isa probe(void)
{
    unsigned eax = 0, ebx = 0, ecx = 0, edx = 0;
    if (!__get_cpuid(1, &eax, &ebx, &ecx, &edx) || !has_all(ecx, bit_OSXSAVE | bit_AVX | bit_FMA))
        return SYMFFT_ISA_SCALAR;
    unsigned saved = 0;
    __asm__ volatile("xgetbv" : "=a"(saved), "=d"(edx) : "c"(0));
    if (!has_all(saved, SAVES_YMM) || !__get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) ||
        !has_all(ebx, bit_AVX2))
        return SYMFFT_ISA_SCALAR;
    return has_all(saved, SAVES_ZMM) && has_all(ebx, bit_AVX512F) ? SYMFFT_ISA_AVX512
                                                                  : SYMFFT_ISA_AVX2;
}

/* CPUID traps to the hypervisor in a virtual machine, so ask once. Threads that race agree. */
symfft_isa symfft_cpu_isa(void)
{
    static atomic_int known;
    if (atomic_load_explicit(&known, memory_order_relaxed) == SYMFFT_ISA_AUTO)
        atomic_store_explicit(&known, (int)probe(), memory_order_relaxed);
    return (symfft_isa)atomic_load_explicit(&known, memory_order_relaxed);
}

#elif defined(__aarch64__)

symfft_isa symfft_cpu_isa(void) { return SYMFFT_ISA_NEON; }

#else

symfft_isa symfft_cpu_isa(void) { return SYMFFT_ISA_SCALAR; }

#endif
