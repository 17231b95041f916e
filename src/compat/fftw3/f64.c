#include "common/real_f64.h"

#define split_forward symfft_forward_split_f64
#define split_backward symfft_backward_split_f64
#define FFTW_LIBRARY "libfftw3"
#define C_PREFIX "fftw_"
#define C_NAME(name) fftw_##name
#define FORTRAN_NAME(name) dfftw_##name
#include "fftw3/c_planners.h"
#include "fftw3/c_services.h"
#include "fftw3/legacy_planners.h"
#include "fftw3/legacy_services.h"
