// An array whose transform is complex, along any of its axes.
#ifndef BENCH_SPECTRUM_H
#define BENCH_SPECTRUM_H

#include <vector>

#include "problem.h"

namespace bench
{

/** Only the first axis can be SYMFFT_R2C. For all peers but FFTW, the array is dense, that axis is
 *  contiguous, and a batch axis is the first or the last. From reals it is out of place, and otherwise in place. */
struct Spectrum {
    symfft_precision precision;
    std::vector<symfft_axis> axes;
    bool is_estimated = false; /**< FFTW plans it by FFTW_ESTIMATE */
};

inline bool is_r2c(const Spectrum &spectrum) { return spectrum.axes[0].kind == SYMFFT_R2C; }

inline size_t spectral_length(const symfft_axis &axis)
{
    return axis.kind == SYMFFT_R2C ? axis.n / 2 + 1 : axis.n;
}

/** Plans for two arrays, which may be one, and may overwrite both. */
using SpectrumPlanner = std::function<Transform(const Spectrum &, void *in, void *out)>;

} // namespace bench

#endif
