#include "search/tuner.h"

#include <string.h>

#include "machine/caches.h"
#include "machine/clock.h"
#include "machine/spills.h"
#include "profile/cpu.h"
#include "progress.h"
#include "store/store.h"
#include "system.h"

/* clang-format off */
const struct effort QUICK_EFFORT         = {35,  0.25, 4,  6,  8,  true};
const struct effort FULL_EFFORT          = {420, 1,    30, 24, 24, false};
const struct effort QUICK_PROGRAM_EFFORT = {15,  1,    4,  6,  8,  true};
const struct effort FULL_PROGRAM_EFFORT  = {120, 10,   10, 12, 16, true};
/* clang-format on */

static const char *const MEASURED_CACHES[CACHE_LEVELS] = {"cache_l1_measured", "cache_l2_measured",
                                                          "cache_l3_measured"};

void tuner_start(struct tuner *tuner, const struct effort *effort, struct cores cores,
                 const struct profile *saved)
{
    *tuner = (struct tuner){.effort = effort, .saved = saved};
    topology_open(&tuner->topology, !cores.threads);
    tuner->machine.cores = 1 + tuner->topology.other_cores;
    if (cores.load && tuner->machine.cores == 1)
        complain("--load has no effect: this process may use only one core");
    else if (cores.load)
        tuner->machine.load = load_create(&tuner->topology);
    symfft_cpu_identity(tuner->results.cpu);
    memcpy(tuner->results.cpu_name, tuner->topology.cpu_name, sizeof tuner->results.cpu_name);
}

void tuner_finish(struct tuner *tuner)
{
    load_destroy(tuner->machine.load);
    topology_close(&tuner->topology);
    symfft_table_clear(&tuner->results);
}

struct label tuner_label(const struct tuner *tuner)
{
    struct label label;
    const char *pinned = tuner->topology.pinned ? "pinned" : "not pinned";
    if (tuner->machine.load)
        spell(label.text, sizeof label.text, "%s, %s, with %d cores busy", tuner->results.cpu,
              pinned, tuner->machine.cores);
    else
        spell(label.text, sizeof label.text, "%s, %s", tuner->results.cpu, pinned);
    return label;
}

/* ---- The machine and its models -------------------------------------------------------------- */

/* The sizes are those saved beside a model that can be reused, or else are measured. */
static void measure_caches(struct tuner *tuner, symfft_isa isa, symfft_precision precision)
{
    struct hierarchy *caches = &tuner->machine.caches;
    bool known = tuner->effort->reuse_models;
    for (int level = 0; level < CACHE_LEVELS; level++) {
        const struct parameter *saved =
            symfft_table_parameter(tuner->saved, isa, precision, MEASURED_CACHES[level]);
        known = known && saved && saved->value <= MOST_CACHE_BYTES;
        caches->bytes[level] = known ? saved->value : 0;
    }
    if (!known) {
        struct cache_scan scan;
        progress_show("measuring the caches");
        scan_caches(&scan);
        caches_from_scan(&scan, tuner->topology.cache_bytes, caches->bytes);
    }
    caches->scattered = true;
    for (int level = 0; level < CACHE_LEVELS; level++) {
        const int ways = tuner->topology.cache_ways[level];
        const struct meter meter = meter_for(tuner->results.cpu, level);
        caches->ways[level] = ways >= 2 && ways <= 32 ? ways : 8;
        if (meter_is_true(&meter, caches->bytes[level]))
            tuner->machine.meters[level] = meter;
    }
}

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

static void save_model(struct profile *profile, struct fitted *fitted, struct hierarchy caches)
{
    struct profile none = {0}, estimates = {0};
    struct fitted builtin = *fitted;
    builtin_model(fitted->isa, fitted->precision, &builtin.model);
    symfft_fitted_visit(&builtin, save_parameter, &(struct saving){&estimates, fitted, &none});
    symfft_table_sort(&estimates);
    struct saving saving = {profile, fitted, &estimates};
    symfft_fitted_visit(fitted, save_parameter, &saving);
    for (int level = 0; level < CACHE_LEVELS; level++)
        save_parameter(&saving, MEASURED_CACHES[level], &caches.bytes[level]);
    symfft_table_clear(&estimates);
}

static void calibrate(struct tuner *tuner, struct fitted *fitted)
{
    const char *isa = symfft_isa_name(fitted->isa);
    const char *precision = symfft_precision_names[fitted->precision];
    if (spills_measure(fitted->isa, fitted->precision, &fitted->model) == 0)
        complain("this build could not count the spills of %s %s; estimating them", isa, precision);
    progress_show("fitting the model of %s %s", isa, precision);
    const double start = clock_seconds(), seconds = tuner->effort->model_seconds;
    fitted->error =
        calibrate_prices(fitted, &tuner->machine, tuner->effort->samples, start + 0.6 * seconds);
    calibrate_weight(fitted, &tuner->machine, tuner->effort->rounds, start + seconds);
    progress_clear();
    if (interruption())
        return;
    save_model(&tuner->results, fitted, tuner->machine.caches);
}

const struct model *tuner_models(struct tuner *tuner, symfft_precision precision)
{
    for (symfft_isa isa = symfft_best_isa(SYMFFT_ISA_AUTO); isa && !tuner->ready[precision];
         isa = symfft_narrower_isa(isa)) {
        struct fitted fitted = {.isa = isa, .precision = precision};
        if (tuner->machine.caches.bytes[0] == 0)
            measure_caches(tuner, isa, precision);
        if (!reuse(tuner, &fitted))
            calibrate(tuner, &fitted);
        /* Timing has the last word here, so even a model of little weight may rank. */
        tuner->models[precision][isa] = fitted.model;
        tuner->fits[precision][isa] = (struct fit_quality){fitted.error, fitted.weight};
    }
    tuner->ready[precision] = true;
    return tuner->models[precision];
}

/* ---- Problems -------------------------------------------------------------------------------- */

bool tuner_search(struct tuner *tuner, const struct job *job, double seconds,
                  struct harness *harness, struct search *search)
{
    const struct model *models = tuner_models(tuner, job->precision);
    const char *fault = harness_open(harness, job, &tuner->machine);
    search->tried_count = 0;
    if (fault)
        return complain("%s: %s", job_label(job).text, fault);
    return search_run(search, harness, models, seconds);
}

void tuner_keep(struct tuner *tuner, const struct timing *timing)
{
    struct profile *results = &tuner->results;
    for (size_t i = 0; i < results->timing_count; i++)
        if (symfft_timing_order(&results->timings[i], timing) == 0)
            results->timings[i] = results->timings[--results->timing_count];
    require_memory(symfft_table_add_timing(results, timing));
}

bool tuner_save(struct tuner *tuner, const char *path)
{
    struct profile *results = &tuner->results;
    symfft_table_sort(results);
    const bool saved = store_add(path, results);
    results->timing_count = results->parameter_count = 0;
    return saved;
}
