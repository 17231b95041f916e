/* The public boundary of planning: checks, the pool and the ledger. */
#include "common/error.h"
#include "common/threads.h"
#include "plan/decide.h"
#include "plan/plan.h"

static struct account *open_account(enum subject subject, const symfft_plan *plan,
                                    const symfft_axis axes[], const symfft_options *options)
{
    char shape[LEDGER_TEXT_SIZE], recorded[80], method[LEDGER_TEXT_SIZE];
    (void)snprintf(recorded, sizeof recorded, " precision=%s order=%d scaling=%d fixed=%d",
                   plan->precision == SYMFFT_F64 ? "f64" : "f32", (int)options->order,
                   (int)options->scaling, symfft_is_fixed(options) || options->split_complex);
    struct text text = text_begin(shape, sizeof shape);
    symfft_spell_axes(&text, plan->rank, axes);
    text_add(&text, " threads=%d", symfft_thread_count(plan->threads, plan->elements));
    symfft_plan_describe(plan, method, sizeof method);
    return symfft_ledger_open(subject, shape, recorded, method);
}

/* The strides of an empty array, or of an axis of one point, mean nothing. */
static struct array array_of(symfft_precision precision, int rank, const symfft_axis axes[],
                             const enum element elements[2], bool empty)
{
    struct array array = {precision, {elements[0], elements[1]}, .rank = rank};
    for (int i = 0; i < rank; i++) {
        const bool moot = empty || axes[i].n == 1;
        array.kinds[i] = axes[i].kind;
        array.loops[i] =
            (struct loop){axes[i].kind == SYMFFT_BATCH && empty ? 0 : (ptrdiff_t)axes[i].n,
                          {unit_of(elements[0]) * (moot ? 1 : axes[i].stride),
                           unit_of(elements[1]) * (moot ? 1 : spectral_stride(&axes[i]))},
                          1};
    }
    return array;
}

struct request {
    enum subject subject;
    bool is_complex; /* even if no kind says so */
    struct chosen given;
};

static symfft_status build(symfft_plan **plan, symfft_precision precision, int rank,
                           const symfft_axis axes[], const symfft_options *options,
                           struct request request)
{
    const bool r2c = symfft_r2c_axis(rank, axes) >= 0;
    const bool is_complex = request.is_complex || symfft_has_complex_spectrum(rank, axes);
    if (options->split_complex && !is_complex)
        return symfft_fail(SYMFFT_ERROR_OPTION,
                           "option split_complex is set, but no axis is c2c or r2c");
    const enum element spectrum = options->split_complex ? ELEMENT_SPLIT
                                  : is_complex           ? ELEMENT_COMPLEX
                                                         : ELEMENT_REAL;
    bool empty = false;
    for (int i = 0; i < rank; i++)
        empty |= axes[i].n == 0;

    const struct array array = array_of(
        precision, rank, axes, (enum element[]){r2c ? ELEMENT_REAL : spectrum, spectrum}, empty);
    symfft_plan *built = NULL;
    symfft_status status = symfft_plan_array(&built, &array, options, request.given);
    if (status == SYMFFT_OK && !(built->pool = symfft_pool_create(built->scratch_bytes)))
        status = symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for a plan");
    if (status != SYMFFT_OK) {
        symfft_plan_destroy(built);
        return status;
    }
    built->one_layout = empty || symfft_layouts_agree(rank, axes, r2c && !options->split_complex);
    for (enum direction d = FORWARD; d <= BACKWARD && !empty; d++)
        built->overlap[d] = symfft_find_overlap(rank, axes, d == FORWARD);
    *plan = built;
    return SYMFFT_OK;
}

static symfft_status create(symfft_plan **plan, symfft_precision precision, int rank,
                            const symfft_axis axes[], const symfft_options *options,
                            struct request request)
{
    static const symfft_options DEFAULTS = {0};
    if (!plan)
        return symfft_fail(SYMFFT_ERROR_NULL, "the pointer that should receive the plan is null");
    *plan = NULL;
    options = options ? options : &DEFAULTS;
    symfft_status status = symfft_check_axes(precision, rank, axes);
    if (status != SYMFFT_OK || (status = symfft_check_options(precision, options)) != SYMFFT_OK)
        return status;
    struct plan_key key = {0};
    if (request.subject == SUBJECT_PLAN) {
        symfft_cache_key(&key, precision, rank, axes, options);
        *plan = symfft_cache_take(&key);
    }
    if (!*plan)
        status = build(plan, precision, rank, axes, options, request);
    if (!*plan)
        return status;
    (*plan)->key = key;
    /* A record's line could not say that the values are complex. */
    if (symfft_ledger_is_kept() && (!request.is_complex || symfft_has_complex_spectrum(rank, axes)))
        (*plan)->account = open_account(request.subject, *plan, axes, options);
    return SYMFFT_OK;
}

symfft_status symfft_plan_create(symfft_plan **plan, symfft_precision precision, int rank,
                                 const symfft_axis axes[], const symfft_options *options)
{
    const int64_t began = symfft_ledger_is_kept() ? symfft_ledger_clock() : 0;
    const symfft_status status =
        create(plan, precision, rank, axes, options, (struct request){.subject = SUBJECT_PLAN});
    if (began)
        symfft_ledger_charge_planning(began);
    return status;
}

symfft_status symfft_plan_part(symfft_plan **plan, symfft_precision precision, bool is_complex,
                               int rank, const symfft_axis axes[], const symfft_options *options)
{
    return create(plan, precision, rank, axes, options,
                  (struct request){SUBJECT_PART, .is_complex = is_complex});
}

symfft_status symfft_plan_chosen(symfft_plan **plan, symfft_precision precision, int rank,
                                 const symfft_axis axes[], const symfft_options *options,
                                 struct chosen given)
{
    return create(plan, precision, rank, axes, options,
                  (struct request){SUBJECT_PART, .given = given});
}
