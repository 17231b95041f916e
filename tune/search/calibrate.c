#include "search/calibrate.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "machine/clock.h"
#include "machine/spills.h"
#include "search/fit.h"
#include "search/space.h"
#include "search/trial.h"
#include "system.h"

/* Both lists span what the model must serve: each sort of kind, both layouts, leading dimensions
 * that collide in the cache and ones that do not, large primes, and few sequences. */
struct exercise {
    symfft_kind kind;
    enum layout layout;
    size_t n, sequences;
};

static const struct exercise TRAINING[] = {
    {SYMFFT_DCT2, LAYOUT_BATCH, 32, 1024},     {SYMFFT_DST1, LAYOUT_BATCH, 127, 1024},
    {SYMFFT_RFFT, LAYOUT_BATCH, 256, 512},     {SYMFFT_DCT3, LAYOUT_BATCH, 360, 264},
    {SYMFFT_DCT2, LAYOUT_BATCH, 512, 512},     {SYMFFT_DCT4, LAYOUT_BATCH, 96, 200},
    {SYMFFT_DST1, LAYOUT_BATCH, 256, 128},     {SYMFFT_DCT5, LAYOUT_BATCH, 158, 256},
    {SYMFFT_RFFT, LAYOUT_TRANSFORM, 48, 512},  {SYMFFT_DCT2, LAYOUT_TRANSFORM, 256, 256},
    {SYMFFT_DCT1, LAYOUT_TRANSFORM, 145, 256}, {SYMFFT_RFFT, LAYOUT_TRANSFORM, 2048, 64},
    {SYMFFT_DST2, LAYOUT_TRANSFORM, 188, 128}, {SYMFFT_DCT2, LAYOUT_TRANSFORM, 1024, 1},
    {SYMFFT_RFFT, LAYOUT_TRANSFORM, 15360, 2}, {SYMFFT_RFFT, LAYOUT_BATCH, 12, 2048},
    {SYMFFT_RFFT, LAYOUT_BATCH, 64, 2048},
};

static const struct exercise EXAMINATION[] = {
    {SYMFFT_RFFT, LAYOUT_BATCH, 16, 4096},     {SYMFFT_DST2, LAYOUT_BATCH, 64, 1024},
    {SYMFFT_RFFT, LAYOUT_BATCH, 144, 1024},    {SYMFFT_DCT2, LAYOUT_BATCH, 256, 1024},
    {SYMFFT_DST1, LAYOUT_BATCH, 511, 1032},    {SYMFFT_DCT1, LAYOUT_BATCH, 128, 256},
    {SYMFFT_DST4, LAYOUT_BATCH, 1728, 128},    {SYMFFT_DST7, LAYOUT_BATCH, 100, 48},
    {SYMFFT_DCT3, LAYOUT_TRANSFORM, 24, 2000}, {SYMFFT_RFFT, LAYOUT_TRANSFORM, 512, 512},
    {SYMFFT_DST3, LAYOUT_TRANSFORM, 500, 200}, {SYMFFT_DCT2, LAYOUT_TRANSFORM, 8192, 32},
    {SYMFFT_DCT8, LAYOUT_TRANSFORM, 509, 64},  {SYMFFT_DST1, LAYOUT_TRANSFORM, 191, 3},
    {SYMFFT_DCT2, LAYOUT_TRANSFORM, 16384, 1},
};

enum { FITS = 2, WEIGHED = 2, MOST_SAMPLES = 64, MOST_ORDERS = 200 };
static const double WEIGHTS[] = {1, 0.5, 0.25};
static const double TOLERATED_LOSS = 0.05; /* on one problem, if there is a gain over all */

static bool must_stop(double deadline) { return interruption() || clock_seconds() > deadline; }

static void open_exercise(struct harness *harness, const struct exercise *exercise,
                          symfft_precision precision, const struct machine *machine)
{
    const struct problem problem = {exercise->kind, exercise->n, exercise->sequences, precision,
                                    .layout = exercise->layout};
    const struct job job = job_for_problem(&problem);
    require_memory(!harness_open(harness, &job, machine));
}

/* ---- Fitting --------------------------------------------------------------------------------- */

static size_t random_below(uint64_t *state, size_t count)
{
    return (size_t)(next_random(state) * (double)count);
}

/* A random choice, moved towards the plausible ones, whose ranking is what matters: the cheapest
 * of three by the model so far. */
static struct choice sample(const struct model *model, const struct problem *problem,
                            const struct choice *route, uint64_t *state)
{
    const struct choices orders = space_orders(problem, route, MOST_ORDERS);
    struct choice best = *route;
    double least = INFINITY, terms[TERM_COUNT];
    for (int draw = 0; draw < 3; draw++) {
        struct choice choice = orders.items[random_below(state, orders.count)];
        int tiles[MOST_TILES];
        const size_t tile_count = space_tiles(problem, &choice, tiles);
        choice.tile = tiles[random_below(state, tile_count)];
        const double ns = symfft_model_predict(model, problem, &choice, terms);
        if (ns < least) {
            least = ns;
            best = choice;
        }
    }
    free(orders.items);
    return best;
}

/* Add a candidate's traffic to its observation, and a second one of its time in cache. The two differ
 * in little but their bytes, which is what sets the price of those. */
