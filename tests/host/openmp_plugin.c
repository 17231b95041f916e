/* Brings OpenMP into a process, as a Python module does: only this plugin sees it. */
#include <omp.h>

void set_team(int threads);
void start_team(void);

void set_team(int threads) { omp_set_num_threads(threads); }

void start_team(void)
{
#pragma omp parallel
    {
#pragma omp barrier
    }
}
