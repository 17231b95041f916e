/* What an fftw_plan or fftwf_plan points to: a list of steps.
 *
 * Nearly every problem is one step, a native transform from the input to the output. More are
 * needed for what FFTW allows and the native interface does not:
 *
 *     HC2R beside other kinds               a forward step, then a backward one
 *     DHT                                   a step of sums and differences after the RFFT
 *     more than SYMFFT_MAX_RANK dimensions  loops around the steps
 *     HC2R with an input stride of 0        a copy first
 *     in place with two layouts, or output
 *     points that coincide                  the work is done in a dense buffer, and copied out
 */
#ifndef SYMFFT_COMPAT_FFTW3_PLAN_H
#define SYMFFT_COMPAT_FFTW3_PLAN_H

#include "fftw3/problem.h"

enum action { ACTION_FORWARD, ACTION_BACKWARD, ACTION_HARTLEY, ACTION_COPY, ACTION_COUNT };
enum array { ARRAY_IN, ARRAY_OUT, ARRAY_BUFFER, ARRAY_COUNT };

/** The action takes the first `covered` dimensions, and is repeated along the others. */
struct step {
    struct step *next;
    enum action action;
    enum array from, to;
    symfft_plan *native;
    double scale;
    int covered, rank;
    struct dimension dimensions[];
};

/** Copies and Hartley steps hold two dimensions, of one point each if there are too few. */
enum { PLANE_RANK = 2 };

typedef symfft_status action_function(const struct step *step, const void *in, void *out);

/** All that differs between the two precisions. */
struct arithmetic {
    symfft_precision precision;
    size_t size;
    action_function *actions[ACTION_COUNT];
};

/** No pointer has this value, so it tells these plans from FFTW's, which begin with one. */
#define PLAN_TAG UINT64_C(0xa5796d666674a5a5)

struct r2r_plan {
    uint64_t tag;
    const struct arithmetic *arithmetic;
    void *in, *out;
    bool needs_two_arrays;
    size_t buffer_bytes;
    struct step *steps;
};

/** NULL if the problem is impossible or too large, or if memory is short. */
struct r2r_plan *symfft_r2r_plan(const struct problem *problem, const struct arithmetic *arithmetic,
                                 int threads, void *in, void *out);

/** These stop the program if `plan` is not one of this library's. Only the first accepts NULL. */
void symfft_r2r_destroy(struct r2r_plan *plan);
void symfft_r2r_execute(const struct r2r_plan *plan);
void symfft_r2r_execute_on(const struct r2r_plan *plan, void *in, void *out);

/** A line for each step, from malloc(); NULL if memory is short. */
char *symfft_r2r_describe(const struct r2r_plan *plan);

/** Release the steps, which leaves a plan that does nothing. */
void symfft_r2r_clear(struct r2r_plan *plan);

#endif
