/* What the two programs here share. */
#ifndef BENCH_MPI_SUPPORT_H
#define BENCH_MPI_SUPPORT_H

#include <stdbool.h>
#include <stddef.h>

enum { MAX_ROUNDS = 1000 };

struct arguments {
    ptrdiff_t n;
    int rounds, rank;
};

/** Start MPI, and read the command line. */
struct arguments begin(int *argc, char ***argv);

/** Aligned and uninitialised, or else the end of the program. */
void *allocate(size_t bytes);

_Noreturn void die(const char *reason);

/** This sorts `seconds`. */
double median_ms(double seconds[], int rounds);

#endif
