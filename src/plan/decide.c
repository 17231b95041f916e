#include "plan/decide.h"

#include <string.h>

#include "common/error.h"
#include "common/integers.h"
#include "cost/model.h"
#include "dispatch/isa.h"
#include "profile/profile.h"

enum {
    /* The reproducible mode plans every batch of a length as if it were the same one: this many
     * sequences, or a single one if they are so long that a tile of them leaves the cache. */
    CANONICAL_SEQUENCES = 64,
    CANONICAL_LONGEST = 1 << 15,
    /* Beyond this much scratch, lanes are not left empty: the scalar kernels take over. */
    IDLE_SCRATCH_BYTES = 1 << 20
};

/* The parts of a choice that the options force; the rest are zero. */
static symfft_status forced_choice(int axis, const struct problem *problem,
                                   const symfft_options *options, struct choice *choice)
{
    const char *kind = symfft_kind_name(problem->kind);
    choice->path = options->path;
    choice->tile = options->tile;
    for (; choice->factor_count < SYMFFT_MAX_FACTORS && options->factors[choice->factor_count];
         choice->factor_count++)
        choice->factors[choice->factor_count] = options->factors[choice->factor_count];
    if (choice->factor_count && !choice->path)
        choice->path = SYMFFT_PATH_COMPACT;
    if (!choice->path)
        return SYMFFT_OK;

    const size_t length = symfft_path_length(choice->path, problem->kind, problem->n);
    if (length == 0) {
        static const char *const LIMITS[PATH_COUNT] = {
            [SYMFFT_PATH_PREPOST] = "pre/post path, which is for types I-IV",
            [SYMFFT_PATH_SPLIT] = "split path, which needs a composite period",
            [SYMFFT_PATH_MATRIX] = "matrix path, which is for at most 128 reals"};
        return symfft_fail(SYMFFT_ERROR_OPTION, "axis %d: %s with n = %zu has no %s", axis, kind,
                           problem->n, LIMITS[choice->path]);
    }
    const char *flaw = choice->factor_count ? symfft_factors_flaw(choice, length) : NULL;
    if (flaw)
        return symfft_fail(SYMFFT_ERROR_FACTORS,
                           "axis %d: %s with n = %zu needs factors of %zu, but %s", axis, kind,
                           problem->n, length, flaw);
    return SYMFFT_OK;
}

enum adviser { PORTABLE, BUILT_IN, FITTED };

static bool ask_model(const struct problem *problem, enum adviser adviser, struct choice *choice)
{
    struct model model;
    symfft_model_for(adviser == PORTABLE ? &symfft_typical_processor : symfft_this_processor(),
                     choice->isa, problem->precision, &model);
    if (adviser == FITTED)
        symfft_profile_model(choice->isa, problem->precision, &model);
    return symfft_model_choose(&model, problem, choice);
}

static bool needs_scalar(const struct problem *problem, const struct choice *choice)
{
    const size_t lanes = (size_t)symfft_kernels(choice->isa, problem->precision)->lanes;
    const bool idle = 2 * problem->sequences < lanes || problem->sequences == 1;
    const bool long_rows =
        reals_in(problem) * lanes * element_size(problem->precision) > IDLE_SCRATCH_BYTES;
    return lanes > 1 && takes_tiles(choice->path) &&
           ((idle && long_rows) || !pitch_is_in_reach(reals_in(problem), (int64_t)lanes));
}

static bool complete(const struct problem *problem, enum adviser adviser, struct choice *choice)
{
    const struct choice forced = *choice;
    if (!ask_model(problem, adviser, choice))
        return false;
    if (!needs_scalar(problem, choice))
        return true;
    const symfft_path path = choice->path;
    *choice = forced;
    choice->isa = SYMFFT_ISA_SCALAR;
    choice->path = path;
    return ask_model(problem, adviser, choice);
}

/* The tile has no bearing on the bits, so it may still suit the real problem. */
static bool complete_reproducibly(const struct problem *problem, struct choice *choice)
{
    const int forced_tile = choice->tile;
    struct problem canonical = *problem;
    canonical.sequences = problem->n <= CANONICAL_LONGEST ? CANONICAL_SEQUENCES : 1;
    canonical.layout = LAYOUT_BATCH;
    canonical.components = 0;
    canonical.stride = PAGE_BYTES; /* the worst for the caches */
    choice->tile = 0;
    if (!complete(&canonical, PORTABLE, choice))
        return false;
    choice->tile = forced_tile;
    return ask_model(problem, BUILT_IN, choice);
}

static bool heeds_profile(const symfft_options *options)
{
    return !options->ignore_profile && !options->reproducible;
}

bool symfft_is_fixed(const symfft_options *options)
{
    return !heeds_profile(options) || options->path || options->tile || options->factors[0] ||
           symfft_best_isa(options->isa) != symfft_best_isa(SYMFFT_ISA_AUTO);
}

enum trips symfft_decide_trips(const struct slabs *slabs, const symfft_options *options,
                               enum trips usual)
{
    const enum trips tuned = heeds_profile(options) ? symfft_profile_trips(slabs) : TRIPS_AUTO;
    return tuned ? tuned : usual;
}

symfft_status symfft_decide(int axis, const struct problem *problem, symfft_isa isa,
                            const symfft_options *options, struct choice *choice,
                            const char **source)
{
    *choice = (struct choice){.isa = isa};
    const symfft_status status =
        axis < 0 ? SYMFFT_OK : forced_choice(axis, problem, options, choice);
    if (status != SYMFFT_OK)
        return status;
    const bool forced = choice->path || choice->tile;
    const bool profiled = heeds_profile(options);
    struct choice tuned;
    if (!forced && profiled && symfft_profile_choice(problem, isa, &tuned)) {
        *choice = tuned;
        *source = "profile";
    } else if (options->reproducible ? complete_reproducibly(problem, choice)
                                     : complete(problem, profiled ? FITTED : BUILT_IN, choice)) {
        *source = forced ? "options" : "model";
    } else {
        return symfft_fail(SYMFFT_ERROR_MEMORY, "axis %d: no memory to choose the factors", axis);
    }

    choice->tile =
        (int)round_up(choice->tile, symfft_kernels(choice->isa, problem->precision)->lanes);
    const struct tile_size tile = symfft_tile_size(problem, choice);
    if (!pitch_is_in_reach((size_t)tile.rows, tile.width))
        return symfft_fail(SYMFFT_ERROR_TOO_LARGE,
                           "axis %d: a tile of %d sequences of %lld values is too large", axis,
                           choice->tile, (long long)tile.rows);
    return SYMFFT_OK;
}
