/* What an fftw_plan or fftwf_plan of this library points to. */
#ifndef SYMFFT_COMPAT_FFTW3_PLAN_H
#define SYMFFT_COMPAT_FFTW3_PLAN_H

#include "fftw3/foreign.h"
#include "fftw3/route.h"

/** The arrays of one action. A pointer to imaginary parts counts only if they are split off. */
struct operands {
    char *in, *out, *in_imaginary, *out_imaginary;
};

/** `native` is the step's plan for this piece of the work, if it has one. */
typedef symfft_status action_function(const struct step *step, const symfft_plan *native,
                                      const struct operands *at);

/** All that differs between the two precisions. */
struct arithmetic {
    symfft_precision precision;
    size_t size;
    struct partner *partner;
    action_function *actions[ACTION_COUNT];
};

struct plan;

/** What a plan of symfft-fftw3-mpi has in place of routes. */
struct distributed {
    void (*execute)(const struct plan *plan, void *in, void *out);
    void (*print)(const struct plan *plan, FILE *file);
};

/** It begins as FFTW's own does; see foreign.h. */
struct plan {
    struct header header;
    const struct problem_methods *methods; /* header.problem points here */
    const struct arithmetic *arithmetic;
    struct arrays arrays;
    struct route routes[2]; /* between two arrays, and in place if that needs one of its own */
    const struct route *in_place; /* NULL if it was planned for two arrays, and needs them */
    double operations;
    const struct distributed *distributed; /* NULL in a serial plan */
};

static inline struct plan *plan_of(void *methods)
{
    return (void *)((char *)methods - offsetof(struct plan, methods));
}

static inline bool is_foreign(const void *plan)
{
    return plan && ((const struct header *)plan)->solver;
}

/** A plan of this library or of FFTW, or NULL. It frees the request's dimensions, which may be NULL. */
void *symfft_fftw_plan(const struct arithmetic *arithmetic, struct request request);

/** Give up one copy of a plan. NULL is allowed. */
void symfft_fftw_destroy(struct plan *plan);

#endif
