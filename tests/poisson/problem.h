/* Test problems: their description, their arrays, and random ones. */
#ifndef TESTS_POISSON_PROBLEM_H
#define TESTS_POISSON_PROBLEM_H

#include <stdbool.h>
#include <symfft.h>

#include "support/random.h"

enum { AXES = SYMFFT_MAX_GRID_RANK, PAIRS = 17, MAX_STRETCHED = 1024 };

#define PI 3.14159265358979323846

enum stretch { UNIFORM, BY_COORDINATES, BY_EDGES, BY_COEFFICIENTS, BY_DIAGONAL, STRETCH_COUNT };

struct problem {
    symfft_precision precision;
    int rank;
    symfft_grid_axis axes[AXES]; /* past the rank: one cyclic point */
    symfft_options options;
    double lambda;
    bool in_place;

    enum stretch stretch;
    int stretched_axis;
    double coordinates[MAX_STRETCHED + 2], edges[MAX_STRETCHED + 1];
    double lower[MAX_STRETCHED], diagonal[MAX_STRETCHED], upper[MAX_STRETCHED];
    double weights[MAX_STRETCHED];

    bool has_faces;
    symfft_face faces[2 * AXES];
};

/** An array in the problem's layout and precision, with NaN in every gap. */
struct field {
    symfft_precision precision;
    void *storage, *origin;
    size_t elements; /* of the storage */
};

/** A dense grid of unit spacing, axis 0 contiguous. `n` and `pairs` have `rank` entries; a pair
 *  is one of 0..PAIRS-1. */
struct problem problem_of(symfft_precision precision, int rank, const size_t n[],
                          const int pairs[]);
int pair_of(symfft_boundary low, symfft_boundary high);

/** Give an axis any ends. */
void problem_set_ends(struct problem *problem, int axis, symfft_boundary low, symfft_boundary high);

/** Stretch an axis at random. */
void problem_stretch(struct problem *problem, int axis, enum stretch stretch,
                     struct random *random);

/** Lay the axes out at random: in any order and direction, with halos and gaps. */
void problem_shuffle_layout(struct problem *problem, struct random *random);

/** Put random data on every face that takes any. problem_release() frees it. */
void problem_add_faces(struct problem *problem, struct random *random);
void problem_release(struct problem *problem);

symfft_status problem_create(const struct problem *problem, symfft_poisson **solver);
symfft_status problem_solve(const struct problem *problem, const symfft_poisson *solver,
                            const struct field *f, struct field *u, double *removed_mean);

/** Create a solver, solve and destroy it; all must succeed. Returns the mean removed from the last slice. */
double problem_solve_once(const struct problem *problem, const struct field *f, struct field *u);

/** The same, but returns the means of all slices, which the caller frees. */
double *problem_solve_slices(const struct problem *problem, const struct field *f, struct field *u);

/** The points are numbered with axis 0 running fastest, whatever the layout. */
size_t problem_points(const struct problem *problem);
void problem_index(const struct problem *problem, size_t point, ptrdiff_t index[AXES]);
ptrdiff_t problem_offset(const struct problem *problem, size_t point);

/** How many slices the independent axes make, and the number of the one that holds a point. */
size_t problem_slices(const struct problem *problem);
size_t problem_slice(const struct problem *problem, size_t point);

/** Random values in [-1, 1) at the points, or NaN there too if `random` is NULL. */
struct field field_create(const struct problem *problem, struct random *random);
struct field field_copy(const struct field *field);
bool field_same_bits(const struct field *a, const struct field *b);
void field_destroy(struct field *field);

double value_at(symfft_precision precision, const void *array, ptrdiff_t offset);
double field_get(const struct problem *problem, const struct field *field, size_t point);
void field_set(const struct problem *problem, struct field *field, size_t point, double value);

#endif
