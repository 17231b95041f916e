#include "neon/vec_f32.h"

#define SOLVER_KERNELS symfft_solver_neon_f32
#include "kernels/solver_table.h"
