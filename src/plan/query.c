/* What a caller can ask of a plan. */
#include "common/error.h"
#include "plan/c2r.h"

#define TEXT(number) #number
#define VERSION(major, minor, patch) TEXT(major) "." TEXT(minor) "." TEXT(patch)

const char *symfft_version(void)
{
    return VERSION(SYMFFT_VERSION_MAJOR, SYMFFT_VERSION_MINOR, SYMFFT_VERSION_PATCH);
}

size_t symfft_plan_bytes(const symfft_plan *plan)
{
    size_t bytes = plan ? sizeof *plan + (plan->pool ? symfft_pool_bytes(plan->pool) : 0) +
                              symfft_c2r_bytes(plan->c2r)
                        : 0;
    for (int i = 0; plan && i < plan->stage_count; i++)
        bytes += sizeof *plan->stages + symfft_script_bytes(&plan->stages[i].script) +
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

static void describe_stage(struct text *text, const symfft_plan *plan, const struct stage *stage)
{
    const struct choice *choice = &stage->choice;
    text_add(text, "%saxis=%d kind=%s n=%zu precision=%s isa=%s path=%s factors=",
             text->length ? "\n" : "", stage->axis, symfft_kind_name(stage->kind), stage->n,
             plan->precision == SYMFFT_F64 ? "f64" : "f32", symfft_isa_name(choice->isa),
             symfft_path_names[choice->path]);
    for (int i = 0; i < choice->factor_count; i++)
        text_add(text, "%s%d", i ? "x" : "", choice->factors[i]);
    text_add(text, " tile=%d source=%s", choice->tile, stage->source);
}

size_t symfft_plan_describe(const symfft_plan *plan, char *text, size_t size)
{
    struct text lines = text_begin(text, size);
    for (int axis = 0; plan && axis < plan->rank; axis++) {
        const struct stage *stage = find_stage(plan, axis);
        if (stage)
            describe_stage(&lines, plan, stage);
    }
    return lines.length;
}

void symfft_spell_axes(struct text *text, int rank, const symfft_axis axes[])
{
    bool differ = false;
    for (int i = 0; i < rank; i++)
        text_add(text, "%s%s", i ? "," : "kinds=", symfft_kind_name(axes[i].kind));
    for (int i = 0; i < rank; i++)
        text_add(text, "%s%zu", i ? "x" : " shape=", axes[i].n);
    for (int i = 0; i < rank; i++) {
        text_add(text, "%s%td", i ? "," : " strides=", axes[i].stride);
        differ |= spectral_stride(&axes[i]) != axes[i].stride;
    }
    for (int i = 0; i < rank && differ; i++)
        text_add(text, "%s%td", i ? "," : " spectral_strides=", spectral_stride(&axes[i]));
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
