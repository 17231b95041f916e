/* Roots of unity, to the last bit or so. */
#ifndef SYMFFT_PLAN_TRIG_H
#define SYMFFT_PLAN_TRIG_H

#include <stdint.h>

struct root {
    double re, im;
};

/** exp(2 pi i j / n), for any j. Exact at the quarter turns. */
struct root symfft_root(int64_t j, int64_t n);

#endif
