#include "search/specimen.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "machine/caches.h"
#include "plan/direction.h"
#include "search/reference.h"
#include "system.h"

/* Sequence s is random sequence s % SOURCES times GAINS[s % 11], which is exact. So every lane has
 * a known answer, and one that is mixed up with another shows. */
enum { SOURCES = 3 };
static const double GAINS[11] = {1, -2, 4, -0.5, 0.25, -1, 2, -4, 0.5, -0.25, 8};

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

static size_t element_count(const struct specimen *specimen)
{
    return specimen->problem.n * specimen->problem.sequences;
}

static size_t data_bytes(const struct specimen *specimen)
{
    return element_count(specimen) * (is_single(specimen) ? sizeof(float) : sizeof(double));
}

static void solve_sources(struct specimen *specimen)
{
    const size_t n = specimen->problem.n, sequences = specimen->problem.sequences;
    long double *exact = resize(NULL, n, sizeof *exact);
    uint64_t state = n;
    for (size_t first = 0; first < SOURCES * n && first < sequences * n; first += n) {
        for (size_t j = 0; j < n; j++) {
            const double sample = 2 * next_random(&state) - 1;
            specimen->samples[first + j] = is_single(specimen) ? (float)sample : sample;
        }
        exact_forward(specimen->problem.kind, n, &specimen->samples[first], exact);
        for (size_t k = 0; k < n; k++) {
            specimen->spectra[first + k] = (double)exact[k];
            specimen->remainders[first + k] = (double)(exact[k] - (double)exact[k]);
        }
    }
    free(exact);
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
    specimen->samples = resize(NULL, 3 * n * SOURCES, sizeof(double));
    specimen->spectra = specimen->samples + n * SOURCES;
    specimen->remainders = specimen->spectra + n * SOURCES;
    solve_sources(specimen);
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

/* Where an element of the array takes its value from. */
struct source {
    size_t sequence, index;
    double gain;
};

static struct source source_of(const struct specimen *specimen, size_t outer, size_t inner)
{
    const bool batch_first = specimen->problem.layout == LAYOUT_BATCH;
    const size_t s = batch_first ? inner : outer, j = batch_first ? outer : inner;
    return (struct source){s, s % SOURCES * specimen->problem.n + j, GAINS[s % LENGTH(GAINS)]};
}

static void fill(const struct specimen *specimen, const double values[])
{
    for (size_t outer = 0, i = 0; outer < specimen->axes[1].n; outer++)
        for (size_t inner = 0; inner < specimen->axes[0].n; inner++, i++) {
            const struct source source = source_of(specimen, outer, inner);
            if (is_single(specimen))
                ((float *)specimen->data)[i] = (float)(source.gain * values[source.index]);
            else
                ((double *)specimen->data)[i] = source.gain * values[source.index];
        }
}

/* The worst relative distance of a sequence from values + remainders, which may be NULL. */
static double distance(const struct specimen *specimen, const double values[],
                       const double remainders[])
{
    const size_t sequences = specimen->problem.sequences;
    struct squares {
        double error, size;
    } *sums = resize(NULL, sequences, sizeof *sums);
    memset(sums, 0, sequences * sizeof *sums);
    for (size_t outer = 0, i = 0; outer < specimen->axes[1].n; outer++)
        for (size_t inner = 0; inner < specimen->axes[0].n; inner++, i++) {
            const struct source source = source_of(specimen, outer, inner);
            const double actual = is_single(specimen) ? ((const float *)specimen->data)[i]
                                                      : ((const double *)specimen->data)[i];
            const double expected = source.gain * values[source.index];
            const double error =
                actual - expected - (remainders ? source.gain * remainders[source.index] : 0);
            sums[source.sequence].error += error * error;
            sums[source.sequence].size += expected * expected;
        }
    double worst = 0;
    for (size_t s = 0; s < sequences; s++)
        worst = isnan(sums[s].error) ? INFINITY : fmax(worst, sums[s].error / sums[s].size);
    free(sums);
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
