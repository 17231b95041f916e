#include "neon/vec_f32.h"

#define TRIDIAGONAL_KERNELS symfft_tridiagonal_neon_f32
#include "kernels/tridiagonal.h"