static void observe_memory(const struct harness *harness, struct candidate *candidate,
                           struct observation pair[2])
{
    pair[1] = pair[0];
    pair[1].problem = cached_problem(&harness->problem);
    trial_weigh(harness, candidate);
    pair[1].ns -= fmax(0, candidate->memory_ns);
    memcpy(pair[0].bytes, trial_traffic(harness, candidate).bytes, sizeof pair->bytes);
}

/* Time the model's own choice and random ones. Each `number` draws others. */
static size_t observe(const struct fitted *fitted, const struct machine *machine, size_t number,
                      size_t samples, struct observation observations[])
{
    struct harness harness;
    open_exercise(&harness, &TRAINING[number % LENGTH(TRAINING)], fitted->precision, machine);
    struct choice routes[MOST_ROUTES];
    const size_t route_count = space_routes(&harness.problem, routes);
    struct candidate candidates[MOST_SAMPLES], *runners[MOST_SAMPLES];
    uint64_t state = number;
    for (size_t i = 0; i < samples; i++) {
        const struct choice route = {.isa = fitted->isa, .path = routes[i % route_count].path};
        const struct choice choice = i == 0
                                         ? space_complete(&fitted->model, &harness.problem, route)
                                         : sample(&fitted->model, &harness.problem, &route, &state);
        candidates[i] = candidate_of(&choice);
        runners[i] = &candidates[i];
    }
    trial_race(&harness, runners, samples, 3);
    size_t count = 0;
    for (size_t i = 0; i < samples; i++) {
        if (isfinite(candidates[i].ns)) {
            observations[count++] =
                (struct observation){number, harness.problem, candidates[i].choice,
                                     .ns = candidates[i].ns, .bytes = {-1, -1, -1}};
            if (i < WEIGHED)
                observe_memory(&harness, &candidates[i], &observations[count++ - 1]);
        }
        candidate_rest(&candidates[i]);
    }
    harness_close(&harness);
    return count;
}

double calibrate_prices(struct fitted *fitted, const struct machine *machine, int samples,
                        double deadline)
{
    struct model *model = &fitted->model;
    builtin_model(fitted->isa, fitted->precision, model);
    spills_measure(fitted->isa, fitted->precision, model);
    memcpy(model->cache_bytes, machine->caches.bytes, sizeof model->cache_bytes);
    const struct model prior = *model;
    const size_t each = samples < MOST_SAMPLES ? (size_t)samples : MOST_SAMPLES;
    struct observation *observations =
        resize(NULL, FITS * LENGTH(TRAINING) * (each + WEIGHED), sizeof *observations);
    size_t count = 0, number = 0;
    double error = 0;
    /* The second fit also sees the choices that the first one thought cheap, and so its mistakes. */
    for (int fit = 0; fit < FITS; fit++) {
        for (size_t i = 0; i < LENGTH(TRAINING) && !must_stop(deadline); i++)
            count += observe(fitted, machine, number++, each, &observations[count]);
        *model = prior;
        fit_capacities(observations, count, model);
        for (struct observation *seen = observations; seen < observations + count; seen++)
            symfft_model_predict(model, &seen->problem, &seen->choice, seen->terms);
        error = fit_prices(observations, count, model->price);
    }
    free(observations);
    return error;
}

/* ---- Testing --------------------------------------------------------------------------------- */

/* The time of the model's choice over that of the built-in model's. */
static struct ratio examine(const struct fitted *fitted, const struct machine *machine,
                            const struct exercise *exercise, int rounds)
{
    struct harness harness;
    open_exercise(&harness, exercise, fitted->precision, machine);
    struct model models[2];
    symfft_fitted_blend(fitted, &models[0]);
    builtin_model(fitted->isa, fitted->precision, &models[1]);
    struct candidate pair[2];
    for (size_t i = 0; i < LENGTH(pair); i++) {
        const struct choice choice =
            space_complete(&models[i], &harness.problem, (struct choice){.isa = fitted->isa});
        pair[i] = candidate_of(&choice);
    }
    struct ratio ratio = {1, 1, 1, 0};
    if (!same_choice(&pair[0].choice, &pair[1].choice)) {
        trial_check(&harness, &pair[0]);
        ratio = pair[0].verdict == VERDICT_SOUND
                    ? trial_compare(&harness, &pair[0], &pair[1], 1, rounds)
                    : (struct ratio){INFINITY, INFINITY, INFINITY, 0};
    }
    candidate_rest(&pair[0]);
    candidate_rest(&pair[1]);
    harness_close(&harness);
    return ratio;
}

static bool is_good_enough(const struct fitted *fitted, const struct machine *machine, int rounds,
                           double deadline)
{
    double product = 1;
    for (size_t i = 0; i < LENGTH(EXAMINATION); i++) {
        const struct ratio ratio = examine(fitted, machine, &EXAMINATION[i], rounds);
        if (ratio.low > 1 + TOLERATED_LOSS || must_stop(deadline))
            return false;
        product *= ratio.median;
    }
    return product <= 1;
}

void calibrate_weight(struct fitted *fitted, const struct machine *machine, int rounds,
                      double deadline)
{
    for (size_t i = 0; i < LENGTH(WEIGHTS); i++) {
        fitted->weight = WEIGHTS[i];
        if (is_good_enough(fitted, machine, rounds, deadline))
            return;
    }
    fitted->weight = 0;
}
