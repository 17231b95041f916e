#include "avx2/vec_f32.h"

#define TRIDIAGONAL_KERNELS symfft_tridiagonal_avx2_f32
#include "kernels/tridiagonal.h"
