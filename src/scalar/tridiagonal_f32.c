#include "scalar/vec_f32.h"

#define TRIDIAGONAL_KERNELS symfft_tridiagonal_scalar_f32
#include "kernels/tridiagonal.h"
