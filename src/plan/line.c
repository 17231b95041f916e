#include "plan/line.h"

#include <math.h>

/* An orthonormal matrix is trig times 2 / sqrt(L), and times sqrt(1/2) in each row and column that
 * is an end. The definition weighs the ends of its input by 1/2 already. */
void symfft_scale_line(struct line *line, symfft_scaling scaling, double extra)
{
    const double period = (double)symfft_period(line->kind, (size_t)line->n);
    const bool forward = line->direction == FORWARD, periodic = line->kind == SYMFFT_RFFT;
    const bool divides = scaling == (forward ? SYMFFT_SCALE_FORWARD : SYMFFT_SCALE_BACKWARD);
    line->gain = divides ? 1 / period : 1;
    line->end_gain[SIDE_IN] = line->end_gain[SIDE_OUT] = 1;
    if (scaling == SYMFFT_SCALE_ORTHONORMAL) {
        line->gain = sqrt((periodic ? 2 : 1) / period);
        line->end_gain[SIDE_IN] = sqrt(periodic ? 0.5 : 2);
        line->end_gain[SIDE_OUT] = sqrt(0.5);
    } else if (periodic && !forward) {
        line->gain *= 2;
        line->end_gain[SIDE_IN] = 0.5;
    }
    line->gain = forward ? line->gain * extra : line->gain / extra;
}
