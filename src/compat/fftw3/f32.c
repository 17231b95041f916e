#include "common/real_f32.h"

#define C_NAME(name) fftwf_##name
#define FORTRAN_NAME(name) sfftw_##name##_
#include "fftw3/c_planners.h"
#include "fftw3/c_services.h"
#include "fftw3/legacy_fortran.h"
