#include "common/real_f64.h"

#define mpi_forward symfft_mpi_forward_f64
#define C_NAME(name) fftw_##name
#include "fftw3/mpi/services.h"
