// The libraries that the benchmark times, each as a Planner.
#ifndef BENCH_PEERS_PEERS_H
#define BENCH_PEERS_PEERS_H

#include <string>
#include <vector>

#include "spectrum.h"

namespace bench
{

using Sequence = std::vector<long double>;

/** The only planner that takes backward problems. */
Planner symfft_with(const symfft_options &options);

bool fftw_has(symfft_kind kind);
/** The forward transforms of sequences of one length. */
std::vector<Sequence> fftw_in_long_double(symfft_kind kind, std::vector<Sequence> sequences);
/** Keep FFTW's measured plans in `folder`, from run to run. */
void keep_fftw_wisdom(const std::string &folder);
std::string fftw_release();
Transform fftw_r2r(const Problem &problem, void *in, void *out);
/** The same through the guru interface, which also takes several planes, and squares. */
Transform fftw_guru(const Problem &problem, void *in, void *out);
/** The same by FFTW_ESTIMATE. */
Transform fftw_estimate(const Problem &problem, void *in, void *out);
/** For a real_to_complex() problem. */
Transform fftw_r2c(const Problem &problem, void *in, void *out);

Transform fftw_spectrum(const Spectrum &spectrum, void *in, void *out);

// The optional peers decline every problem unless bench/peers/fetch has fetched them.
Transform ducc_r2r(const Problem &problem, void *in, void *out);
/** To complex numbers for a real_to_complex() problem, and otherwise in FFTPACK's order. */
Transform mkl_rfft(const Problem &problem, void *in, void *out);
/** The same, and DCT2. */
Transform ipp_transform(const Problem &problem, void *in, void *out);

Transform ducc_spectrum(const Spectrum &spectrum, void *in, void *out);
Transform mkl_spectrum(const Spectrum &spectrum, void *in, void *out);
Transform ipp_spectrum(const Spectrum &spectrum, void *in, void *out);

} // namespace bench

#endif
