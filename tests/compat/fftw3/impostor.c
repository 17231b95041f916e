/* A library that has some of FFTW's names and is not FFTW, as MKL's wrappers are. */
#include <fftw3.h>
#include <stdlib.h>

void fftw_execute(fftw_plan plan) { (void)plan, abort(); }

void fftw_destroy_plan(fftw_plan plan) { (void)plan, abort(); }
