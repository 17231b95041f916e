#include "poisson/grid/peak.h"

#include <string.h>

#include "common/threads.h"
#include "poisson/grid/faces.h"

enum {
    SAMPLES = 32,
    FEW_POINTS = 256 /* are read as quickly as they are sampled */
};

/* Without their signs, numbers are in the order of their bits. The compiler vectorises a maximum of
 * integers, and a NaN raises no exception in it. */
static inline double largest_float(const float x[], ptrdiff_t count, ptrdiff_t stride)
{
    int32_t most = 0;
    for (ptrdiff_t i = 0; i < count; i++) {
        int32_t bits;
        memcpy(&bits, x + i * stride, sizeof bits);
        most = (bits & INT32_MAX) > most ? bits & INT32_MAX : most;
    }
    float largest;
    memcpy(&largest, &most, sizeof largest);
    return largest;
}

static double largest_double(const double x[], ptrdiff_t count, ptrdiff_t stride)
{
    int64_t most = 0;
    for (ptrdiff_t i = 0; i < count; i++) {
        int64_t bits;
        memcpy(&bits, x + i * stride, sizeof bits);
        most = (bits & INT64_MAX) > most ? bits & INT64_MAX : most;
    }
    double largest;
    memcpy(&largest, &most, sizeof largest);
    return largest;
}

static double largest_of(symfft_precision precision, const void *x, size_t count, ptrdiff_t stride)
{
    if (precision == SYMFFT_F64)
        return largest_double(x, (ptrdiff_t)count, stride);
    return stride == 1 ? largest_float(x, (ptrdiff_t)count, 1)
                       : largest_float(x, (ptrdiff_t)count, stride);
}

struct scan {
    symfft_precision precision;
    struct box box;
    const void *values;
    int order[GRID_AXES];
    int *peaks; /* one for each thread */
};

static void scan_rows(void *context, int thread, size_t first, size_t end)
{
    const struct scan *scan = context;
    const struct box *box = &scan->box;
    const int x = scan->order[0];
    int peak = NO_EXPONENT;
    for (size_t row = first; row < end; row++) {
        const void *values =
            const_element_at(scan->precision, scan->values, box_row_offset(box, scan->order, row));
        peak = greater(
            peak, exponent_of(largest_of(scan->precision, values, box->count[x], box->stride[x])));
    }
    scan->peaks[thread] = peak;
}

static int peak_of_box(symfft_precision precision, const struct box *box, const void *values,
                       int threads)
{
    if (box_points(box) == 0)
        return NO_EXPONENT;
    int peaks[SYMFFT_MAX_THREADS], peak = NO_EXPONENT;
    struct scan scan = {precision, *box, values, {0}, peaks};
    symfft_box_order(box, false, scan.order);
    for (int thread = 0; thread < threads; thread++)
        peaks[thread] = NO_EXPONENT;
    symfft_parallel_for(threads, box_rows(box, scan.order), scan_rows, &scan);
    for (int thread = 0; thread < threads; thread++)
        peak = greater(peak, peaks[thread]);
    return peak;
}

static int peak_of_faces(const struct right_side *side)
{
    const struct grid *grid = side->grid;
    int peak = NO_EXPONENT;
    for (int face = 0; side->faces && face < 2 * grid->rank; face++) {
        if (!symfft_face_touches(grid, side->faces, face, side->box))
            continue;
        struct box layer = *side->box;
        memcpy(layer.stride, side->faces[face].strides, sizeof layer.stride);
        for (int a = 0; a < GRID_AXES; a++)
            if (a == face / 2 || layer.stride[a] == 0)
                layer.count[a] = 1;
        const struct grid_axis *axis = &grid->axes[face / 2];
        const int gain = exponent_of(axis->face_gain[face % 2]) +
                         (axis->stretched ? 0 : grid->extremes.heaviest);
        peak =
            greater(peak, gain + peak_of_box(grid->precision, &layer, side->faces[face].values, 1));
    }
    return peak;
}

int symfft_peak_find(const struct right_side *side, int threads)
{
    return greater(peak_of_faces(side),
                   peak_of_box(side->grid->precision, side->box, side->f, threads));
}

int symfft_peak_sample(const struct right_side *side)
{
    /* The fractions of the square roots of 2, 3 and 5, in 32 bits. No wave is in step with them. */
    static const uint32_t STEPS[GRID_AXES] = {0x6a09e667, 0xbb67ae85, 0x3c6ef372};
    const struct box *box = side->box;
    if (box_points(box) <= FEW_POINTS)
        return symfft_peak_find(side, 1);
    double samples[SAMPLES];
    for (uint32_t i = 0; i < SAMPLES; i++) {
        ptrdiff_t offset = 0;
        for (int a = 0; a < GRID_AXES; a++) {
            const uint32_t fraction = i * STEPS[a];
            offset += (ptrdiff_t)((uint64_t)box->count[a] * fraction >> 32U) * box->stride[a];
        }
        samples[i] = element_get(side->grid->precision, side->f, offset);
    }
    return greater(peak_of_faces(side), exponent_of(largest_double(samples, SAMPLES, 1)));
}
