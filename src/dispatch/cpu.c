#include "dispatch/cpu.h"

#if defined(__x86_64__)

#include <cpuid.h>
#include <stdatomic.h>

enum { SAVES_YMM = 0x06, SAVES_ZMM = 0xe6 }; /* the register state that XCR0 must enable */
enum { PROBED = 1, HAS_AVX2 = 2, HAS_AVX512 = 4 };

static bool has_all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

static unsigned probe(void)
{
    unsigned eax = 0, ebx = 0, ecx = 0, edx = 0;
    if (!__get_cpuid(1, &eax, &ebx, &ecx, &edx) || !has_all(ecx, bit_OSXSAVE | bit_AVX | bit_FMA))
        return 0;
    unsigned saved = 0;
    __asm__ volatile("xgetbv" : "=a"(saved), "=d"(edx) : "c"(0));
    if (!has_all(saved, SAVES_YMM) || !__get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) ||
        !has_all(ebx, bit_AVX2))
        return 0;
    return has_all(saved, SAVES_ZMM) && has_all(ebx, bit_AVX512F) ? HAS_AVX2 | HAS_AVX512
                                                                  : HAS_AVX2;
}

/* CPUID traps to the hypervisor in a virtual machine, so ask once. Threads that race agree. */
static unsigned features(void)
{
    static atomic_uint known;
    if (!atomic_load_explicit(&known, memory_order_relaxed))
        atomic_store_explicit(&known, PROBED | probe(), memory_order_relaxed);
    return atomic_load_explicit(&known, memory_order_relaxed);
}

bool symfft_cpu_has_avx2(void) { return has_all(features(), HAS_AVX2); }
bool symfft_cpu_has_avx512(void) { return has_all(features(), HAS_AVX512); }

#endif
