#include "scalar/vec_f32.h"

#define SOLVER_KERNELS symfft_solver_scalar_f32
#include "kernels/solver_table.h"
