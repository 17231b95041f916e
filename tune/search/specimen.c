#include "search/specimen.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "machine/caches.h"
#include "plan/direction.h"
#include "search/reference.h"
#include "system.h"

/* The array repeats a pattern of a prime number of sequences. Each is one of a few random ones,
 * times an exact gain. So every lane has a known answer, and one that is mixed up with another
 * shows. */
enum { PERIOD = 11, SOURCES = 3 };
static const double GAINS[PERIOD] = {1, -2, 4, -0.5, 0.25, -1, 2, -4, 0.5, -0.25, 8};

enum { LEAST_ELEMENTS_PER_RUN = 1 << 15 }; /* long enough for the clock */

double next_random(uint64_t *state)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U; /* Knuth's MMIX generator */
    return (double)(*state >> 11) * 0x1p-53;
}

static bool is_single(const struct specimen *specimen)
{
    return specimen->problem.precision == SYMFFT_F32;
}

static bool is_batch_first(const struct specimen *specimen)
{
    return specimen->problem.layout == LAYOUT_BATCH;
}

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

static size_t period_of(const struct specimen *specimen)
{
    return least(specimen->problem.sequences, PERIOD);
}

/* The pattern is laid out as the array is. */
static size_t pattern_index(const struct specimen *specimen, size_t s, size_t j)
{
    return is_batch_first(specimen) ? j * period_of(specimen) + s : s * specimen->problem.n + j;
}

static size_t element_count(const struct specimen *specimen)
{
    return specimen->problem.n * specimen->problem.sequences;
}

static size_t data_bytes(const struct specimen *specimen)
{
    return element_count(specimen) * (is_single(specimen) ? sizeof(float) : sizeof(double));
}

static void make_pattern(struct specimen *specimen)
{
    const size_t n = specimen->problem.n, period = period_of(specimen);
    specimen->samples = resize(NULL, 3 * n * period, sizeof(double));
    specimen->spectra = specimen->samples + n * period;
    specimen->remainders = specimen->spectra + n * period;
    double *random = resize(NULL, n, sizeof *random);
    long double *exact = resize(NULL, n, sizeof *exact);
    uint64_t state = n;
    for (size_t source = 0; source < least(SOURCES, period); source++) {
        for (size_t j = 0; j < n; j++) {
            const double sample = 2 * next_random(&state) - 1;
            random[j] = is_single(specimen) ? (float)sample : sample;
        }
        exact_forward(specimen->problem.kind, n, random, exact);
        for (size_t s = source; s < period; s += SOURCES)
            for (size_t j = 0; j < n; j++) {
                const size_t i = pattern_index(specimen, s, j);
                specimen->samples[i] = GAINS[s] * random[j];
                specimen->spectra[i] = GAINS[s] * (double)exact[j];
                specimen->remainders[i] = GAINS[s] * (double)(exact[j] - (double)exact[j]);
            }
    }
    free(exact);
    free(random);
}

bool specimen_open(struct specimen *specimen, const struct problem *problem)
{
    const size_t n = problem->n;
    const symfft_axis batch = {SYMFFT_BATCH, problem->sequences, 1, 0};
    const symfft_axis transform = {problem->kind, n, 1, 0};
    const bool batch_first = problem->layout == LAYOUT_BATCH;
    *specimen = (struct specimen){
        .problem = *problem,
        .axes = {batch_first ? batch : transform, batch_first ? transform : batch},
    };
    specimen->axes[1].stride = (ptrdiff_t)specimen->axes[0].n;
    const size_t lines = data_bytes(specimen) / CACHE_LINE + 1;
    specimen->data = aligned_alloc(CACHE_LINE, lines * CACHE_LINE);
    if (!specimen->data)
        return false;
    memset(specimen->data, 0, data_bytes(specimen));
    make_pattern(specimen);
    return true;
}

void specimen_close(struct specimen *specimen)
{
    free(specimen->data);
    free(specimen->samples);
}

static symfft_status transform(const struct specimen *specimen, const symfft_plan *plan,
                               enum direction direction)
{
    void *data = specimen->data;
    if (is_single(specimen))
        return (direction == FORWARD ? symfft_forward_f32 : symfft_backward_f32)(plan, data, data);
    return (direction == FORWARD ? symfft_forward_f64 : symfft_backward_f64)(plan, data, data);
}

