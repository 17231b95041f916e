/* What a caller can ask of a plan. */
#include <stdio.h>

#include "common/error.h"
#include "plan/plan.h"

#define TEXT(number) #number
#define VERSION(major, minor, patch) TEXT(major) "." TEXT(minor) "." TEXT(patch)

const char *symfft_version(void)
{
    return VERSION(SYMFFT_VERSION_MAJOR, SYMFFT_VERSION_MINOR, SYMFFT_VERSION_PATCH);
}

size_t symfft_plan_bytes(const symfft_plan *plan)
{
    size_t bytes = plan ? sizeof *plan + symfft_pool_bytes(plan->pool) : 0;
    for (int i = 0; plan && i < plan->stage_count; i++)
        bytes += sizeof *plan->stages + plan->stages[i].code.bytes +
                 symfft_script_bytes(&plan->stages[i].script) +
                 (plan->stages[i].place ? plan->stages[i].n * sizeof(int32_t) : 0);
    return bytes;
}

static const struct stage *find_stage(const symfft_plan *plan, int axis)
{
    for (int i = 0; i < plan->stage_count; i++) {
        if (plan->stages[i].axis == axis)
            return &plan->stages[i];
    }
    return NULL;
}

/* ---- The description ------------------------------------------------------------------------- */

enum { FACTOR_CHARS = 12, LINE_CHARS = 160 + SYMFFT_MAX_FACTORS * FACTOR_CHARS };

static int describe_stage(const symfft_plan *plan, const struct stage *stage, char line[LINE_CHARS])
{
    const struct choice *choice = &stage->choice;
    char factors[SYMFFT_MAX_FACTORS * FACTOR_CHARS] = "";
    for (int i = 0, used = 0; i < choice->factor_count; i++)
        used += snprintf(factors + used, FACTOR_CHARS, "%s%d", i ? "x" : "", choice->factors[i]);
    return snprintf(
        line, LINE_CHARS,
        "axis=%d kind=%s n=%zu precision=%s isa=%s path=%s factors=%s tile=%d source=%s",
        stage->axis, symfft_kind_name(stage->kind), stage->n,
        plan->precision == SYMFFT_F64 ? "f64" : "f32", symfft_isa_name(choice->isa),
        symfft_path_names[choice->path], factors, choice->tile, stage->source);
}

size_t symfft_plan_describe(const symfft_plan *plan, char *text, size_t size)
{
    char whole[SYMFFT_MAX_RANK * LINE_CHARS] = "";
    for (int axis = 0, used = 0; plan && axis < plan->rank; axis++) {
        const struct stage *stage = find_stage(plan, axis);
        if (stage && used > 0)
            whole[used++] = '\n';
        used += stage ? describe_stage(plan, stage, whole + used) : 0;
    }
    return (size_t)snprintf(text, text ? size : 0, "%s", whole);
}

/* ---- Tables along an axis -------------------------------------------------------------------- */

static const struct stage *stage_of(const symfft_plan *plan, int axis, const void *table,
                                    symfft_status *status)
{
    *status = SYMFFT_OK;
    const struct stage *stage = plan && table && axis >= 0 ? find_stage(plan, axis) : NULL;
    if (stage)
        return stage;
    if (!plan || !table)
        *status = symfft_fail(SYMFFT_ERROR_NULL, "the %s is null", plan ? "table" : "plan");
    else if (axis < 0 || axis >= plan->rank)
        *status = symfft_fail(SYMFFT_ERROR_AXIS, "axis %d is not in 0..%d", axis, plan->rank - 1);
    else
        *status =
            symfft_fail(SYMFFT_ERROR_KIND, "axis %d is a batch axis, and has no spectrum", axis);
    return NULL;
}

static size_t place_of(const struct stage *stage, size_t natural)
{
    return stage->place ? (size_t)stage->place[natural] : natural;
}

symfft_status symfft_plan_index_table(const symfft_plan *plan, int axis, size_t index[])
{
    symfft_status status = SYMFFT_OK;
    const struct stage *stage = stage_of(plan, axis, index, &status);
    for (size_t k = 0; stage && k < spectral_length(stage->kind, stage->n); k++)
        index[place_of(stage, k)] = k;
    return status;
}

symfft_status symfft_plan_eigenvalues(const symfft_plan *plan, int axis, double eigenvalues[])
{
    symfft_status status = SYMFFT_OK;
    const struct stage *stage = stage_of(plan, axis, eigenvalues, &status);
    for (size_t k = 0; stage && k < spectral_length(stage->kind, stage->n); k++) {
        const double root = symfft_wavenumber(stage->kind, stage->n, k, plan->eigenvalues);
        eigenvalues[place_of(stage, k)] = 0 - root * root;
    }
    return status;
}
