/* Plans a complex transform beyond symfft's limit, and says whether it got a plan. It never runs. */
#include <fftw3.h>
#include <stdio.h>

int main(void)
{
    static fftw_complex in[1], out[1];
    fftw_plan plan = fftw_plan_dft_1d(1 << 28, in, out, FFTW_FORWARD, FFTW_ESTIMATE);
    puts(plan ? "planned" : "refused");
    fftw_destroy_plan(plan);
    fftw_cleanup();
    return 0;
}
