#include "common/real_f32.h"

#define split_forward symfft_forward_split_f32
#define split_backward symfft_backward_split_f32
#define FFTW_LIBRARY "libfftw3f"
#define C_PREFIX "fftwf_"
#define C_NAME(name) fftwf_##name
#define FORTRAN_NAME(name) sfftw_##name
#include "fftw3/c_planners.h"
#include "fftw3/c_services.h"
#include "fftw3/legacy_planners.h"
#include "fftw3/legacy_services.h"
