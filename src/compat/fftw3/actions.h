/* What the steps of a plan do to values of the type `real`. */
#include <inttypes.h>

#include "fftw3/plan.h"

static symfft_status forward(const struct step *step, const symfft_plan *native,
                             const struct operands *at)
{
    return step->split ? split_forward(native, (real *)at->in, (real *)at->in_imaginary,
                                       (real *)at->out, (real *)at->out_imaginary)
                       : real_forward(native, (real *)at->in, (real *)at->out);
}

static symfft_status backward(const struct step *step, const symfft_plan *native,
                              const struct operands *at)
{
    return step->split ? split_backward(native, (real *)at->in, (real *)at->in_imaginary,
                                        (real *)at->out, (real *)at->out_imaginary)
                       : real_backward(native, (real *)at->in, (real *)at->out);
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
static symfft_status hartley(const struct step *step, const symfft_plan *native,
                             const struct operands *at)
{
    (void)native;
    real *x = (real *)at->out;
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

/* In place the two layouts are the same. */
static symfft_status copy(const struct step *step, const symfft_plan *native,
                          const struct operands *at)
{
    (void)native;
    if (at->in != at->out || step->scale != 1)
        CORE.copy(PRECISION, step->rank, step->loops, step->scale, at->in, at->out, 1);
    if (step->split && at->in_imaginary != at->out_imaginary)
        CORE.copy(PRECISION, step->rank, step->loops, 1, at->in_imaginary, at->out_imaginary, 1);
    return SYMFFT_OK;
}

/* Swap points (i, j) and (j, i), for i in first..end-1. Each is a run along the third loop. */
static inline void swap_points(real *x, const struct loop loops[3], ptrdiff_t first, ptrdiff_t end,
                               ptrdiff_t j)
{
    const ptrdiff_t a = loops[0].stride[SIDE_OUT], b = loops[1].stride[SIDE_OUT];
    for (ptrdiff_t k = 0; k < loops[2].n; k++, x += loops[2].stride[SIDE_OUT])
        for (ptrdiff_t i = first; i < end; i++) {
            const real kept = x[i * a + j * b];
            x[i * a + j * b] = x[j * a + i * b];
            x[j * a + i * b] = kept;
        }
}

/* A band of the matrix at a time, so that the cache lines of its columns stay until they are used up. */
static void transpose_square(real *x, const struct loop loops[3])
{
    enum { BAND = 8 };
    for (ptrdiff_t first = 0; first < loops->n; first += BAND)
        for (ptrdiff_t j = first + 1; j < loops->n; j++)
            swap_points(x, loops, first, lesser(first + BAND, j), j);
}

static symfft_status transpose(const struct step *step, const symfft_plan *native,
                               const struct operands *at)
{
    (void)native;
    struct loop loops[] = {step->loops[0], step->loops[1], step->loops[2]}, outer = {.n = 1};
    if (imaxabs(loops[2].stride[SIDE_OUT]) > imaxabs(loops[0].stride[SIDE_OUT]) &&
        imaxabs(loops[2].stride[SIDE_OUT]) > imaxabs(loops[1].stride[SIDE_OUT])) {
        outer = loops[2];
        loops[2].n = 1;
    }
    for (int part = 0; part <= step->split; part++)
        for (ptrdiff_t i = 0; i < outer.n; i++)
            transpose_square(
                (real *)(part ? at->out_imaginary : at->out) + i * outer.stride[SIDE_OUT], loops);
    return SYMFFT_OK;
}

static struct partner partner = {
    .prefix = C_PREFIX, .library = FFTW_LIBRARY, .settings = {.threads = 1, .time_limit = -1}};

__attribute__((constructor)) static void check_order(void) { symfft_check_order(partner.prefix); }

static const struct arithmetic ARITHMETIC = {PRECISION,
                                             sizeof(real),
                                             &partner,
                                             {[ACTION_FORWARD] = forward,
                                              [ACTION_BACKWARD] = backward,
                                              [ACTION_HARTLEY] = hartley,
                                              [ACTION_COPY] = copy,
                                              [ACTION_TRANSPOSE] = transpose}};
