#include "profile/fitted.h"

#include <stdio.h>
#include <string.h>

const char *const symfft_family_names[FAMILY_COUNT] = {
    [FAMILY_ANALYSIS] = "analysis",
    [FAMILY_ANALYSIS_SHIFTED] = "analysis_shifted",
    [FAMILY_SYNTHESIS] = "synthesis",
    [FAMILY_SYNTHESIS_SHIFTED] = "synthesis_shifted",
    [FAMILY_TWIDDLED_ANALYSIS] = "twiddled_analysis",
    [FAMILY_TWIDDLED_SYNTHESIS] = "twiddled_synthesis",
    [FAMILY_LISTED_ANALYSIS] = "listed_analysis",
    [FAMILY_LISTED_SYNTHESIS] = "listed_synthesis",
    [FAMILY_SYMMETRIC] = "symmetric",
    [FAMILY_SYMMETRIC_SHIFTED] = "symmetric_shifted",
    [FAMILY_DENSE] = "dense",
    [FAMILY_COMPLEX_LEAF] = "complex_leaf",
    [FAMILY_COMPLEX_FIRST] = "complex_first",
    [FAMILY_COMPLEX_TWIDDLED] = "complex_twiddled",
    [FAMILY_COMPLEX_LAST] = "complex_last",
};

void symfft_fitted_visit(struct fitted *fitted, parameter_visitor *visit, void *context)
{
    struct model *model = &fitted->model;
    char name[PROFILE_WORD_SIZE];
    visit(context, PARAMETER_WEIGHT, &fitted->weight);
    visit(context, "fit_error", &fitted->error);
    for (enum term term = 0; term < TERM_COUNT; term++) {
        (void)snprintf(name, sizeof name, "price_%s", symfft_term_name(term));
        visit(context, name, &model->price[term]);
    }
    for (int level = 0; level < CACHE_LEVELS; level++) {
        (void)snprintf(name, sizeof name, "cache_l%d_bytes", level + 1);
        visit(context, name, &model->cache_bytes[level]);
    }
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        for (int radix = 1; radix <= MAX_UNROLLED_RADIX; radix++) {
            (void)snprintf(name, sizeof name, "spills_%s_%d", symfft_family_names[family], radix);
            visit(context, name, &model->spills[family][radix]);
        }
}

struct source {
    const struct profile *profile;
    symfft_isa isa;
    symfft_precision precision;
};

static void take_parameter(void *context, const char *name, double *value)
{
    const struct source *source = context;
    const struct parameter *parameter =
        symfft_table_parameter(source->profile, source->isa, source->precision, name);
    if (parameter)
        *value = parameter->value;
}

bool symfft_fitted_load(const struct profile *profile, symfft_isa isa, symfft_precision precision,
                        struct fitted *fitted)
{
    if (!symfft_table_parameter(profile, isa, precision, PARAMETER_WEIGHT))
        return false;
    struct source source = {profile, isa, precision};
    *fitted = (struct fitted){.isa = isa, .precision = precision};
    builtin_model(isa, precision, &fitted->model);
    symfft_fitted_visit(fitted, take_parameter, &source);
    return true;
}

void symfft_fitted_blend(const struct fitted *fitted, struct model *model)
{
    struct model builtin;
    builtin_model(fitted->isa, fitted->precision, &builtin);
    *model = fitted->weight > 0 ? fitted->model : builtin;
    for (enum term term = 0; term < TERM_COUNT; term++)
        model->price[term] =
            fitted->weight * model->price[term] + (1 - fitted->weight) * builtin.price[term];
}

const char *symfft_parameter_flaw(const struct parameter *parameter)
{
    static const struct {
        const char *prefix;
        double least, most;
        const char *expected;
    } RANGES[] = {
        {PARAMETER_WEIGHT, 0, 1, "a weight from 0 to 1"},
        {"price_", 0, 1e6, "a price of at most 1e6 nanoseconds"},
        {"cache_", 1e3, 1e12, "a size from 1e3 to 1e12 bytes"},
        {"spills_", 0, 1e6, "at most 1e6 spills"},
        {PARAMETER_JOIN, 0, 1, "0 or 1"},
    };
    for (size_t i = 0; i < sizeof RANGES / sizeof *RANGES; i++)
        if (strncmp(parameter->name, RANGES[i].prefix, strlen(RANGES[i].prefix)) == 0 &&
            (parameter->value < RANGES[i].least || parameter->value > RANGES[i].most))
            return RANGES[i].expected;
    return NULL;
}
