#include "fftw3/wisdom.h"

bool symfft_fftw_stands_in = true;
