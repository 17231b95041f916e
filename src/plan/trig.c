/* sleef.h brings macros and intrinsics along, so no other file includes it. */
#include "plan/trig.h"

#include <sleef.h>
#include <stdbool.h>

/* SLEEF is accurate for the argument that it is given. That is a rounded quotient, whose error
 * shrinks with its size, so the angle is first reduced to the first octant in integers. */
struct root symfft_root(int64_t j, int64_t n)
{
    if (j < 0 || j >= n)
        j = (j % n + n) % n;
    int64_t angle = 8 * j; /* in units of which n make an octant */
    const bool below = angle > 4 * n;
    angle = below ? 8 * n - angle : angle;
    const bool left = angle > 2 * n;
    angle = left ? 4 * n - angle : angle;
    const bool steep = angle > n;
    angle = steep ? 2 * n - angle : angle;

    const Sleef_double2 sin_cos = Sleef_sincospi_u05((double)angle / (double)(4 * n));
    const double re = steep ? sin_cos.x : sin_cos.y, im = steep ? sin_cos.y : sin_cos.x;
    return (struct root){left ? -re : re, below ? -im : im};
}
