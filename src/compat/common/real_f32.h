/* The precision of the code that is included after this. */
#ifndef SYMFFT_COMPAT_COMMON_REAL_F32_H
#define SYMFFT_COMPAT_COMMON_REAL_F32_H

#include <symfft.h>

typedef float real;
#define PRECISION SYMFFT_F32
#define real_forward symfft_forward_f32
#define real_backward symfft_backward_f32

#endif
