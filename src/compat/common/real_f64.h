/* The precision of the code that is included after this. */
#ifndef SYMFFT_COMPAT_COMMON_REAL_F64_H
#define SYMFFT_COMPAT_COMMON_REAL_F64_H

#include <symfft.h>

typedef double real;
#define PRECISION SYMFFT_F64
#define real_forward symfft_forward_f64
#define real_backward symfft_backward_f64

#endif
