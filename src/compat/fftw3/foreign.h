/* The plans that FFTW makes and runs. Programs hold FFTW's own pointers to them. */
#ifndef SYMFFT_COMPAT_FFTW3_FOREIGN_H
#define SYMFFT_COMPAT_FFTW3_FOREIGN_H

#include "fftw3/partner.h"

/** How every plan of FFTW 3 begins. This library's begin alike, with a null `solver`.
 *
 *  That tells the two apart. It also serves a program that links FFTW's MPI library statically, and so
 *  holds FFTW's destroy_plan and none of its other entry points. That function skips a null solver, calls
 *  the problem's `destroy`, and frees the plan. */
struct header {
    const struct solver *solver;
    void *problem; /* begins with a pointer to its methods */
    atomic_size_t copies;
};

struct problem_methods {
    int kind;
    void (*unused[3])(void), (*destroy)(void *problem);
};

/** FFTW's plan; NULL if it refuses or is not there. */
void *symfft_foreign_plan(struct partner *partner, const struct request *request,
                          enum reason reason);

/** The functions for a plan that this library did not make. Without FFTW, it stops the program. */
const struct functions *symfft_foreign_functions(struct partner *partner);

/** Run it on new arrays, or on those that it was planned for if `arrays` is NULL. */
void symfft_foreign_execute(struct partner *partner, const void *plan, const struct arrays *arrays);

void symfft_foreign_destroy(struct partner *partner, void *plan);

#endif
