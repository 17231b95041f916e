#include "avx2/vec_f32.h"

#include "kernels/table.h"

const struct kernels symfft_kernels_avx2_f32 = KERNEL_TABLE;
