#include "algorithm/sequence/chirp.h"

#include <math.h>
#include <stdlib.h>

#include "algorithm/batch/emit.h"
#include "algorithm/radix.h"
#include "dispatch/isa.h"

/* The FFTs of both parts, as a call. */
struct ffts {
    struct program program;
    ptrdiff_t width;
};

static void run_ffts(const void *how, const void *from, void *to, const struct group *group)
{
    (void)from;
    const struct ffts *ffts = how;
    for (ptrdiff_t i = 0; i < group->count; i++)
        symfft_run_program(&ffts->program,
                           &(struct tile){{(char *)to + i * group->to_step}, .width = ffts->width});
}

int64_t symfft_chirp_rows(int64_t n, int lanes)
{
    static const int PRIMES[] = {2, 3, 5};
    const int64_t unit = 2 * (int64_t)lanes;
    return unit * symfft_next_product(divide_up(2 * n - 1, unit * chirp_width(lanes)), PRIMES);
}

/* ---- Phases ---------------------------------------------------------------------------------- */

/* Element j has the angle (a j + b) j + c, of which `turn` make a turn. From `rotated` on, it has a
 * quarter turn more: the upper half of a halfcomplex spectrum is the real part of i X. */
struct quadratic {
    int64_t a, b, c, turn, rotated;
};

static struct root root_at(const struct quadratic *q, int64_t angle)
{
    return root_of_unity(angle % q->turn, q->turn);
}

static struct root phase_of(const struct quadratic *q, int64_t j)
{
    return root_at(q, (q->a * j + q->b) * j + q->c + (j >= q->rotated ? q->turn / 4 : 0));
}

/* At j = wk + s, the angle is that of wk, plus (as + b) s + 2awks. */
static struct phases add_phases(struct builder *b, const struct quadratic *q, int64_t n)
{
    const int64_t w = b->pitch / 2, rows = divide_up(n, w),
                  fine_count = (int64_t)sqrt((double)rows);
    const int64_t coarse_count = divide_up(rows, fine_count), slope = 2 * q->a * w;
    void *scalars = symfft_add_table(b, 2 * rows, b->element_size);
    void *coarse = symfft_add_table(b, 2 * w * coarse_count, b->element_size);
    void *fine = symfft_add_table(b, 2 * w * fine_count, b->element_size);
    for (int64_t k = 0; fine && k < rows; k++)
        store_complex(b, scalars, 2 * k, 1, phase_of(q, w * k));
    for (int64_t s = 0; fine && s < w; s++) {
        for (int64_t k = 0; k < coarse_count; k++)
            store_complex(b, coarse, 2 * w * k + s, w, root_at(q, slope * fine_count * k * s));
        for (int64_t k = 0; k < fine_count; k++)
            store_complex(b, fine, 2 * w * k + s, w, root_at(q, (q->a * s + q->b + slope * k) * s));
    }
    return (struct phases){
        .scalars = scalars, .coarse = coarse, .fine = fine, .fine_count = fine_count};
}

static void add_patch(struct phases *phases, const struct quadratic *q, int64_t j, double gain)
{
    const struct root phase = root_times(phase_of(q, j), gain);
    phases->patches[phases->patch_count++] = (struct patch){j, phase.re, phase.im};
}

/* The ends have weights of their own, and the quarter turn may begin inside a row. */
static void add_patches(struct phases *phases, const struct quadratic *q, int64_t width,
                        const struct transform *transform, enum side side)
{
    const int64_t n = transform->n, ends[] = {0, transform->kind == SYMFFT_RFFT ? n / 2 : n - 1};
    const double usual = side == SIDE_IN && transform->kind != SYMFFT_RFFT ? 2 : 1;
    for (int i = 0; i < 2; i++)
        add_patch(phases, q, ends[i], symfft_weight(transform, side, ends[i]) / usual);
    for (int64_t j = q->rotated; j < n && j % width != 0; j++)
        add_patch(phases, q, j, 1);
}

/* With t = j + t0 and f = k + f0, the angle -tf / L has the linear terms j f0 and k t0. A sine is
 * the real part of i times the exponential. */
static void add_both_sides(struct builder *b, const struct placed_transform both[2],
                           const struct chirp_tile *tile, struct modulation modulations[2][2])
{
    const struct transform *transforms = &both->transform;
    const int64_t n = transforms->n;
    const bool periodic = is_periodic(transforms->kind),
               is_complex = transforms->kind == SYMFFT_C2C;
    const struct symmetry x =
        periodic ? (struct symmetry){.period = n} : symfft_symmetry(transforms->kind, (size_t)n);
    const int64_t t0 = first_position(x), f0 = first_position(dual(x));
    const struct quadratic sides[] = {{-2, -2 * f0, 0, 4 * x.period, n},
                                      {-2, -2 * t0, (x.odd ? x.period : 0) - t0 * f0, 4 * x.period,
                                       periodic && !is_complex ? n / 2 + 1 : n}};
    for (int spectral = 0; spectral < 2; spectral++) {
        const struct phases phases = add_phases(b, &sides[spectral], n);
        for (enum direction d = FORWARD; d <= BACKWARD; d++) {
            const enum side side = spectral == (d == FORWARD) ? SIDE_OUT : SIDE_IN;
            modulations[d][side] = (struct modulation){tile, phases, parts_of(transforms->kind),
                                                       is_complex && d == BACKWARD};
            if (!is_complex)
                add_patches(&modulations[d][side].phases, &sides[spectral], b->pitch / 2,
                            &both[d].transform, side);
        }
    }
}

/* ---- The convolution ------------------------------------------------------------------------- */

