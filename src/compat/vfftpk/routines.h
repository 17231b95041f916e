/* The thirteen routines of VFFTPK (Sweet, Lindgren and Boisvert), for the type `real`.
 *
 * Each transform is one native call on X itself. XT is not needed, and neither is WSAVE: callers
 * copy, refill and abandon that array, so it could not own a plan. */
#include <math.h>
#include <stdbool.h>

#include "common/plan_cache.h"
#include "common/stop.h"
#include "common/unused.h"

/* Forward, a routine is the unnormalised `kind` over sqrt(slope * N + offset). */
struct routine {
    const char *name;
    symfft_kind kind;
    bool backward;
    double slope, offset;
};

static const struct routine VRFFTF = {"VRFFTF", SYMFFT_RFFT, false, 1, 0};
static const struct routine VRFFTB = {"VRFFTB", SYMFFT_RFFT, true, 1, 0};
static const struct routine VSINT = {"VSINT", SYMFFT_DST1, false, 2, 2};
static const struct routine VCOST = {"VCOST", SYMFFT_DCT1, false, 2, -2};
static const struct routine VSINQF = {"VSINQF", SYMFFT_DST3, false, 4, 0};
static const struct routine VSINQB = {"VSINQB", SYMFFT_DST3, true, 4, 0};
static const struct routine VCOSQF = {"VCOSQF", SYMFFT_DCT3, false, 4, 0};
static const struct routine VCOSQB = {"VCOSQB", SYMFFT_DCT3, true, 4, 0};

static void transform(const struct routine *routine, int m, int n, real *x, int mdimx)
{
    /* VFFTPK leaves one point alone, although the quarter-wave formulas would scale it. */
    if (m < 1 || n < 2)
        return;
    if (mdimx < m)
        symfft_compat_stop("%s: MDIMX = %d is less than M = %d", routine->name, mdimx, m);

    const struct shape shape = {.precision = PRECISION,
                                .kind = routine->kind,
                                .inner = (size_t)m,
                                .n = (size_t)n,
                                .outer = 1,
                                .stride = mdimx,
                                .scale = 1 / sqrt(routine->slope * n + routine->offset)};
    const symfft_plan *plan = symfft_borrow_plan(&shape);
    if (!plan || (routine->backward ? real_backward : real_forward)(plan, x, x) != SYMFFT_OK)
        symfft_compat_stop("%s with M = %d, N = %d: %s", routine->name, m, n, symfft_last_error());
    symfft_return_plans();
}

#define INITIALISER(symbol)                                                                        \
    SYMFFT_API void symbol(UNUSED const int *n, UNUSED const real *wsave) {}

#define TRANSFORM(symbol, routine)                                                                 \
    SYMFFT_API void symbol(const int *m, const int *n, real x[], UNUSED const real *xt,            \
                           const int *mdimx, UNUSED const real *wsave)                             \
    {                                                                                              \
        transform(&(routine), *m, *n, x, *mdimx);                                                  \
    }

INITIALISER(vrffti_)
INITIALISER(vsinti_)
INITIALISER(vcosti_)
INITIALISER(vsinqi_)
INITIALISER(vcosqi_)

TRANSFORM(vrfftf_, VRFFTF)
TRANSFORM(vrfftb_, VRFFTB)
TRANSFORM(vsint_, VSINT)
TRANSFORM(vcost_, VCOST)
TRANSFORM(vsinqf_, VSINQF)
TRANSFORM(vsinqb_, VSINQB)
TRANSFORM(vcosqf_, VCOSQF)
TRANSFORM(vcosqb_, VCOSQB)
