#include "poisson/kernels.h"

static const struct tridiagonal_kernels *const TABLES[SYMFFT_ISA_AVX512 + 1][2] = {
    [SYMFFT_ISA_SCALAR] = {&symfft_tridiagonal_scalar_f64, &symfft_tridiagonal_scalar_f32},
#if defined(__x86_64__)
    [SYMFFT_ISA_AVX2] = {&symfft_tridiagonal_avx2_f64, &symfft_tridiagonal_avx2_f32},
    [SYMFFT_ISA_AVX512] = {&symfft_tridiagonal_avx512_f64, &symfft_tridiagonal_avx512_f32},
#elif defined(__aarch64__)
    [SYMFFT_ISA_NEON] = {&symfft_tridiagonal_neon_f64, &symfft_tridiagonal_neon_f32},
#endif
};

const struct tridiagonal_kernels *symfft_tridiagonal_kernels(symfft_isa isa,
                                                             symfft_precision precision)
{
    return TABLES[isa][precision];
}
