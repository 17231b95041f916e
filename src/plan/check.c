#include "plan/check.h"

#include <math.h>

#include "algorithm/kind.h"
#include "common/error.h"
#include "common/integers.h"
#include "common/sizes.h"
#include "cost/choice.h"

static int last_isa(void)
{
    symfft_isa isa = SYMFFT_ISA_SCALAR;
    while (symfft_isa_name(isa + 1))
        isa++;
    return (int)isa;
}

symfft_status symfft_check_options(symfft_precision precision, const symfft_options *options)
{
    const struct {
        const char *name;
        int value, most;
    } ranges[] = {
        {"scaling", (int)options->scaling, SYMFFT_SCALE_NONE},
        {"order", (int)options->order, SYMFFT_ORDER_PERMUTED},
        {"threads", options->threads, SYMFFT_MAX_THREADS},
        {"eigenvalues", (int)options->eigenvalues, SYMFFT_EIGENVALUES_FOURTH_ORDER},
        {"isa", (int)options->isa, last_isa()},
        {"path", (int)options->path, PATH_COUNT - 1},
        {"tile", options->tile, SYMFFT_MAX_TILE},
    };
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++) {
        if (ranges[i].value < 0 || ranges[i].value > ranges[i].most)
            return symfft_fail(SYMFFT_ERROR_OPTION, "option %s is %d, not in 0..%d", ranges[i].name,
                               ranges[i].value, ranges[i].most);
    }
    if (options->split_complex != 0 && options->split_complex != 1)
        return symfft_fail(SYMFFT_ERROR_OPTION, "option split_complex is %lld, not 0 or 1",
                           (long long)options->split_complex);
    /* Either direction also divides by a period, and that product must keep its digits too. */
    const double limit = precision == SYMFFT_F32 ? 1e25 : 1e290, size = fabs(options->scale);
    if (options->scale != 0 && !(isgreaterequal(size, 1 / limit) && islessequal(size, limit)))
        return symfft_fail(SYMFFT_ERROR_OPTION,
                           "option scale is %g, but in this precision its size must be in %g..%g",
                           options->scale, 1 / limit, limit);
    for (size_t i = 0; i < sizeof options->reserved / sizeof *options->reserved; i++) {
        if (options->reserved[i])
            return symfft_fail(SYMFFT_ERROR_OPTION,
                               "option reserved[%zu] is not zero: the options are uninitialised, "
                               "or need a later library",
                               i);
    }
    return SYMFFT_OK;
}

/* ---- Layouts --------------------------------------------------------------------------------- */

/* The axes longer than 1, by rising stride. */
struct lattice {
    int rank;
    struct span {
        int axis;
        int64_t last, stride; /* n - 1, and a magnitude */
        int64_t reach;        /* of all the axes before it together */
    } spans[SYMFFT_MAX_RANK];
    int budget;
};

/* Whether steps along the first `rank` axes can make up `distance`. For nested axes the answer takes
 * no search. An interleaving so intricate that it exhausts the budget counts as overlapping. */
static bool can_travel(struct lattice *lattice, int rank, int64_t distance)
{
    if (rank == 0 || --lattice->budget < 0)
        return distance == 0 || lattice->budget < 0;
    const struct span *span = &lattice->spans[rank - 1];
    distance = distance < 0 ? -distance : distance;
    const int64_t most = lesser(span->last, (distance + span->reach) / span->stride);
    for (int64_t steps = greater(-span->last, (distance - span->reach) / span->stride);
         steps <= most; steps++) {
        if (can_travel(lattice, rank - 1, distance - steps * span->stride))
            return true;
    }
    return false;
}

static size_t magnitude(ptrdiff_t stride)
{
    return stride < 0 ? 0 - (size_t)stride : (size_t)stride;
}

static ptrdiff_t stride_in(const symfft_axis *axis, bool spectral)
{
    return spectral ? spectral_stride(axis) : axis->stride;
}

static size_t length_in(const symfft_axis *axis, bool spectral)
{
    return spectral ? spectral_length(axis->kind, axis->n) : axis->n;
}

static const char *stride_name(bool spectral) { return spectral ? "spectral_stride" : "stride"; }

struct overlap symfft_find_overlap(int rank, const symfft_axis axes[], bool spectral)
{
    struct lattice lattice = {.budget = 1 << 20};
    for (int i = 0; i < rank; i++) {
        const int64_t stride = (int64_t)magnitude(stride_in(&axes[i], spectral));
        const int64_t last = (int64_t)length_in(&axes[i], spectral) - 1;
        if (last == 0)
            continue;
        int at = lattice.rank++;
        for (; at > 0 && lattice.spans[at - 1].stride > stride; at--)
            lattice.spans[at] = lattice.spans[at - 1];
        lattice.spans[at] = (struct span){i, last, stride, 0};
    }
    int64_t reach = 0;
    for (int i = 0; i < lattice.rank; i++) {
        struct span *span = &lattice.spans[i];
        span->reach = reach;
        bool overlaps = span->stride == 0;
        for (int64_t steps = 1; !overlaps && steps <= span->last && steps * span->stride <= reach;
             steps++)
            overlaps = can_travel(&lattice, i, steps * span->stride);
        if (overlaps)
            return (struct overlap){true, spectral, span->axis, span->stride};
        reach += span->last * span->stride;
    }
    return (struct overlap){0};
}

