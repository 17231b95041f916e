#include "support.h"

#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_N = 4096, ALIGNMENT = 64 };

void die(const char *reason)
{
    (void)fprintf(stderr, "symfft-bench-mpi: %s\n", reason);
    MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
    exit(EXIT_FAILURE);
}

void *allocate(size_t bytes)
{
    void *memory = aligned_alloc(ALIGNMENT, (bytes / ALIGNMENT + 1) * ALIGNMENT);
    if (!memory)
        die("out of memory");
    return memory;
}

static int compare(const void *a, const void *b)
{
    const double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

double median_ms(double seconds[], int rounds)
{
    qsort(seconds, (size_t)rounds, sizeof *seconds, compare);
    return 500 * (seconds[(rounds - 1) / 2] + seconds[rounds / 2]);
}

static long argument(const char *text, long least, long most)
{
    char *end;
    const long value = strtol(text, &end, 10);
    if (*end || value < least || value > most)
        die("the arguments are [N [ROUNDS]], with N in 4..4096 and ROUNDS in 1..1000");
    return value;
}

struct arguments begin(int *argc, char ***argv)
{
    MPI_Init(argc, argv);
    struct arguments given = {argument(*argc > 1 ? (*argv)[1] : "256", 4, MAX_N),
                              (int)argument(*argc > 2 ? (*argv)[2] : "11", 1, MAX_ROUNDS), 0};
    MPI_Comm_rank(MPI_COMM_WORLD, &given.rank);
    return given;
}
