#include "algorithm/transform.h"

#include <math.h>

/* An orthonormal matrix is trig times 2 / sqrt(L), and times sqrt(1/2) in each row and column that
 * is an end. The definition weighs the ends of its input by 1/2 already. A complex spectrum is
 * scaled as half of a unitary DFT. */
void symfft_scale_transform(struct transform *transform, symfft_scaling scaling, double extra)
{
    const double period = (double)symfft_period(transform->kind, (size_t)transform->n);
    const bool forward = transform->direction == FORWARD, periodic = transform->kind == SYMFFT_RFFT;
    const bool divides = scaling == (forward ? SYMFFT_SCALE_FORWARD : SYMFFT_SCALE_BACKWARD);
    const bool orthonormal = scaling == SYMFFT_SCALE_ORTHONORMAL;
    transform->gain = orthonormal ? sqrt(1 / period) : divides ? 1 / period : 1;
    transform->end_gain[SIDE_IN] = transform->end_gain[SIDE_OUT] = 1;
    if (orthonormal && !transform->is_r2c && transform->kind != SYMFFT_C2C) {
        transform->gain = sqrt((periodic ? 2 : 1) / period);
        transform->end_gain[SIDE_IN] = sqrt(periodic ? 0.5 : 2);
        transform->end_gain[SIDE_OUT] = sqrt(0.5);
    } else if (periodic && !forward) {
        transform->gain *= 2;
        transform->end_gain[SIDE_IN] = 0.5;
    }
    transform->gain = forward ? transform->gain * extra : transform->gain / extra;
}

static bool is_end_value(const struct transform *transform, enum side side, int64_t natural)
{
    if (is_periodic(transform->kind))
        return transform->kind == SYMFFT_RFFT && side == spectral_side(transform) &&
               is_end(transform->n, 2 * natural);
    const struct symmetry in = input_symmetry(transform);
    return is_end(in.period, position_at(side == SIDE_IN ? in : dual(in), natural));
}

double symfft_end_gain(const struct transform *transform, enum side side, int64_t natural)
{
    return is_end_value(transform, side, natural) ? transform->end_gain[side] : 1;
}

double symfft_weight(const struct transform *transform, enum side side, int64_t natural)
{
    if (is_end_value(transform, side, natural))
        return transform->end_gain[side];
    return side == SIDE_IN && !is_periodic(transform->kind) ? 2 : 1;
}
