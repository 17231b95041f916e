#include "search/testbed.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/direction.h"
#include "common/integers.h"
#include "machine/caches.h"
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

static bool is_single(const struct testbed *testbed)
{
    return testbed->problem.precision == SYMFFT_F32;
}

static bool is_batch_first(const struct testbed *testbed)
{
    return testbed->problem.layout == LAYOUT_BATCH;
}

static size_t period_of(const struct testbed *testbed)
{
    return lesser(testbed->problem.sequences, PERIOD);
}

/* The pattern is laid out as the array is. */
static size_t pattern_index(const struct testbed *testbed, size_t s, size_t j)
{
    return is_batch_first(testbed) ? j * period_of(testbed) + s : s * testbed->problem.n + j;
}

static size_t element_count(const struct testbed *testbed)
{
    return testbed->problem.n * testbed->problem.sequences;
}

static size_t data_bytes(const struct testbed *testbed)
{
    return element_count(testbed) * (is_single(testbed) ? sizeof(float) : sizeof(double));
}

static void make_pattern(struct testbed *testbed)
{
    const size_t n = testbed->problem.n, period = period_of(testbed);
    testbed->samples = resize(NULL, 3 * n * period, sizeof(double));
    testbed->spectra = testbed->samples + n * period;
    testbed->remainders = testbed->spectra + n * period;
    double *random = resize(NULL, n, sizeof *random);
    long double *exact = resize(NULL, n, sizeof *exact);
    uint64_t state = n;
    for (size_t source = 0; source < lesser(SOURCES, period); source++) {
        for (size_t j = 0; j < n; j++) {
            const double sample = 2 * next_random(&state) - 1;
            random[j] = is_single(testbed) ? (float)sample : sample;
        }
        exact_forward(testbed->problem.kind, n, random, exact);
        for (size_t s = source; s < period; s += SOURCES)
            for (size_t j = 0; j < n; j++) {
                const size_t i = pattern_index(testbed, s, j);
                testbed->samples[i] = GAINS[s] * random[j];
                testbed->spectra[i] = GAINS[s] * (double)exact[j];
                testbed->remainders[i] = GAINS[s] * (double)(exact[j] - (double)exact[j]);
            }
    }
    free(exact);
    free(random);
}

bool testbed_open(struct testbed *testbed, const struct problem *problem)
{
    const size_t n = problem->n;
    const symfft_axis batch = {SYMFFT_BATCH, problem->sequences, 1, 0};
    const symfft_axis transform = {problem->kind, n, 1, 0};
    const bool batch_first = problem->layout == LAYOUT_BATCH;
    *testbed = (struct testbed){
        .problem = *problem,
        .axes = {batch_first ? batch : transform, batch_first ? transform : batch},
    };
    testbed->axes[1].stride = (ptrdiff_t)testbed->axes[0].n;
    const size_t lines = data_bytes(testbed) / CACHE_LINE + 1;
    testbed->data = aligned_alloc(CACHE_LINE, lines * CACHE_LINE);
    if (!testbed->data)
        return false;
    memset(testbed->data, 0, data_bytes(testbed));
    make_pattern(testbed);
    return true;
}

void testbed_close(struct testbed *testbed)
{
    free(testbed->data);
    free(testbed->samples);
}

static symfft_status transform(const struct testbed *testbed, const symfft_plan *plan,
                               enum direction direction)
{
    void *data = testbed->data;
    if (is_single(testbed))
        return (direction == FORWARD ? symfft_forward_f32 : symfft_backward_f32)(plan, data, data);
    return (direction == FORWARD ? symfft_forward_f64 : symfft_backward_f64)(plan, data, data);
}

/* Adjacent elements of the array that are adjacent in the pattern too: a whole sequence, or one
 * value of several. The empty stretch at 0 comes before the first. */
struct stretch {
    size_t at, count, in_pattern, sequence, line;
};

static bool next_stretch(const struct testbed *testbed, struct stretch *stretch)
{
    const size_t length = testbed->axes[0].n;
    stretch->at += stretch->count;
    stretch->line += stretch->at == (stretch->line + 1) * length;
    if (is_batch_first(testbed)) {
        stretch->sequence = stretch->at - stretch->line * length;
        stretch->count = lesser(length - stretch->sequence, PERIOD);
        stretch->in_pattern = pattern_index(testbed, 0, stretch->line);
    } else {
        stretch->sequence = stretch->line;
        stretch->count = length;
        stretch->in_pattern = pattern_index(testbed, stretch->line % PERIOD, 0);
    }
    return stretch->line < testbed->axes[1].n;
}

static void fill(const struct testbed *testbed, const double pattern[])
{
    for (struct stretch part = {0}; next_stretch(testbed, &part);) {
        const double *values = pattern + part.in_pattern;
        if (is_single(testbed))
            for (size_t i = 0; i < part.count; i++)
                ((float *)testbed->data)[part.at + i] = (float)values[i];
        else
            memcpy((double *)testbed->data + part.at, values, part.count * sizeof *values);
    }
}

/* Add the squares of the array's differences from pattern + remainders to each sequence's sum. */
static void sum_squares(const struct testbed *testbed, const double pattern[],
                        const double remainders[], double sums[])
{
    const bool single = is_single(testbed), across = is_batch_first(testbed);
    for (struct stretch part = {0}; next_stretch(testbed, &part);) {
        double along = 0;
        for (size_t i = 0; i < part.count; i++) {
            const double actual = single ? ((const float *)testbed->data)[part.at + i]
                                         : ((const double *)testbed->data)[part.at + i];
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
static double distance(const struct testbed *testbed, const double pattern[],
                       const double remainders[])
{
    const size_t sequences = testbed->problem.sequences;
    double *errors = resize(NULL, sequences, sizeof *errors), sizes[PERIOD] = {0}, worst = 0;
    memset(errors, 0, sequences * sizeof *errors);
    sum_squares(testbed, pattern, remainders, errors);
    for (size_t s = 0; s < period_of(testbed); s++)
        for (size_t j = 0; j < testbed->problem.n; j++)
            sizes[s] += pow(pattern[pattern_index(testbed, s, j)], 2);
    for (size_t s = 0; s < sequences; s++)
        worst = isnan(errors[s]) ? INFINITY : fmax(worst, errors[s] / sizes[s % PERIOD]);
    free(errors);
    return sqrt(worst);
}

static double error_of(const struct testbed *testbed, const symfft_plan *plan,
                       enum direction direction)
{
    fill(testbed, direction == FORWARD ? testbed->samples : testbed->spectra);
    if (transform(testbed, plan, direction) != SYMFFT_OK)
        return INFINITY;
    return direction == FORWARD ? distance(testbed, testbed->spectra, testbed->remainders)
                                : distance(testbed, testbed->samples, NULL);
}

double testbed_error(const struct testbed *testbed, const symfft_plan *plan)
{
    const double error = fmax(error_of(testbed, plan, FORWARD), error_of(testbed, plan, BACKWARD));
    memset(testbed->data, 0, data_bytes(testbed));
    return error / (is_single(testbed) ? FLT_EPSILON : DBL_EPSILON);
}

/* Zeros take as long as other normal numbers, and no number of transforms overflows them. */
double testbed_run(const struct testbed *testbed, const symfft_plan *plan)
{
    size_t done = 0;
    /* The calls themselves make a tiny problem long enough. */
    for (int calls = 0; done < LEAST_ELEMENTS_PER_RUN && calls < 256; calls += 2) {
        (void)transform(testbed, plan, FORWARD);
        (void)transform(testbed, plan, BACKWARD);
        done += 2 * element_count(testbed);
    }
    return (double)done;
}
