/* The checks of the public boundary. Past them, nothing tests its arguments. */
#ifndef SYMFFT_PLAN_CHECK_H
#define SYMFFT_PLAN_CHECK_H

#include <stdbool.h>
#include <symfft.h>

symfft_status symfft_check_options(symfft_precision precision, const symfft_options *options);

/** That the kinds and lengths exist, that both layouts are addressable, and that at least one
 *  of them can be written. */
symfft_status symfft_check_axes(symfft_precision precision, int rank, const symfft_axis axes[]);

/** The axis whose kind is SYMFFT_R2C, or -1. */
int symfft_r2c_axis(int rank, const symfft_axis axes[]);

bool symfft_has_complex_spectrum(int rank, const symfft_axis axes[]);

/** The reals in each value of the spectrum, or of the samples. */
int symfft_value_parts(int rank, const symfft_axis axes[], bool spectral);

/** Whether a transform can work in place, for axes that have passed the check, none of them empty.
 *  It is `padded` if it goes from reals to values that have their two parts side by side. */
bool symfft_layouts_agree(int rank, const symfft_axis axes[], bool padded);

/** Where elements of a layout share an address. It can then be read, but not written. */
struct overlap {
    bool found, spectral;
    int axis;
    int64_t stride;
};

/** For axes that have passed the check above, none of them empty. */
struct overlap symfft_find_overlap(int rank, const symfft_axis axes[], bool spectral);
symfft_status symfft_refuse_overlap(const struct overlap *overlap);

static inline ptrdiff_t spectral_stride(const symfft_axis *axis)
{
    return axis->spectral_stride ? axis->spectral_stride : axis->stride;
}

#endif
