/* The vector vocabulary of kernels/vocabulary.h: one float in plain C. */
#ifndef SYMFFT_SCALAR_VEC_F32_H
#define SYMFFT_SCALAR_VEC_F32_H

typedef float real;

#include "scalar/vec.h"

#endif
