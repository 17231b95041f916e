/* A program for FFTW, in C and C++. If its transforms are right, it prints the library's version. */
#include <fftw3.h>

int main(void)
{
    fftw_complex z[4] = {{1, 0}, {0, 2}, {3, 0}, {0, 4}};
    float x[2] = {1, 2};
    fftw_plan plan = fftw_plan_dft_1d(4, z, z, FFTW_FORWARD, FFTW_ESTIMATE);
    fftwf_plan single = fftwf_plan_r2r_1d(2, x, x, FFTW_R2HC, FFTW_ESTIMATE);
    fftw_execute(plan);
    fftwf_execute(single);
    fftw_destroy_plan(plan);
    fftwf_destroy_plan(single);
    const char *volatile version = fftw_version;
    return z[0][0] != 4 || z[0][1] != 6 || z[1][0] != -4 || x[0] != 3 || puts(version) < 0;
}
