/* What the MPI tests share: ways to deal a grid out to the ranks, and each rank's array. Every rank
 * draws the same random numbers and holds the whole of each small grid, to compare with. */
#ifndef TESTS_MPI_WORLD_H
#define TESTS_MPI_WORLD_H

#include <stdbool.h>
#include <symfft_mpi.h>

#include "support/random.h"
#include "support/test.h"

int world_rank(void);
int world_size(void);

/** Start MPI at a `level` of thread support. From now on a failed assertion aborts all ranks,
 *  rather than leave some waiting. */
void world_begin(int *argc, char ***argv, int level);

enum deal {
    DEAL_PROPOSED,  /* by symfft_mpi_decompose() */
    DEAL_SLABS,     /* across any axis, uneven, perhaps empty */
    DEAL_PENCILS,   /* along any axis, likewise */
    DEAL_IRREGULAR, /* by recursive bisection: no process grid at all */
    DEAL_COUNT
};

symfft_mpi_block deal_block(struct random *random, enum deal deal, const size_t n[3]);

/** This rank's block of an even process grid. */
symfft_mpi_block even_block(const size_t n[3], int parts0, int parts1, int parts2);

/** A block in memory, inside a halo of NaNs. `first` is NULL if the block is empty. */
struct field {
    symfft_precision precision;
    symfft_mpi_block block;
    ptrdiff_t stride[3];
    size_t size;
    void *memory, *first;
    size_t
        parts; /* of a value: 2 if it is complex. `size` counts reals, and strides count values */
};

/** Axis 0 is contiguous. */
struct field field_create(symfft_precision precision, symfft_mpi_block block);

/** Any order and direction of the axes, now and then different on each rank. */
struct field field_create_random(struct random *random, symfft_precision precision,
                                 symfft_mpi_block block);

/** The same layout, with complex values. The real field is destroyed. */
struct field field_make_complex(struct field real);

/** Another array with the same layout. */
struct field field_create_like(const struct field *field);
void field_destroy(struct field *field);

/** Random values that float holds exactly, to be freed. Whole grids have axis 0 contiguous. */
double *whole_create(struct random *random, size_t count);

void field_load(struct field *field, const size_t n[3], const double whole[]);
void field_divide(struct field *field, double divisor);

/** Collective: the relative L2 difference from `whole` over all ranks. Fails if a halo changed. */
double field_error(const struct field *field, const size_t n[3], const double whole[]);

/** How many lines of a description begin with `prefix`. */
int count_lines(const char *text, const char *prefix);

/** The groups of test_mpi. Each returns its number of failures. */
int test_transforms(void);
int test_solver(void);
int test_routes(void);
int test_errors(void);

#endif
