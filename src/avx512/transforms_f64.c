#include "avx512/vec_f64.h"

#include "kernels/table.h"

const struct kernels symfft_kernels_avx512_f64 = KERNEL_TABLE;
