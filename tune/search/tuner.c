#include "search/tuner.h"

#include <string.h>

#include "machine/clock.h"
#include "machine/spills.h"
#include "names.h"
#include "profile/cpu.h"
#include "progress.h"
#include "system.h"

const struct effort QUICK_EFFORT = {.seconds = 35,
                                    .problem_seconds = 0.25,
                                    .model_seconds = 4,
                                    .samples = 6,
                                    .rounds = 9,
                                    .reuse_models = true};
const struct effort FULL_EFFORT = {.seconds = 420,
                                   .problem_seconds = 1.0,
                                   .model_seconds = 30,
                                   .samples = 24,
                                   .rounds = 21,
                                   .reuse_models = false};

void tuner_start(struct tuner *tuner, const struct effort *effort, const struct profile *saved)
{
    *tuner = (struct tuner){.effort = effort, .saved = saved};
    topology_pin(&tuner->topology);
    symfft_cpu_identity(tuner->results.cpu);
    memcpy(tuner->results.cpu_name, tuner->topology.cpu_name, sizeof tuner->results.cpu_name);
}

void tuner_finish(struct tuner *tuner) { symfft_table_clear(&tuner->results); }

static bool reuse(const struct tuner *tuner, struct fitted *fitted)
{
    const struct parameter *weight =
        symfft_table_parameter(tuner->saved, fitted->isa, fitted->precision, PARAMETER_WEIGHT);
    return tuner->effort->reuse_models && weight &&
           strcmp(weight->origin.library, this_origin().library) == 0 &&
           symfft_fitted_load(tuner->saved, fitted->isa, fitted->precision, fitted);
}

struct saving {
    struct profile *profile;
    const struct fitted *fitted;
    const struct profile *estimates;
};

/* Most kernels spill nothing, as estimated, and their rows would bury the rest. */
/* NOLINTNEXTLINE(readability-non-const-parameter): it is a parameter_visitor */
static void save_parameter(void *context, const char *name, double *value)
{
    const struct saving *saving = context;
    struct parameter parameter = {saving->fitted->isa, saving->fitted->precision, "", *value,
                                  this_origin()};
    spell(parameter.name, sizeof parameter.name, "%s", name);
    const struct parameter *estimate =
        symfft_table_parameter(saving->estimates, parameter.isa, parameter.precision, name);
    const bool as_estimated = estimate && estimate->value == *value && strstr(name, "spills_");
    if (!as_estimated && !symfft_parameter_flaw(&parameter))
        require_memory(symfft_table_add_parameter(saving->profile, &parameter));
}

static void save_model(struct profile *profile, struct fitted *fitted)
{
    struct profile none = {0}, estimates = {0};
    struct fitted builtin = *fitted;
    symfft_model_builtin(fitted->isa, fitted->precision, &builtin.model);
    symfft_fitted_visit(&builtin, save_parameter, &(struct saving){&estimates, fitted, &none});
    symfft_table_sort(&estimates);
    symfft_fitted_visit(fitted, save_parameter, &(struct saving){profile, fitted, &estimates});
    symfft_table_clear(&estimates);
}

static void calibrate(struct tuner *tuner, struct fitted *fitted)
{
    const char *isa = symfft_isa_name(fitted->isa);
    const char *precision = symfft_precision_names[fitted->precision];
    if (tuner->caches.bytes[0] == 0) {
        struct cache_scan scan;
        progress_show("measuring the caches");
        scan_caches(&scan);
        caches_from_scan(&scan, tuner->topology.cache_bytes, &tuner->caches);
    }
    if (spills_measure(fitted->isa, fitted->precision, &fitted->model) == 0)
        complain("this build could not count the spills of %s %s; estimating them", isa, precision);
    progress_show("fitting the model of %s %s", isa, precision);
    const double start = clock_seconds(), seconds = tuner->effort->model_seconds;
    const double error =
        calibrate_prices(fitted, &tuner->caches, tuner->effort->samples, start + 0.6 * seconds);
    calibrate_weight(fitted, tuner->effort->rounds, start + seconds);
    progress_clear();
    if (interruption())
        return;
    printf("Fitted the model of %s %s: %.0f%% rms error, weight %g for untuned lengths\n", isa,
           precision, 100 * error, fitted->weight);
    save_model(&tuner->results, fitted);
}

const struct model *tuner_models(struct tuner *tuner, symfft_precision precision)
{
    for (symfft_isa isa = symfft_best_isa(SYMFFT_ISA_AUTO); isa && !tuner->ready[precision];
         isa = symfft_narrower_isa(isa)) {
        struct fitted fitted = {.isa = isa, .precision = precision};
        if (!reuse(tuner, &fitted))
            calibrate(tuner, &fitted);
        /* Timing has the last word here, so even a model of little weight may rank. */
        tuner->models[precision][isa] = fitted.model;
    }
    tuner->ready[precision] = true;
    return tuner->models[precision];
}
