/* What the steps of a plan do to values of the type `real`. */
#include <inttypes.h>

#include "fftw3/foreign.h"
#include "fftw3/plan.h"

static symfft_status forward(const struct step *step, const void *in, void *out)
{
    return real_forward(step->native, in, out);
}

static symfft_status backward(const struct step *step, const void *in, void *out)
{
    return real_backward(step->native, in, out);
}

/* H[k], H[n - k] = Re F[k] -+ Im F[k], for `count` pairs of entries. */
static void sums_and_differences(real *re, ptrdiff_t re_step, real *im, ptrdiff_t im_step,
                                 ptrdiff_t count)
{
    for (ptrdiff_t i = 0; i < count; i++) {
        const real a = re[i * re_step], b = im[i * im_step];
        re[i * re_step] = a - b;
        im[i * im_step] = a + b;
    }
}

/* From halfcomplex to Hartley along the first dimension, always in place. The inner loop runs along
 * whichever dimension is closer in memory. */
static symfft_status hartley(const struct step *step, const void *in, void *out)
{
    (void)in;
    real *x = out;
    const ptrdiff_t n = step->loops[0].n, along = step->loops[0].stride[SIDE_OUT];
    const ptrdiff_t lines = step->loops[1].n, across = step->loops[1].stride[SIDE_OUT];
    if (lines > 1 && imaxabs(across) < imaxabs(along))
        for (ptrdiff_t k = 1; k < n - k; k++)
            sums_and_differences(x + k * along, across, x + (n - k) * along, across, lines);
    else
        for (ptrdiff_t line = 0; line < lines; line++)
            sums_and_differences(x + line * across + along, along,
                                 x + line * across + (n - 1) * along, -along, (n - 1) / 2);
    return SYMFFT_OK;
}

static symfft_status copy(const struct step *step, const void *in, void *out)
{
    CORE.copy(PRECISION, step->rank, step->loops, step->scale, in, out, 1);
    return SYMFFT_OK;
}

static struct partner partner = {
    .prefix = C_PREFIX, .library = FFTW_LIBRARY, .settings = {.threads = 1, .time_limit = -1}};

static symfft_status transpose(const struct step *step, const void *in, void *out)
{
    (void)in;
    symfft_foreign_execute(&partner, step->foreign,
                           &(struct arrays){.family = FAMILY_R2R, .in = out, .out = out});
    return SYMFFT_OK;
}

static const struct arithmetic ARITHMETIC = {PRECISION,
                                             sizeof(real),
                                             &partner,
                                             {[ACTION_FORWARD] = forward,
                                              [ACTION_BACKWARD] = backward,
                                              [ACTION_HARTLEY] = hartley,
                                              [ACTION_COPY] = copy,
                                              [ACTION_TRANSPOSE] = transpose}};
