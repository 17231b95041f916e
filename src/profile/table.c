#include "profile/table.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dispatch/isa.h"

const char *const symfft_column_names[COLUMN_COUNT + 1] = {
    [COLUMN_RECORD] = "record",
    [COLUMN_KIND] = "kind",
    [COLUMN_N] = "n",
    [COLUMN_BATCH] = "batch",
    [COLUMN_PRECISION] = "precision",
    [COLUMN_LAYOUT] = "layout",
    [COLUMN_STRIDE] = "stride",
    [COLUMN_COMPONENTS] = "components",
    [COLUMN_ISA] = "isa",
    [COLUMN_PATH] = "path",
    [COLUMN_FACTORS] = "factors",
    [COLUMN_TILE] = "tile",
    [COLUMN_PREFETCH] = "prefetch",
    [COLUMN_NS] = "ns",
    [COLUMN_UNTUNED_NS] = "untuned_ns",
    [COLUMN_COMPACT_NS] = "compact_ns",
    [COLUMN_PREPOST_NS] = "prepost_ns",
    [COLUMN_SPLIT_NS] = "split_ns",
    [COLUMN_MATRIX_NS] = "matrix_ns",
    [COLUMN_CHIRP_NS] = "chirp_ns",
    [COLUMN_ERROR] = "error",
    [COLUMN_COMPACT_ERROR] = "compact_error",
    [COLUMN_PREPOST_ERROR] = "prepost_error",
    [COLUMN_SPLIT_ERROR] = "split_error",
    [COLUMN_MATRIX_ERROR] = "matrix_error",
    [COLUMN_CHIRP_ERROR] = "chirp_error",
    [COLUMN_SPILLS] = "spills",
    [COLUMN_L2_BYTES] = "l2_bytes",
    [COLUMN_L3_BYTES] = "l3_bytes",
    [COLUMN_MEMORY_BYTES] = "memory_bytes",
    [COLUMN_COUNTED_L2_BYTES] = "counted_l2_bytes",
    [COLUMN_COUNTED_L3_BYTES] = "counted_l3_bytes",
    [COLUMN_COUNTED_MEMORY_BYTES] = "counted_memory_bytes",
    [COLUMN_REPLAYED_L2_BYTES] = "replayed_l2_bytes",
    [COLUMN_REPLAYED_L3_BYTES] = "replayed_l3_bytes",
    [COLUMN_REPLAYED_MEMORY_BYTES] = "replayed_memory_bytes",
    [COLUMN_MEMORY_NS] = "memory_ns",
    [COLUMN_PASS_NS] = "pass_ns",
    [COLUMN_FORWARD_SHARE] = "forward_share",
    [COLUMN_IN_PLACE_SHARE] = "in_place_share",
    [COLUMN_THREADS] = "threads",
    [COLUMN_BUSY_CORES] = "busy_cores",
    [COLUMN_PARAMETER] = "parameter",
    [COLUMN_VALUE] = "value",
    [COLUMN_CPU] = "cpu",
    [COLUMN_CPU_NAME] = "cpu_name",
    [COLUMN_LIBRARY] = "library",
    [COLUMN_FORMAT] = "format",
};
const char *const symfft_precision_names[] = {[SYMFFT_F64] = "f64", [SYMFFT_F32] = "f32", NULL};
const char *const symfft_layout_names[] = {
    [LAYOUT_BATCH] = "batch", [LAYOUT_TRANSFORM] = "transform", NULL};
const char *const symfft_prefetch_names[] = {[PREFETCH_AUTO] = "auto",
                                             [PREFETCH_OFF] = "off",
                                             [PREFETCH_ON] = "on",
                                             [PREFETCH_NEAR] = "near",
                                             NULL};

/* An array's capacity is the least power of two that holds it. */
static void *with_room(void *array, size_t count, size_t size)
{
    const bool full = (count & (count - 1)) == 0;
    return full ? realloc(array, (count ? 2 * count : 1) * size) : array;
}

bool symfft_table_add_timing(struct profile *profile, const struct timing *timing)
{
    struct timing *grown = with_room(profile->timings, profile->timing_count, sizeof *grown);
    if (!grown)
        return false;
    profile->timings = grown;
    grown[profile->timing_count++] = *timing;
    return true;
}

bool symfft_table_add_parameter(struct profile *profile, const struct parameter *parameter)
{
    struct parameter *grown =
        with_room(profile->parameters, profile->parameter_count, sizeof *grown);
    if (!grown)
        return false;
    profile->parameters = grown;
    grown[profile->parameter_count++] = *parameter;
    return true;
}

