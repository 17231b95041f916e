#include "scalar/vec_f64.h"

#define SOLVER_KERNELS symfft_solver_scalar_f64
#include "kernels/solver_table.h"
