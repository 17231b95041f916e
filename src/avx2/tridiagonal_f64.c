#include "avx2/vec_f64.h"

#define TRIDIAGONAL_KERNELS symfft_tridiagonal_avx2_f64
#include "kernels/tridiagonal.h"
