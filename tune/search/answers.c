#include "search/answers.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/integers.h"
#include "search/reference.h"
#include "system.h"

/* The array repeats a pattern of a prime number of sequences. Each is one of a few random ones,
 * times an exact gain. So every lane has a known answer, and one that is mixed up with another
 * shows. */
enum { PERIOD = 11, SOURCES = 3 };
static const double GAINS[PERIOD] = {1, -2, 4, -0.5, 0.25, -1, 2, -4, 0.5, -0.25, 8};

enum { USUAL_ELEMENTS = 1 << 16 };

double next_random(uint64_t *state)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U; /* Knuth's MMIX generator */
    return (double)(*state >> 11) * 0x1p-53;
}

static bool is_single(const struct answers *answers)
{
    return answers->problem.precision == SYMFFT_F32;
}

static bool is_batch_first(const struct answers *answers)
{
    return answers->problem.layout == LAYOUT_BATCH;
}

static size_t period_of(const struct answers *answers)
{
    return lesser(answers->problem.sequences, PERIOD);
}

static size_t parts_in(const struct answers *answers)
{
    return (size_t)parts_of(answers->problem.kind);
}

/* Of real j of sequence s. The pattern is laid out as the array is. */
static size_t pattern_index(const struct answers *answers, size_t s, size_t j)
{
    const size_t parts = parts_in(answers);
    return is_batch_first(answers) ? (j / parts * period_of(answers) + s) * parts + j % parts
                                   : s * reals_in(&answers->problem) + j;
}

static void make_pattern(struct answers *answers)
{
    const size_t n = reals_in(&answers->problem), period = period_of(answers);
    answers->samples = resize(NULL, 3 * n * period, sizeof(double));
    answers->spectra = answers->samples + n * period;
    answers->remainders = answers->spectra + n * period;
    double *random = resize(NULL, n, sizeof *random);
    long double *exact = resize(NULL, n, sizeof *exact);
    uint64_t state = n;
    for (size_t source = 0; source < lesser(SOURCES, period); source++) {
        for (size_t j = 0; j < n; j++) {
            const double sample = 2 * next_random(&state) - 1;
            random[j] = is_single(answers) ? (float)sample : sample;
        }
        exact_forward(answers->problem.kind, answers->problem.n, random, exact);
        for (size_t s = source; s < period; s += SOURCES)
            for (size_t j = 0; j < n; j++) {
                const size_t i = pattern_index(answers, s, j);
                answers->samples[i] = GAINS[s] * random[j];
                answers->spectra[i] = GAINS[s] * (double)exact[j];
                answers->remainders[i] = GAINS[s] * (double)(exact[j] - (double)exact[j]);
            }
    }
    free(exact);
    free(random);
}

void answers_open(struct answers *answers, const struct problem *problem)
{
    const size_t sequences = lesser(problem->sequences, SOURCES + USUAL_ELEMENTS / problem->n);
    *answers = (struct answers){.problem = {problem->kind, problem->n, sequences,
                                            problem->precision, .layout = problem->layout}};
    answers->job = job_for_problem(&answers->problem);
    answers->data = resize(NULL, problem->n * sequences, value_bytes(problem));
    make_pattern(answers);
}

void answers_close(struct answers *answers)
{
    free(answers->data);
    free(answers->samples);
}

/* Adjacent reals of the array that are adjacent in the pattern too: a whole sequence, or one
 * value of several. The empty stretch at 0 comes before the first. */
struct stretch {
    size_t at, count, in_pattern, sequence, line;
};

static bool next_stretch(const struct answers *answers, struct stretch *stretch)
{
    const size_t parts = parts_in(answers), length = answers->job.axes[0].n * parts;
    stretch->at += stretch->count;
    stretch->line += stretch->at == (stretch->line + 1) * length;
    if (is_batch_first(answers)) {
        stretch->sequence = (stretch->at - stretch->line * length) / parts;
        stretch->count = lesser(length - stretch->sequence * parts, PERIOD * parts);
        stretch->in_pattern = pattern_index(answers, 0, stretch->line * parts);
    } else {
        stretch->sequence = stretch->line;
        stretch->count = length;
        stretch->in_pattern = pattern_index(answers, stretch->line % PERIOD, 0);
    }
    return stretch->line < answers->job.axes[1].n;
}

static void fill(const struct answers *answers, const double pattern[])
{
    for (struct stretch part = {0}; next_stretch(answers, &part);) {
        const double *values = pattern + part.in_pattern;
        if (is_single(answers))
            for (size_t i = 0; i < part.count; i++)
                ((float *)answers->data)[part.at + i] = (float)values[i];
        else
            memcpy((double *)answers->data + part.at, values, part.count * sizeof *values);
    }
}

/* Add the squares of the array's differences from pattern + remainders to each sequence's sum. */
static void sum_squares(const struct answers *answers, const double pattern[],
                        const double remainders[], double sums[])
{
    const bool single = is_single(answers), across = is_batch_first(answers);
    for (struct stretch part = {0}; next_stretch(answers, &part);) {
        double along = 0;
        for (size_t i = 0; i < part.count; i++) {
            const double actual = single ? ((const float *)answers->data)[part.at + i]
                                         : ((const double *)answers->data)[part.at + i];
            const double error = actual - pattern[part.in_pattern + i] -
                                 (remainders ? remainders[part.in_pattern + i] : 0);
            if (across)
                sums[part.sequence + i / parts_in(answers)] += error * error;
            else
                along += error * error;
        }
        sums[part.sequence] += along;
    }
}

/* The worst relative distance of a sequence from pattern + remainders, which may be NULL. */
static double distance(const struct answers *answers, const double pattern[],
                       const double remainders[])
{
    const size_t sequences = answers->problem.sequences;
    double *errors = resize(NULL, sequences, sizeof *errors), sizes[PERIOD] = {0}, worst = 0;
    memset(errors, 0, sequences * sizeof *errors);
    sum_squares(answers, pattern, remainders, errors);
    for (size_t s = 0; s < period_of(answers); s++)
        for (size_t j = 0; j < reals_in(&answers->problem); j++)
            sizes[s] += pow(pattern[pattern_index(answers, s, j)], 2);
    for (size_t s = 0; s < sequences; s++)
        worst = isnan(errors[s]) ? INFINITY : fmax(worst, errors[s] / sizes[s % PERIOD]);
    free(errors);
    return sqrt(worst);
}

static double error_of(const struct answers *answers, const symfft_plan *plan,
                       enum direction direction)
{
    fill(answers, direction == FORWARD ? answers->samples : answers->spectra);
    if (!job_call(&answers->job, plan, direction, answers->data, answers->data))
        return INFINITY;
    return direction == FORWARD ? distance(answers, answers->spectra, answers->remainders)
                                : distance(answers, answers->samples, NULL);
}

double answers_error(const struct answers *answers, const struct choice *choice)
{
    symfft_plan *plan = job_plan(&answers->job, choice);
    if (!plan)
        return -1;
    const double error = fmax(error_of(answers, plan, FORWARD), error_of(answers, plan, BACKWARD));
    symfft_plan_destroy(plan);
    return error / (is_single(answers) ? FLT_EPSILON : DBL_EPSILON);
}
