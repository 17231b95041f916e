#include "transform/harness/setup.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/reference.h"
#include "support/test.h"

enum { TEXT_SIZE = 4096, RANDOM_ELEMENTS = 6000 };

struct setup batch_setup(symfft_kind kind, size_t n, size_t sequences, enum storage storage)
{
    const ptrdiff_t strides[STORAGE_COUNT][2] = {
        [BATCH_CONTIGUOUS] = {(ptrdiff_t)sequences + (sequences > 1), 1},
        [TRANSFORM_CONTIGUOUS] = {1, (ptrdiff_t)n + 1},
        [NEITHER_CONTIGUOUS] = {-2, -2 * (ptrdiff_t)n - 1},
    };
    return (struct setup){.rank = 2,
                          .axes = {{kind, n, strides[storage][0], 0},
                                   {SYMFFT_BATCH, sequences, strides[storage][1], 0}}};
}

static bool one_in(struct random *random, size_t count) { return random_below(random, count) == 0; }

static void random_strides(struct random *random, const struct setup *setup, ptrdiff_t strides[])
{
    int order[SYMFFT_MAX_RANK] = {0};
    for (int i = 0; i < setup->rank; i++) {
        const size_t other = random_below(random, (size_t)i + 1);
        order[i] = order[other];
        order[other] = i;
    }
    ptrdiff_t stride = one_in(random, 6) ? 2 : 1;
    for (int i = 0; i < setup->rank; i++) {
        strides[order[i]] = one_in(random, 5) ? -stride : stride;
        stride *= (ptrdiff_t)(setup->axes[order[i]].n + (one_in(random, 3) ? 2 : 0));
    }
}

static void random_axes(struct random *random, struct setup *setup)
{
    size_t room = RANDOM_ELEMENTS;
    for (int i = 0; i < setup->rank; i++) {
        const size_t longest = one_in(random, (size_t)(setup->rank + 1) / 2) ? 70 : 4;
        const size_t n = 1 + random_below(random, longest < room ? longest : room);
        const symfft_kind kind = SYMFFT_RFFT + random_below(random, SYMFFT_DST8);
        const bool batch = one_in(random, 2) || (kind == SYMFFT_DCT1 && n == 1);
        setup->axes[i] = (symfft_axis){batch ? SYMFFT_BATCH : kind, n, 0, 0};
        room /= n;
    }
}

struct setup random_setup(struct random *random)
{
    struct setup setup = {.rank = 1 + (int)random_below(random, SYMFFT_MAX_RANK)};
    random_axes(random, &setup);
    setup.in_place = one_in(random, 3);
    setup.guard = one_in(random, 2) ? GUARD_BEFORE : GUARD_AFTER;
    setup.options.scaling = random_below(random, SYMFFT_SCALE_NONE + 1);
    setup.options.order = random_below(random, SYMFFT_ORDER_PERMUTED + 1);
    setup.options.scale = one_in(random, 4) ? 2 + random_real(random) : 0;
    setup.options.reproducible = one_in(random, 8);

    ptrdiff_t strides[SYMFFT_MAX_RANK] = {0}, spectral_strides[SYMFFT_MAX_RANK] = {0};
    random_strides(random, &setup, strides);
    if (!setup.in_place && one_in(random, 2))
        random_strides(random, &setup, spectral_strides);
    for (int i = 0; i < setup.rank; i++) {
        setup.axes[i].stride = strides[i];
        setup.axes[i].spectral_stride = spectral_strides[i];
    }
    return setup;
}

static size_t product_of_lengths(const struct setup *setup, bool batch)
{
    size_t product = 1;
    for (int i = 0; i < setup->rank; i++)
        if ((setup->axes[i].kind == SYMFFT_BATCH) == batch)
            product *= setup->axes[i].n;
    return product;
}

size_t block_size(const struct setup *setup) { return product_of_lengths(setup, false); }
size_t block_count(const struct setup *setup) { return product_of_lengths(setup, true); }
size_t element_count(const struct setup *setup) { return block_size(setup) * block_count(setup); }

size_t length_for_period(symfft_kind kind, size_t period)
{
    const size_t n = kind == SYMFFT_RFFT ? period : (period - definition_of(kind)->excess) / 2;
    return n > 0 && n <= period && reference_period(kind, n) == period ? n : 0;
}

bool is_classical(symfft_kind kind) { return definition_of(kind)->excess % 2 == 0; }

static bool is_tested(symfft_isa isa)
{
    const char *only = getenv("SYMFFT_TEST_ISA");
    if (only)
        assert_string_equal(symfft_isa_name(symfft_best_isa(SYMFFT_ISA_AUTO)), only);
    return symfft_best_isa(only ? SYMFFT_ISA_AUTO : isa) == isa;
}

bool next_target(struct setup *setup)
{
    if (setup->options.isa != SYMFFT_ISA_AUTO && setup->precision == SYMFFT_F64) {
        setup->precision = SYMFFT_F32;
        return true;
    }
    setup->precision = SYMFFT_F64;
    while (symfft_isa_name(setup->options.isa + 1))
        if (is_tested(++setup->options.isa))
            return true;
    setup->options.isa = SYMFFT_ISA_AUTO;
    return false;
}

bool is_sampled(void)
{
    static size_t calls;
    const char *text = getenv("SYMFFT_TEST_SAMPLE");
    const size_t k = text ? strtoul(text, NULL, 10) : 1, call = calls++;
    assert_true(k > 0);
    return call % k == random_below(&(struct random){call / k}, k);
}

static symfft_status try_plan(const struct setup *setup, symfft_plan **plan)
{
    return symfft_plan_create(plan, setup->precision, setup->rank, setup->axes, &setup->options);
}

symfft_plan *plan_setup(const struct setup *setup)
{
    symfft_plan *plan = NULL;
    if (try_plan(setup, &plan) != SYMFFT_OK)
        fail_msg("no plan: %s\n%s", symfft_last_error(), setup_text(setup));
    return plan;
}

static void describe_plan(const struct setup *setup, char *text, size_t size)
{
    symfft_plan *plan = NULL;
    text[0] = '\0';
    if (try_plan(setup, &plan) == SYMFFT_OK)
        symfft_plan_describe(plan, text, size);
    symfft_plan_destroy(plan);
}

const char *setup_text(const struct setup *setup)
{
    static char text[TEXT_SIZE];
    const symfft_options *options = &setup->options;
    int used = 0;
    for (int i = 0; i < setup->rank; i++) {
        const symfft_axis *axis = &setup->axes[i];
        used += sprintf(text + used, "{%s, %zu, %td, %td} ", symfft_kind_name(axis->kind), axis->n,
                        axis->stride, axis->spectral_stride);
    }
    used += sprintf(text + used, "%s, scaling=%d scale=%g order=%d path=%d reproducible=%d\n",
                    setup->in_place ? "in place" : "out of place", options->scaling, options->scale,
                    options->order, options->path, options->reproducible);
    describe_plan(setup, text + used, sizeof text - (size_t)used);
    return text;
}

void assert_described(const struct setup *setup, const char *text)
{
    char description[TEXT_SIZE];
    describe_plan(setup, description, sizeof description);
    if (!strstr(description, text))
        fail_msg("no \"%s\" in the plan of %s", text, setup_text(setup));
}
