#include "scalar/vec_f64.h"

#define TRIDIAGONAL_KERNELS symfft_tridiagonal_scalar_f64
#include "kernels/tridiagonal.h"