bool symfft_table_add_later_row(struct profile *profile, const struct later_row *row)
{
    size_t size = 0;
    for (enum column column = 0; column < COLUMN_COUNT; column++)
        size += strlen(row->cells + size) + 1;
    struct later_row *grown = with_room(profile->later_rows, profile->later_count, sizeof *grown);
    char *cells = grown ? malloc(size) : NULL;
    profile->later_rows = grown ? grown : profile->later_rows;
    if (cells)
        grown[profile->later_count++] =
            (struct later_row){memcpy(cells, row->cells, size), row->line};
    return cells != NULL;
}

void symfft_table_clear(struct profile *profile)
{
    for (size_t i = 0; i < profile->later_count; i++)
        free(profile->later_rows[i].cells);
    free(profile->later_rows);
    free(profile->timings);
    free(profile->parameters);
    *profile = (struct profile){0};
}

static int key_order(const size_t keys[][2], size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    return 0;
}

int symfft_timing_order(const void *left, const void *right)
{
    const struct problem *a = &((const struct timing *)left)->problem;
    const struct problem *b = &((const struct timing *)right)->problem;
    const size_t keys[][2] = {{a->kind, b->kind},
                              {a->precision, b->precision},
                              {a->layout, b->layout},
                              {a->n, b->n},
                              {(size_t)a->components, (size_t)b->components},
                              {a->stride, b->stride},
                              {a->sequences, b->sequences}};
    return key_order(keys, sizeof keys / sizeof *keys);
}

int symfft_parameter_order(const void *left, const void *right)
{
    const struct parameter *a = left, *b = right;
    const size_t keys[][2] = {{a->isa, b->isa}, {a->precision, b->precision}};
    const int order = key_order(keys, sizeof keys / sizeof *keys);
    return order ? order : strcmp(a->name, b->name);
}

void symfft_table_sort(struct profile *profile)
{
    if (profile->timings)
        qsort(profile->timings, profile->timing_count, sizeof(struct timing), symfft_timing_order);
    if (profile->parameters)
        qsort(profile->parameters, profile->parameter_count, sizeof(struct parameter),
              symfft_parameter_order);
}

/* The index of the first timing that does not come before `problem` with this many sequences. */
static size_t lower_bound(const struct profile *profile, const struct problem *problem,
                          size_t sequences)
{
    struct timing key = {.problem = *problem};
    key.problem.sequences = sequences;
    size_t low = 0, high = profile->timing_count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (symfft_timing_order(&profile->timings[middle], &key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const struct timing *symfft_table_timing(const struct profile *profile,
                                         const struct problem *problem)
{
    const size_t first = lower_bound(profile, problem, problem->sequences);
    const size_t end = lower_bound(profile, problem, problem->sequences + 1);
    return first < end ? &profile->timings[first] : NULL;
}

static const struct timing *nearest_batch(const struct profile *profile,
                                          const struct problem *problem, symfft_isa cap)
{
    const bool few = problem->sequences < PROFILE_FEW_SEQUENCES;
    const size_t first = lower_bound(profile, problem, few ? 0 : PROFILE_FEW_SEQUENCES);
    const size_t end = lower_bound(profile, problem, few ? PROFILE_FEW_SEQUENCES : SIZE_MAX);
    const double wanted = fmax(1, (double)problem->sequences);
    const struct timing *nearest = NULL;
    double least_ratio = 0;
    for (size_t i = first; i < end; i++) {
        const struct timing *timing = &profile->timings[i];
        const double tuned = (double)timing->problem.sequences;
        const double ratio = fmax(tuned / wanted, wanted / tuned);
        if ((!nearest || ratio < least_ratio) && symfft_isa_allowed(timing->choice.isa, cap) &&
            !symfft_choice_flaw(problem, &timing->choice)) {
            nearest = timing;
            least_ratio = ratio;
        }
    }
    return nearest;
}

const struct timing *symfft_table_nearest(const struct profile *profile,
                                          const struct problem *problem, symfft_isa cap)
{
    struct problem dense = *problem;
    dense.stride = 0;
    const struct timing *own = nearest_batch(profile, problem, cap);
    return own ? own : nearest_batch(profile, &dense, cap);
}

const struct parameter *symfft_table_parameter(const struct profile *profile, symfft_isa isa,
                                               symfft_precision precision, const char *name)
{
    if (!profile->parameters)
        return NULL;
    struct parameter key = {.isa = isa, .precision = precision};
    (void)snprintf(key.name, sizeof key.name, "%s", name);
    return bsearch(&key, profile->parameters, profile->parameter_count, sizeof key,
                   symfft_parameter_order);
}
