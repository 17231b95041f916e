#include "plan/isa.h"

#include <strings.h>

#include "common/environment.h"
#include "plan/cpu.h"

enum { ISA_COUNT = SYMFFT_ISA_AVX512 + 1 };

static const char *const NAMES[ISA_COUNT] = {
    [SYMFFT_ISA_AUTO] = "auto", [SYMFFT_ISA_SCALAR] = "scalar", [SYMFFT_ISA_NEON] = "neon",
    [SYMFFT_ISA_AVX2] = "avx2", [SYMFFT_ISA_AVX512] = "avx512",
};

static const struct kernels *const KERNELS[ISA_COUNT][2] = {
    [SYMFFT_ISA_SCALAR] = {&symfft_kernels_scalar_f64, &symfft_kernels_scalar_f32},
#if defined(__x86_64__)
    [SYMFFT_ISA_AVX2] = {&symfft_kernels_avx2_f64, &symfft_kernels_avx2_f32},
    [SYMFFT_ISA_AVX512] = {&symfft_kernels_avx512_f64, &symfft_kernels_avx512_f32},
#elif defined(__aarch64__)
    [SYMFFT_ISA_NEON] = {&symfft_kernels_neon_f64, &symfft_kernels_neon_f32},
#endif
};

const char *symfft_isa_name(symfft_isa isa)
{
    return (unsigned)isa < ISA_COUNT ? NAMES[isa] : NULL;
}

const struct kernels *symfft_kernels(symfft_isa isa, symfft_precision precision)
{
    return (unsigned)isa < ISA_COUNT ? KERNELS[isa][precision == SYMFFT_F32] : NULL;
}

/* A value that names no instruction set caps nothing. */
static symfft_isa environment_cap(void)
{
    const char *name = symfft_getenv("SYMFFT_ISA");
    for (int isa = 0; name && isa < ISA_COUNT; isa++) {
        if (strcasecmp(name, NAMES[isa]) == 0)
            return (symfft_isa)isa;
    }
    return SYMFFT_ISA_AUTO;
}

static symfft_isa capped(symfft_isa isa, symfft_isa cap)
{
    return cap > SYMFFT_ISA_AUTO && cap < isa ? cap : isa;
}

symfft_isa symfft_best_isa(symfft_isa cap)
{
    int isa = (int)capped(capped(symfft_cpu_isa(), cap), environment_cap());
    while (isa > SYMFFT_ISA_SCALAR && !KERNELS[isa][0])
        isa--;
    return (symfft_isa)isa;
}
