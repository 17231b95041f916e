/* A user's program, in C and C++, that reaches both MPI and symfft-mpi but needs no launcher. */
#include <symfft_mpi.h>

int main(void)
{
    const size_t n[] = {8, 8, 8};
    symfft_mpi_block block;
    int running = 1;
    MPI_Initialized(&running);
    return running || symfft_mpi_decompose(MPI_COMM_WORLD, n, NULL, &block) != SYMFFT_ERROR_MPI;
}
