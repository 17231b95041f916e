/* What an fftw_plan or fftwf_plan of this library points to: a list of steps.
 *
 * Nearly every problem is one step, a native transform from the input to the output. More are
 * needed for what FFTW allows and the native interface does not:
 *
 *     HC2R beside other kinds               a forward step, then a backward one
 *     DHT                                   a step of sums and differences after the RFFT
 *     more than SYMFFT_MAX_RANK dimensions  loops around the steps
 *     HC2R with an input stride of 0        a copy first
 *     in place with two layouts             FFTW transposes the result, or else as below
 *     output points that coincide, or       the work is done in a dense buffer, and copied
 *     split complex arrays
 */
#ifndef SYMFFT_COMPAT_FFTW3_PLAN_H
#define SYMFFT_COMPAT_FFTW3_PLAN_H

#include "bridge/bridge.h"
#include "fftw3/partner.h"
#include "fftw3/problem.h"

enum action {
    ACTION_FORWARD,
    ACTION_BACKWARD,
    ACTION_HARTLEY,
    ACTION_COPY,
    ACTION_TRANSPOSE, /* in place, by FFTW */
    ACTION_COUNT
};

enum array {
    ARRAY_IN,
    ARRAY_OUT,
    ARRAY_BUFFER,
    ARRAY_IMAGINARY, /* those parts of the input or the output, whichever is complex */
    ARRAY_BUFFER_IMAGINARY,
    ARRAY_COUNT
};

/** A nest of loops around an action. The action takes the first `covered` of them itself. */
struct step {
    struct step *next;
    enum action action;
    enum array from, to;
    symfft_plan *native;
    void *foreign; /* FFTW's plan */
    double scale;
    int covered, rank;
    struct loop loops[];
};

/** A Hartley step takes two loops, of one point each if there are too few. */
enum { PLANE_RANK = 2 };

typedef symfft_status action_function(const struct step *step, const void *in, void *out);

/** All that differs between the two precisions. */
struct arithmetic {
    symfft_precision precision;
    size_t size;
    struct partner *partner;
    action_function *actions[ACTION_COUNT];
};

/** No pointer has this value, so it tells these plans from FFTW's, which begin with one. */
#define PLAN_TAG UINT64_C(0xa5796d666674a5a5)

struct plan {
    uint64_t tag;
    const struct arithmetic *arithmetic;
    struct arrays arrays;
    bool needs_two_arrays;
    bool is_one_call; /* of an action, from the input to the output */
    size_t buffer_bytes;
    struct step *steps;
    struct plan *apart; /* serves on two arrays, if the steps need one */
    /* In place of steps: a batch in blocks, which the program's own threads run. The second plan is for a last
     * block that is cut short. */
    struct loop batch;
    struct plan *blocks[2];
    double operations;
    atomic_int copies;
};

static inline bool is_foreign(const void *plan)
{
    return plan && ((const struct plan *)plan)->tag != PLAN_TAG;
}

/** What a plan may resort to. */
enum means { MEANS_DIRECT, MEANS_BUFFER };

/** NULL if the problem is too large or beyond these means, or if memory is short. */
struct plan *symfft_fftw_build(const struct problem *problem, const struct arithmetic *arithmetic,
                               int threads, enum means means);

/** For a problem in place between two layouts: transform in the input's, and then run FFTW's
 *  `transposition`. The plan owns that, unless it is NULL. */
struct plan *symfft_fftw_build_transposing(const struct problem *problem,
                                           const struct arithmetic *arithmetic, int threads,
                                           void *transposition);

/** A plan that does nothing yet; NULL if memory is short. */
struct plan *symfft_fftw_new_plan(const struct problem *problem,
                                  const struct arithmetic *arithmetic);

/** Give up one copy of a plan. NULL is allowed. */
void symfft_fftw_destroy(struct plan *plan);

#endif
