// A suite is a named list of cases. bench/report/targets.py says what to make of each one's times.
#ifndef BENCH_SUITES_SUITES_H
#define BENCH_SUITES_SUITES_H

#include <functional>
#include <string>
#include <vector>

#include "contest.h"
#include "peers/solvers.h"
#include "problem.h"
#include "settings.h"
#include "spectrum.h"

namespace bench
{

using Cases = std::function<std::vector<Case>(const Settings &)>;

struct Suite {
    std::string name;
    Cases cases;
    /** Runs only when named, and for fewer rounds. */
    bool slow = false;
    /** Runs only when named, and lets symfft use its profile. */
    bool tuned = false;
};

std::vector<Suite> all_suites();

/** What the command line asks for, or else the suite's own list. */
template <typename Value>
std::vector<Value> pick(const std::vector<Value> &asked, const std::vector<Value> &own)
{
    return asked.empty() ? own : asked;
}

/** symfft, memcpy, pass and fftw, on layouts that have their own lengths. */
std::vector<Case> thin_cases(const Settings &settings);

/** symfft, through its drop-in library, and fftw, on the plans that some real programs make. */
std::vector<Case> program_cases(const Settings &settings);
Transform spectrum_through_fftw3(const Spectrum &spectrum, void *in, void *out);

// The contests of one shape. Each says what its contenders are called.

/** symfft, memcpy, pass, fftw, ducc, ipp; for an RFFT also r2c and mkl. */
Contest against_peers(const Shape &shape, const Settings &settings);
/** For an RFFT: symfft's R2C, its halfcomplex, r2c, mkl and ipp. */
Contest against_complex_peers(const Shape &shape, const Settings &settings);
/** Out of place, and for an RFFT to complex numbers: symfft, memcpy, pass, fftw and ipp. */
Contest against_peers_apart(const Shape &shape, const Settings &settings);
/** symfft, and dct2: symfft's own at the next fast length. */
Contest against_dct2(const Shape &shape, const Settings &settings);
/** symfft in the plain case, and in the variants backward, out-of-place, malloc, odd and halo. */
Contest against_variants(const Shape &shape, const Settings &settings);
/** compact and prepost. */
Contest against_prepost(const Shape &shape, const Settings &settings);
/** symfft on one thread, and two-threads. */
Contest against_two_threads(const Shape &shape, const Settings &settings);
/** symfft's planner; the figure is bytes, per point, of the plan and its scratch. */
Contest planning(const Shape &shape, const Settings &settings);
/** The same with one run after each planning, and beside fftw with FFTW_ESTIMATE. */
Contest first_run(const Shape &shape, const Settings &settings);
/** The same for C2C, or for R2C if the kind is RFFT. */
Contest complex_first_run(const Shape &shape, const Settings &settings);
/** Replace the contenders by these. symfft runs with no plan kept from before, and `again` with one. */
void enter_first_runs(Contest &contest, size_t elements, const std::function<void()> &symfft,
                      const std::function<void()> &fftw);
/** symfft, vfftpk and fftw3 (its drop-in libraries), and fftw itself. */
Contest against_drop_ins(const Shape &shape, const Settings &settings);

/** symfft, fftw, ducc, mkl, ipp, and rfft: symfft's own on as many bytes. */
Contest c2c_against_peers(const Shape &shape, const Settings &settings);
/** The same along every axis of a grid. Its `first` axis is SYMFFT_C2C or SYMFFT_R2C. */
Contest grid_against_peers(symfft_kind first, const Extents &extents, symfft_precision precision,
                           const Settings &settings);

/** symfft, fftw with a Thomas sweep, and pass. */
Contest solver_against_fftw(const Grid &grid, const Settings &settings);
/** symfft on one thread, and two-threads. */
Contest solver_against_two_threads(const Grid &grid, const Settings &settings);
/** symfft, and half: the same with half the points along each axis. */
Contest solver_against_half(const Grid &grid, const Settings &settings);
/** With every end unbounded: symfft, set-up (creating it, and a first solve), and fftw on a doubled grid. */
Contest solver_against_hockney(const Grid &grid, const Settings &settings);
/** With the last axis independent, symfft and a loop over it. With the first, lanes and lanes-loop. */
Contest solver_against_loops(const Grid &grid, const Settings &settings);

} // namespace bench

#endif
