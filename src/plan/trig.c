/* sleef.h brings macros and intrinsics along, so no other file includes it. */
#include "plan/trig.h"

#include <sleef.h>
#include <stdbool.h>

/* SLEEF is accurate for the argument that it is given. That is a rounded quotient, whose error
 * shrinks with its size, so the angle is first reduced to the first octant in integers. */
struct root symfft_root_on(struct circle circle, int64_t j)
{
    const int64_t n = circle.n;
    j = j < 0 ? j + n : j >= n ? j - n : j;
    int64_t angle = 8 * j; /* in units of which n make an octant */
    const bool below = angle > 4 * n;
    angle = below ? 8 * n - angle : angle;
    const bool left = angle > 2 * n;
    angle = left ? 4 * n - angle : angle;
    const bool steep = angle > n;
    angle = steep ? 2 * n - angle : angle;

    struct root unknown = {0, 0};
    struct root *root = circle.octant ? &circle.octant[angle >> octant_shift(n)] : &unknown;
    if (root->re == 0) {
        const Sleef_double2 sin_cos = Sleef_sincospi_u05((double)angle / (double)(4 * n));
        *root = (struct root){sin_cos.y, sin_cos.x};
    }
    const double re = steep ? root->im : root->re, im = steep ? root->re : root->im;
    return (struct root){left ? -re : re, below ? -im : im};
}
