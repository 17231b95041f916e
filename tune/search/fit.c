/* Least squares with lower bounds, by coordinate descent on the normal equations.
 *
 * With e = predicted / measured - 1 and m its mean over a problem, the cost is
 *
 *     sum (e - m)^2  +  LEVEL^2 sum m^2  +  a weak pull towards the prior,
 *
 * because the model's job is to rank the candidates of one problem, and an error that they all
 * share does little harm. */
#include "search/fit.h"

#include <math.h>

#include "system.h"

static const double LEVEL = 0.3;
static const double PULL = 0.01; /* relative to what the observations say of a price */
static const double FLOOR =
    0.125; /* of the prior: work that looked free here may not be elsewhere */
enum { ROUNDS = 5000 };

struct equations {
    double matrix[TERM_COUNT][TERM_COUNT], right[TERM_COUNT];
};

static double relative_prediction(const struct observation *observation, const double price[])
{
    double sum = 0;
    for (int term = 0; term < TERM_COUNT; term++)
        sum += price[term] * observation->terms[term];
    return sum / observation->ns;
}

static void add_problem(struct equations *equations, const struct observation group[], size_t count)
{
    double mean[TERM_COUNT] = {0}, row[TERM_COUNT];
    for (size_t i = 0; i < count; i++)
        for (int term = 0; term < TERM_COUNT; term++)
            mean[term] += group[i].terms[term] / group[i].ns / (double)count;
    for (size_t i = 0; i < count; i++) {
        for (int term = 0; term < TERM_COUNT; term++)
            row[term] = group[i].terms[term] / group[i].ns - (1 - LEVEL) * mean[term];
        for (int term = 0; term < TERM_COUNT; term++) {
            equations->right[term] += row[term] * LEVEL;
            for (int other = 0; other < TERM_COUNT; other++)
                equations->matrix[term][other] += row[term] * row[other];
        }
    }
}

static void descend(const struct equations *equations, const double prior[], double price[])
{
    for (int term = 0; term < TERM_COUNT; term++) {
        const double *row = equations->matrix[term];
        if (row[term] <= 0)
            continue;
        double rest = equations->right[term] + PULL * row[term] * prior[term];
        for (int other = 0; other < TERM_COUNT; other++)
            rest -= other == term ? 0 : row[other] * price[other];
        price[term] = fmax(rest / ((1 + PULL) * row[term]), FLOOR * prior[term]);
    }
}

double fit_prices(const struct observation observations[], size_t count, double price[TERM_COUNT])
{
    if (count == 0)
        return 0;
    struct equations equations = {{{0}}, {0}};
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && observations[end].group == observations[first].group)
            end++;
        add_problem(&equations, &observations[first], end - first);
    }

    /* The prior knows the ratios of the prices better than this machine's speed. */
    double bias = 0, prior[TERM_COUNT];
    for (size_t i = 0; i < count; i++)
        bias += relative_prediction(&observations[i], price) / (double)count;
    for (int term = 0; term < TERM_COUNT; term++)
        prior[term] = price[term] = bias <= 0 ? price[term] : price[term] / bias;

    for (int round = 0; round < ROUNDS; round++)
        descend(&equations, prior, price);

    double squares = 0;
    for (size_t i = 0; i < count; i++)
        squares += pow(relative_prediction(&observations[i], price) - 1, 2);
    return sqrt(squares / (double)count);
}

/* The model counts each line twice, as it comes and as it goes back. */
static double traffic_error(const struct observation observations[], size_t count,
                            const struct model *model, int level)
{
    double sum = 0, terms[TERM_COUNT];
    for (const struct observation *seen = observations; seen < observations + count; seen++) {
        if (seen->bytes[level] < 0)
            continue;
        symfft_model_predict(model, &seen->problem, &seen->choice, terms);
        sum += fabs(terms[TERM_L2_BYTES + level] / 2 - seen->bytes[level]) / seen->ns;
    }
    return sum;
}

void fit_capacities(const struct observation observations[], size_t count, struct model *model)
{
    static const double SCALES[] = {0.75, 1.4, 0.5, 2};
    for (int level = 0; level < CACHE_LEVELS; level++) {
        struct model scaled = *model;
        const double bytes = model->cache_bytes[level];
        double least = traffic_error(observations, count, model, level);
        for (size_t i = 0; i < LENGTH(SCALES); i++) {
            scaled.cache_bytes[level] = round(SCALES[i] * bytes);
            const double error = traffic_error(observations, count, &scaled, level);
            if (error < 0.9 * least) { /* or the measurements say too little */
                least = error;
                model->cache_bytes[level] = scaled.cache_bytes[level];
            }
        }
    }
}
