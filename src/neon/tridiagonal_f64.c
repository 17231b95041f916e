#include "neon/vec_f64.h"

#define TRIDIAGONAL_KERNELS symfft_tridiagonal_neon_f64
#include "kernels/tridiagonal.h"
