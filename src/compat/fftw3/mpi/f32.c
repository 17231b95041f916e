#include "common/real_f32.h"

#define mpi_forward symfft_mpi_forward_f32
#define C_NAME(name) fftwf_##name
#include "fftw3/mpi/services.h"
