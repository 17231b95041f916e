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
    const ptrdiff_t n = step->dimensions[0].n, along = step->dimensions[0].out_stride;
    const ptrdiff_t lines = step->dimensions[1].n, across = step->dimensions[1].out_stride;
    if (lines > 1 && imaxabs(across) < imaxabs(along))
        for (ptrdiff_t k = 1; k < n - k; k++)
            sums_and_differences(x + k * along, across, x + (n - k) * along, across, lines);
    else
        for (ptrdiff_t line = 0; line < lines; line++)
            sums_and_differences(x + line * across + along, along,
                                 x + line * across + (n - 1) * along, -along, (n - 1) / 2);
    return SYMFFT_OK;
}

/* A transposition goes band by band, so that the cache lines that it reads stay until used up. */
static symfft_status copy(const struct step *step, const void *in, void *out)
{
    enum { BAND = 16 };
    const struct dimension inner = step->dimensions[0], outer = step->dimensions[1];
    const ptrdiff_t band = imaxabs(outer.in_stride) < imaxabs(inner.in_stride) ? BAND : inner.n;
    const real scale = (real)step->scale;
    for (ptrdiff_t first = 0; first < inner.n; first += band) {
        const ptrdiff_t end = inner.n - first < band ? inner.n : first + band;
        for (ptrdiff_t j = 0; j < outer.n; j++) {
            const real *from = (const real *)in + j * outer.in_stride;
            real *to = (real *)out + j * outer.out_stride;
            /* Programs transpose other data than numbers, whose bits must not change. */
            for (ptrdiff_t i = first; i < end; i++)
                to[i * inner.out_stride] =
                    scale == 1 ? from[i * inner.in_stride] : scale * from[i * inner.in_stride];
        }
    }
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