symfft_status symfft_refuse_overlap(const struct overlap *overlap)
{
    return symfft_fail(SYMFFT_ERROR_OVERLAP,
                       "axis %d: its %s of %lld makes elements overlap, so they cannot be written",
                       overlap->axis, stride_name(overlap->spectral), (long long)overlap->stride);
}

int symfft_r2c_axis(int rank, const symfft_axis axes[])
{
    while (--rank >= 0 && axes[rank].kind != SYMFFT_R2C)
        continue;
    return rank;
}

bool symfft_has_complex_spectrum(int rank, const symfft_axis axes[])
{
    while (--rank >= 0 && axes[rank].kind != SYMFFT_R2C && axes[rank].kind != SYMFFT_C2C)
        continue;
    return rank >= 0;
}

int symfft_value_parts(int rank, const symfft_axis axes[], bool spectral)
{
    const bool real = !spectral && symfft_r2c_axis(rank, axes) >= 0;
    return !real && symfft_has_complex_spectrum(rank, axes) ? 2 : 1;
}

/* Each sequence must keep to its own place. Those of one value do, at any stride. */
bool symfft_layouts_agree(int rank, const symfft_axis axes[], bool padded)
{
    bool agree = true;
    for (int i = 0; i < rank; i++) {
        const ptrdiff_t stride = axes[i].stride, spectral = spectral_stride(&axes[i]);
        if (axes[i].n > 1)
            agree &= padded && axes[i].kind == SYMFFT_R2C ? stride == 1 && spectral == 1
                                                          : stride == (padded ? 2 : 1) * spectral;
    }
    return agree;
}

static symfft_status check_extent(symfft_precision precision, int rank, const symfft_axis axes[],
                                  bool spectral)
{
    const size_t parts = (size_t)symfft_value_parts(rank, axes, spectral);
    size_t room = PTRDIFF_MAX / 2 / (parts * element_size(precision)); /* so no sum overflows */
    for (int i = 0; i < rank; i++) {
        const ptrdiff_t stride = stride_in(&axes[i], spectral);
        const size_t last = length_in(&axes[i], spectral) - 1;
        if (last > 0 && (last > room || magnitude(stride) > room / last))
            return symfft_fail(SYMFFT_ERROR_TOO_LARGE,
                               "axis %d: n = %zu and %s = %td overflow the address space", i,
                               axes[i].n, stride_name(spectral), stride);
        room -= last * magnitude(stride);
    }
    return SYMFFT_OK;
}

static symfft_status check_layouts(symfft_precision precision, int rank, const symfft_axis axes[])
{
    symfft_status status = check_extent(precision, rank, axes, false);
    if (status != SYMFFT_OK || (status = check_extent(precision, rank, axes, true)) != SYMFFT_OK)
        return status;
    const struct overlap overlap = symfft_find_overlap(rank, axes, false);
    return overlap.found && symfft_find_overlap(rank, axes, true).found
               ? symfft_refuse_overlap(&overlap)
               : SYMFFT_OK;
}

symfft_status symfft_check_axes(symfft_precision precision, int rank, const symfft_axis axes[])
{
    if (precision != SYMFFT_F64 && precision != SYMFFT_F32)
        return symfft_fail(SYMFFT_ERROR_PRECISION,
                           "precision %d is neither SYMFFT_F64 nor SYMFFT_F32", (int)precision);
    if (rank < 1 || rank > SYMFFT_MAX_RANK)
        return symfft_fail(SYMFFT_ERROR_RANK, "rank %d is not in 1..%d", rank, SYMFFT_MAX_RANK);
    if (!axes)
        return symfft_fail(SYMFFT_ERROR_NULL, "axes is null");
    const int r2c_axis = symfft_r2c_axis(rank, axes);
    bool empty = false;
    for (int i = 0; i < rank; i++) {
        const symfft_status status = axes[i].kind == SYMFFT_BATCH
                                         ? SYMFFT_OK
                                         : symfft_check_length(i, axes[i].kind, axes[i].n);
        if (status != SYMFFT_OK)
            return status;
        if (axes[i].kind == SYMFFT_R2C && i != r2c_axis)
            return symfft_fail(
                SYMFFT_ERROR_KIND,
                "axis %d: only one axis can be r2c, and axis %d is; the others are c2c", i,
                r2c_axis);
        if (axes[i].kind == SYMFFT_RFFT && symfft_has_complex_spectrum(rank, axes))
            return symfft_fail(
                SYMFFT_ERROR_KIND,
                "axis %d: rfft needs real values, but another axis makes them complex; use c2c", i);
        empty |= axes[i].n == 0;
    }
    return empty ? SYMFFT_OK : check_layouts(precision, rank, axes);
}
