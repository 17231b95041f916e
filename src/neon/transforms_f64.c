#include "neon/vec_f64.h"

#include "kernels/table.h"

const struct kernels symfft_kernels_neon_f64 = KERNEL_TABLE;
