#include "common/real_f64.h"

#define C_NAME(name) fftw_##name
#define FORTRAN_NAME(name) dfftw_##name##_
#include "fftw3/c_planners.h"
#include "fftw3/c_services.h"
#include "fftw3/legacy_fortran.h"
