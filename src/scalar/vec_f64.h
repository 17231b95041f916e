/* The vector vocabulary of kernels/vocabulary.h: one double in plain C. */
#ifndef SYMFFT_SCALAR_VEC_F64_H
#define SYMFFT_SCALAR_VEC_F64_H

typedef double real;

#include "scalar/vec.h"

#endif
