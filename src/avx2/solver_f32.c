#include "avx2/vec_f32.h"

#define SOLVER_KERNELS symfft_solver_avx2_f32
#include "kernels/solver_table.h"
