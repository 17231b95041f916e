#include "avx512/vec_f32.h"

#define TRIDIAGONAL_KERNELS symfft_tridiagonal_avx512_f32
#include "kernels/tridiagonal.h"
