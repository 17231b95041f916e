#include "avx512/vec_f64.h"

#define TRIDIAGONAL_KERNELS symfft_tridiagonal_avx512_f64
#include "kernels/tridiagonal.h"
