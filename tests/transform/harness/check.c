#include "transform/harness/check.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/norm.h"
#include "support/test.h"
#include "transform/harness/exact.h"

/* Exact results are dear, so a batch is one block times many signs and powers of two. Their count
 * is a prime, which no vector or tile lines up with. Floats are judged by the result for the
 * doubles that they were rounded from, and that rounding counts towards their error. */
enum { DISTINCT_FACTORS = 67 };

/* A long double as the sum of two doubles, which emulators run much faster. */
struct exact {
    double high, low;
};

struct answer {
    struct setup setup;
    double *in;
    struct exact *out[2];
};

static double block_factor(size_t block)
{
    const int index = (int)(block % DISTINCT_FACTORS);
    return ldexp(index % 2 == 0 ? 1 : -1, -index / 2);
}

static bool same_question(const struct setup *a, const struct setup *b)
{
    for (int i = 0; i < a->rank; i++)
        if (a->axes[i].kind != b->axes[i].kind ||
            (a->axes[i].kind != SYMFFT_BATCH && a->axes[i].n != b->axes[i].n))
            return false;
    return a->rank == b->rank && a->direct_sums == b->direct_sums &&
           a->options.scaling == b->options.scaling && a->options.scale == b->options.scale;
}

static struct exact *exact_result(const struct setup *setup, enum way way, const double in[])
{
    const size_t count = block_size(setup);
    long double *values = calloc(count + 1, sizeof *values);
    struct exact *result = calloc(count + 1, sizeof *result);
    assert_true(values && result);
    for (size_t i = 0; i < count; i++)
        values[i] = in[i];
    exact_transform(setup, way, values);
    for (size_t i = 0; i < count; i++)
        result[i] = (struct exact){(double)values[i], (double)(values[i] - (double)values[i])};
    free(values);
    return result;
}

static const struct answer *answer_to(const struct setup *setup)
{
    static struct answer answer;
    if (answer.in && same_question(setup, &answer.setup))
        return &answer;

    answer.setup = *setup;
    free(answer.in);
    answer.in = random_values(block_size(setup), block_size(setup) * 32 + setup->axes[0].kind);
    for (enum way way = FORTH; way <= BACK; way++) {
        free(answer.out[way]);
        answer.out[way] = exact_result(setup, way, answer.in);
    }
    return &answer;
}

/* In units of epsilon. The pre/post path gets type I from a running sum, whose error grows. */
static double axis_bound(const symfft_axis *axis, symfft_path path)
{
    if (axis->kind == SYMFFT_BATCH)
        return 0;
    if (path == SYMFFT_PATH_PREPOST && (axis->kind == SYMFFT_DCT1 || axis->kind == SYMFFT_DST1))
        return ACCURACY_BOUND + 2 * sqrt((double)axis->n);
    return ACCURACY_BOUND;
}

double tolerance_of(const struct setup *setup)
{
    double squares = 0; /* the errors of different axes are independent */
    for (int i = 0; i < setup->rank; i++)
        squares += pow(axis_bound(&setup->axes[i], setup->options.path), 2);
    return fmax(sqrt(squares), ACCURACY_BOUND) * epsilon_of(setup->precision);
}

static double block_error(const double actual[], double factor, const struct exact exact[],
                          size_t size)
{
    double errors = 0, values = 0;
    for (size_t i = 0; i < size; i++) {
        const double error = (actual[i] / factor - exact[i].high) - exact[i].low;
        errors += error * error;
        values += exact[i].high * exact[i].high;
    }
    return sqrt(errors / values);
}

void check_setup(const struct setup *setup)
{
    const struct answer *answer = answer_to(setup);
    const size_t size = block_size(setup), blocks = block_count(setup);
    const double tolerance = tolerance_of(setup);
    double *in = zero_values(blocks * size);
    for (size_t block = 0; block < blocks; block++) {
        const double factor = block_factor(block);
        for (size_t i = 0; i < size; i++)
            in[block * size + i] = factor * answer->in[i];
    }

    symfft_plan *plan = plan_setup(setup);
    for (enum way way = FORTH; way <= BACK; way++) {
        double *out = run_plan(plan, setup, way, in);
        for (size_t block = 0; block < blocks; block++) {
            const double error =
                block_error(out + block * size, block_factor(block), answer->out[way], size);
            if (!(error <= tolerance))
                fail_msg("%s, block %zu: the error is %.3g eps\n%s",
                         way == FORTH ? "forward" : "backward", block,
                         error / epsilon_of(setup->precision), setup_text(setup));
        }
        free(out);
    }
    symfft_plan_destroy(plan);
    free(in);
}

void check_targets(struct setup setup)
{
    while (next_target(&setup))
        check_setup(&setup);
}

void check_batch(symfft_kind kind, size_t n, size_t sequences, const symfft_options *options)
{
    for (enum storage storage = 0; storage < STORAGE_COUNT; storage++) {
        struct setup setup = batch_setup(kind, n, sequences, storage);
        const uint64_t turn =
            random_bits(&(struct random){(n * 64 + sequences) * 64 + kind + storage});
        setup.options = *options;
        setup.in_place = turn % 2 == 0;
        setup.guard = turn / 2 % 2 == 0 ? GUARD_AFTER : GUARD_BEFORE;
        check_targets(setup);
    }
}

void assert_close(const struct setup *setup, const double actual[], const double expected[],
                  double tolerances)
{
    const double error = relative_error_f64(actual, expected, element_count(setup));
    if (!(error <= tolerances * tolerance_of(setup)))
        fail_msg("the difference is %.3g eps\n%s", error / epsilon_of(setup->precision),
                 setup_text(setup));
}

void assert_same_bits(const struct setup *setup, const double actual[], const double expected[],
                      size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (actual[i] != expected[i] || !signbit(actual[i]) != !signbit(expected[i]))
            fail_msg("value %zu is %a, not %a\n%s", i, actual[i], expected[i], setup_text(setup));
}