/* Adjacent elements of the array that are adjacent in the pattern too: a whole sequence, or one
 * value of several. The empty stretch at 0 comes before the first. */
struct stretch {
    size_t at, count, in_pattern, sequence, line;
};

static bool next_stretch(const struct specimen *specimen, struct stretch *stretch)
{
    const size_t length = specimen->axes[0].n;
    stretch->at += stretch->count;
    stretch->line += stretch->at == (stretch->line + 1) * length;
    if (is_batch_first(specimen)) {
        stretch->sequence = stretch->at - stretch->line * length;
        stretch->count = least(length - stretch->sequence, PERIOD);
        stretch->in_pattern = pattern_index(specimen, 0, stretch->line);
    } else {
        stretch->sequence = stretch->line;
        stretch->count = length;
        stretch->in_pattern = pattern_index(specimen, stretch->line % PERIOD, 0);
    }
    return stretch->line < specimen->axes[1].n;
}

static void fill(const struct specimen *specimen, const double pattern[])
{
    for (struct stretch part = {0}; next_stretch(specimen, &part);) {
        const double *values = pattern + part.in_pattern;
        if (is_single(specimen))
            for (size_t i = 0; i < part.count; i++)
                ((float *)specimen->data)[part.at + i] = (float)values[i];
        else
            memcpy((double *)specimen->data + part.at, values, part.count * sizeof *values);
    }
}

/* Add the squares of the array's differences from pattern + remainders to each sequence's sum. */
static void sum_squares(const struct specimen *specimen, const double pattern[],
                        const double remainders[], double sums[])
{
    const bool single = is_single(specimen), across = is_batch_first(specimen);
    for (struct stretch part = {0}; next_stretch(specimen, &part);) {
        double along = 0;
        for (size_t i = 0; i < part.count; i++) {
            const double actual = single ? ((const float *)specimen->data)[part.at + i]
                                         : ((const double *)specimen->data)[part.at + i];
            const double error = actual - pattern[part.in_pattern + i] -
                                 (remainders ? remainders[part.in_pattern + i] : 0);
            if (across)
                sums[part.sequence + i] += error * error;
            else
                along += error * error;
        }
        sums[part.sequence] += along;
    }
}

/* The worst relative distance of a sequence from pattern + remainders, which may be NULL. */
static double distance(const struct specimen *specimen, const double pattern[],
                       const double remainders[])
{
    const size_t sequences = specimen->problem.sequences;
    double *errors = resize(NULL, sequences, sizeof *errors), sizes[PERIOD] = {0}, worst = 0;
    memset(errors, 0, sequences * sizeof *errors);
    sum_squares(specimen, pattern, remainders, errors);
    for (size_t s = 0; s < period_of(specimen); s++)
        for (size_t j = 0; j < specimen->problem.n; j++)
            sizes[s] += pow(pattern[pattern_index(specimen, s, j)], 2);
    for (size_t s = 0; s < sequences; s++)
        worst = isnan(errors[s]) ? INFINITY : fmax(worst, errors[s] / sizes[s % PERIOD]);
    free(errors);
    return sqrt(worst);
}

static double error_of(const struct specimen *specimen, const symfft_plan *plan,
                       enum direction direction)
{
    fill(specimen, direction == FORWARD ? specimen->samples : specimen->spectra);
    if (transform(specimen, plan, direction) != SYMFFT_OK)
        return INFINITY;
    return direction == FORWARD ? distance(specimen, specimen->spectra, specimen->remainders)
                                : distance(specimen, specimen->samples, NULL);
}

double specimen_error(const struct specimen *specimen, const symfft_plan *plan)
{
    const double error =
        fmax(error_of(specimen, plan, FORWARD), error_of(specimen, plan, BACKWARD));
    memset(specimen->data, 0, data_bytes(specimen));
    return error / (is_single(specimen) ? FLT_EPSILON : DBL_EPSILON);
}

/* Zeros take as long as other normal numbers, and no number of transforms overflows them. */
double specimen_run(const struct specimen *specimen, const symfft_plan *plan)
{
    size_t done = 0;
    /* The calls themselves make a tiny problem long enough. */
    for (int calls = 0; done < LEAST_ELEMENTS_PER_RUN && calls < 256; calls += 2) {
        (void)transform(specimen, plan, FORWARD);
        (void)transform(specimen, plan, BACKWARD);
        done += 2 * element_count(specimen);
    }
    return (double)done;
}