/* Both directions place their samples alike, so any one of them can fill `rows`. */
static struct program build_ffts(struct builder *b, enum direction direction, int64_t m,
                                 double gain, int32_t rows[])
{
    struct row *samples = symfft_allocate(b, m, sizeof *samples);
    if (samples) {
        int factors[SYMFFT_MAX_FACTORS];
        symfft_plain_factors(m, factors);
        for (int64_t k = 0; k < m; k++)
            samples[k] = times(unplaced_row(), gain);
        symfft_emit_periodic(
            b, direction, (struct hermitian){m, 1, factors, symfft_keep_rows(b, m)}, samples, NULL);
        for (int64_t k = 0; k < m; k++)
            rows[k] = samples[k].offset;
    }
    free(samples);
    return symfft_end_program(b);
}

static void add_twiddles(struct builder *b, struct chirp_tile *tile)
{
    const int64_t w = b->pitch / 2, lanes = b->kernels->lanes, length = w * tile->m;
    const int64_t blocks = tile->m / (2 * lanes);
    void *lowest = symfft_add_table(b, 2 * w * lanes, b->element_size);
    void *steps = symfft_add_table(b, 2 * w * blocks, b->element_size);
    for (int64_t s = 0; steps && s < w; s++) {
        for (int64_t i = 0; i < lanes; i++)
            store_complex(b, lowest, 2 * s * lanes + i, lanes,
                          root_of_unity(s * (2 * i + 1), 2 * length));
        for (int64_t block = 0; block < blocks; block++)
            store_complex(b, steps, 2 * (block * w + s), 1,
                          root_of_unity(s * block * lanes, length));
    }
    tile->twiddles = lowest;
    tile->twiddle_steps = steps;
    tile->roots = symfft_add_roots(b, (int)w);
}

/* An even sequence has twice the real part of the spectrum of its half d >= 0, less half of d = 0.
 * The filter also takes the 2 / wm of the inverse FFT, so that no value on the way is much larger
 * than the answer. */
static bool find_filter(const struct chirp_tile *tile, const struct ffts *analysis, symfft_isa isa,
                        symfft_precision precision, int64_t period)
{
    const struct sequence_kernels *kernels = symfft_sequence_kernels(isa, precision);
    const struct quadratic chirp = {2, 0, 0, 4 * period, tile->n};
    struct builder b =
        symfft_builder(isa, precision, (int)analysis->width, (int32_t)analysis->width);
    struct modulation modulation = {tile, add_phases(&b, &chirp, tile->n), .parts = 1};
    add_patch(&modulation.phases, &chirp, 0, 0.5);
    void *rows = b.failed ? NULL : aligned_alloc(CACHE_LINE, analysis->program.extent);
    if (rows) {
        kernels->modulate(&modulation, NULL, rows, &ONE_SEQUENCE);
        run_ffts(analysis, NULL, rows, &ONE_SEQUENCE);
        kernels->keep_filter(tile, rows, 8 / (double)(analysis->width * tile->m));
    }
    free(rows);
    struct code tables;
    const bool built = symfft_builder_finish(&b, &tables);
    symfft_code_free(&tables);
    return built && rows;
}

void symfft_script_chirp(struct script *script, symfft_isa isa,
                         const struct placed_transform both[2])
{
    const struct sequence_kernels *kernels = symfft_sequence_kernels(isa, script->precision);
    const struct transform *forward = &both[FORWARD].transform;
    const int lanes = symfft_kernels(isa, script->precision)->lanes, pitch = 2 * chirp_width(lanes);
    const int64_t m = symfft_chirp_rows(forward->n, lanes);
    struct builder b = symfft_builder(isa, script->precision, pitch, pitch);
    int32_t *rows = symfft_add_table(&b, m, sizeof *rows);

    /* The radices are all unrolled, so the programs borrow no rows below row 0. They come first, so
     * that the tables can reuse the memory in which they were built. */
    struct ffts analysis = {build_ffts(&b, FORWARD, m, 1, rows), pitch}, syntheses[2];
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        const double gain = (is_periodic(forward->kind) ? 1 : 2) * both[d].transform.gain;
        syntheses[d] = (struct ffts){build_ffts(&b, BACKWARD, m, gain, rows), pitch};
    }
    struct chirp_tile tile = {rows, forward->n, m,
                              .filter = symfft_add_table(&b, m * pitch / 2, b.element_size)};
    add_twiddles(&b, &tile);
    struct chirp_tile *kept = symfft_add_table(&b, 1, sizeof tile);
    struct modulation modulations[2][2];
    add_both_sides(&b, both, kept, modulations);

    const struct place at = symfft_script_scratch(script, analysis.program.extent);
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        const struct kernel_call calls[] = {
            {kernels->modulate, &modulations[d][SIDE_IN], both[d].sides[SIDE_IN], at},
            {run_ffts, &analysis, at, at},
            {kernels->convolve, &tile, at, at},
            {run_ffts, &syntheses[d], at, at},
            {kernels->demodulate, &modulations[d][SIDE_OUT], at, both[d].sides[SIDE_OUT]}};
        const size_t sizes[] = {sizeof **modulations, sizeof analysis, sizeof tile, sizeof analysis,
                                sizeof **modulations};
        for (size_t i = 0; i < sizeof calls / sizeof *calls; i++)
            symfft_script_call(script, &b, d, calls[i], sizes[i]);
    }
    symfft_script_keep(script, &b);
    if (script->failed)
        return;
    *kept = tile;
    script->failed = !find_filter(&tile, &analysis, isa, script->precision,
                                  (int64_t)symfft_period(forward->kind, (size_t)forward->n));
}
