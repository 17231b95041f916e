#include "scalar/vec_f64.h"

#include "kernels/table.h"

const struct kernels symfft_kernels_scalar_f64 = KERNEL_TABLE;
