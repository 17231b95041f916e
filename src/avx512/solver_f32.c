#include "avx512/vec_f32.h"

#define SOLVER_KERNELS symfft_solver_avx512_f32
#include "kernels/solver_table.h"
