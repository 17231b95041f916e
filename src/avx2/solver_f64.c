#include "avx2/vec_f64.h"

#define SOLVER_KERNELS symfft_solver_avx2_f64
#include "kernels/solver_table.h"
