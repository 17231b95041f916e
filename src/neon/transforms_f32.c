#include "neon/vec_f32.h"

#include "kernels/table.h"

const struct kernels symfft_kernels_neon_f32 = KERNEL_TABLE;
