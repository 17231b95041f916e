/* A root is the nearest one of a short table, turned by a small angle. That turn and the table's own
 * rounding error are added last, so the result is rounded only once where it matters. */
#include "algorithm/twiddles.h"

#include <stdbool.h>

enum { OCTANT_STEPS = 32 };
static const double STEP = 3.14159265358979323846 / (4 * OCTANT_STEPS);

/* exp(i pi k / 128), rounded, and what the rounding lost. */
/* clang-format off */
static const struct {
    struct root value, lost;
} OCTANT[OCTANT_STEPS + 1] = {
    {{1.0, 0.0}, {0, 0}},
    {{0.9996988186962042, 0.024541228522912288}, {-2.985e-17, -9.187e-20}},
    {{0.9987954562051724, 0.049067674327418015}, {-1.229e-17, -6.796e-19}},
    {{0.9972904566786902, 0.07356456359966743}, {9.165e-18, -2.778e-18}},
    {{0.9951847266721969, 0.0980171403295606}, {-4.249e-17, -1.635e-18}},
    {{0.99247953459871, 0.1224106751992162}, {3.109e-17, 2.835e-18}},
    {{0.989176509964781, 0.14673047445536175}, {-4.099e-17, 3.727e-18}},
    {{0.9852776423889412, 0.17096188876030122}, {2.316e-17, 9.192e-18}},
    {{0.9807852804032304, 0.19509032201612828}, {1.855e-17, -7.991e-18}},
    {{0.9757021300385286, 0.2191012401568698}, {-2.557e-17, -3.651e-19}},
    {{0.970031253194544, 0.2429801799032639}, {1.837e-17, -8.751e-18}},
    {{0.9637760657954398, 0.26671275747489837}, {2.646e-17, 2.094e-17}},
    {{0.9569403357322088, 0.2902846772544624}, {4.055e-17, -1.893e-17}},
    {{0.9495281805930367, 0.31368174039889146}, {-7.554e-18, 1.456e-17}},
    {{0.9415440651830208, 0.33688985339222005}, {-2.79e-17, -4.2e-19}},
    {{0.9329927988347388, 0.35989503653498817}, {4.204e-17, -1.76e-17}},
    {{0.9238795325112867, 0.3826834323650898}, {1.765e-17, -1.005e-17}},
    {{0.9142097557035307, 0.40524131400498986}, {-3.632e-17, 9.911e-18}},
    {{0.9039892931234433, 0.4275550934302821}, {-6.61e-18, 9.411e-18}},
    {{0.8932243011955153, 0.4496113296546066}, {-4.116e-18, 4.883e-18}},
    {{0.881921264348355, 0.47139673682599764}, {-1.984e-17, 6.517e-18}},
    {{0.8700869911087115, 0.49289819222978404}, {-4.189e-17, -1.026e-18}},
    {{0.8577286100002721, 0.5141027441932218}, {-4.818e-17, -4.571e-17}},
    {{0.8448535652497071, 0.5349976198870973}, {-4.363e-17, -5.368e-17}},
    {{0.8314696123025452, 0.5555702330196022}, {1.407e-18, 4.709e-17}},
    {{0.8175848131515837, 0.5758081914178453}, {-1.488e-17, -3.791e-17}},
    {{0.8032075314806449, 0.5956993044924334}, {-3.306e-17, -1.344e-17}},
    {{0.7883464276266062, 0.6152315905806268}, {3.44e-17, 2.623e-17}},
    {{0.773010453362737, 0.6343932841636455}, {-3.257e-17, 1.042e-17}},
    {{0.7572088465064846, 0.6531728429537768}, {-1.991e-17, 8.57e-18}},
    {{0.7409511253549591, 0.6715589548470184}, {-1.471e-17, -4.049e-17}},
    {{0.7242470829514669, 0.6895405447370669}, {2.92e-17, -1.589e-17}},
    {{0.7071067811865476, 0.7071067811865476}, {-4.834e-17, -4.834e-17}},
};
/* clang-format on */

/* `angle` is in units of which n make the octant. The series are cut where their terms fall below 2^-65. */
static inline struct root in_octant(struct circle circle, int64_t angle)
{
    const int64_t step = (int64_t)((double)(OCTANT_STEPS * angle) * circle.inverse + 0.5);
    const double x = (double)(OCTANT_STEPS * angle - step * circle.n) * (circle.inverse * STEP),
                 y = x * x;
    const double sine = x + x * y * (-1.0 / 6 + y * (1.0 / 120 - y * (1.0 / 5040)));
    const double versine = y * (0.5 - y * (1.0 / 24 - y * (1.0 / 720)));
    const struct root near = OCTANT[step].value, lost = OCTANT[step].lost;
    return (struct root){near.re + (lost.re - near.re * versine - near.im * sine),
                         near.im + (lost.im - near.im * versine + near.re * sine)};
}

/* The angle is reduced in integers, which keeps every symmetry exact. */
struct root symfft_root_on(struct circle circle, int64_t j)
{
    const int64_t n = circle.n;
    j = j < 0 ? j + n : j >= n ? j - n : j;
    int64_t angle = 8 * j;
    const bool below = angle > 4 * n;
    angle = below ? 8 * n - angle : angle;
    const bool left = angle > 2 * n;
    angle = left ? 4 * n - angle : angle;
    const bool steep = angle > n;
    const struct root root = in_octant(circle, steep ? 2 * n - angle : angle);
    const double re = steep ? root.im : root.re, im = steep ? root.re : root.im;
    return (struct root){left ? -re : re, below ? -im : im};
}
