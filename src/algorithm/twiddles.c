/* sleef.h brings macros and intrinsics along, so no other file includes it. */
#include "algorithm/twiddles.h"

#include <stdbool.h>

#ifdef SYMFFT_HAVE_SLEEF
#include <sleef.h>

/* exp(i pi p / q). This entry point is plain C. Since SLEEF 3.6, Sleef_sincospi_u05() probes the
 * CPU under a SIGILL handler of its own, and does not put the program's back as it was. */
static struct root half_turns(int64_t p, int64_t q)
{
    const Sleef_double_2 sin_cos = Sleef_sincospid1_u05purec((double)p / (double)q);
    return (struct root){sin_cos.y, sin_cos.x};
}
#else
#include <math.h>

static struct root half_turns(int64_t p, int64_t q)
{
    const long double angle = 3.14159265358979323846264338327950288L * p / q;
    return (struct root){(double)cosl(angle), (double)sinl(angle)};
}
#endif

/* A sine is accurate for the argument that it is given. That is a rounded quotient, whose error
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
    struct root *root = circle.octant ? &circle.octant[angle >> octant_step_bits(n)] : &unknown;
    if (root->re == 0)
        *root = half_turns(angle, 4 * n);
    const double re = steep ? root->im : root->re, im = steep ? root->re : root->im;
    return (struct root){left ? -re : re, below ? -im : im};
}
