/* The checks of the public boundary. Past them, nothing tests its arguments. */
#ifndef SYMFFT_PLAN_CHECK_H
#define SYMFFT_PLAN_CHECK_H

#include <symfft.h>

symfft_status symfft_check_options(symfft_precision precision, const symfft_options *options);

/** That the kinds and lengths exist, and that both layouts are addressable and free of overlap. */
symfft_status symfft_check_axes(symfft_precision precision, int rank, const symfft_axis axes[]);

static inline ptrdiff_t spectral_stride(const symfft_axis *axis)
{
    return axis->spectral_stride ? axis->spectral_stride : axis->stride;
}

#endif
