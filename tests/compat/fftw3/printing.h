/* What the FFTW programs in C share: random problems, whose results they print. */
#ifndef TESTS_COMPAT_FFTW3_PRINTING_H
#define TESTS_COMPAT_FFTW3_PRINTING_H

#include <fftw3.h>
#include <stdbool.h>

#include "real.h"

#if REAL_BYTES == 4
#define FFTW(name) fftwf_##name
#else
#define FFTW(name) fftw_##name
#endif

typedef FFTW(plan) plan;
typedef FFTW(r2r_kind) kind;
typedef FFTW(iodim) iodim;

enum { KINDS = 11, CAPACITY = 1 << 14, ESTIMATE = FFTW_ESTIMATE };

/** Of CAPACITY values each. The program allocates them. */
extern real *in, *out;

int below(int count);
void fill(real array[], int count);
void print(const char *name, const real array[], int count);

/** Run a plan on fresh data, and print the first `count` values of `result`, gaps and all. */
void report(const char *name, plan p, real result[], int count);

struct layout {
    int strides[12], origin, size;
};

/** Nest the dimensions in a random order, some of them padded or reversed. */
struct layout random_layout(int rank, const int n[]);

#endif
