// The command line of symfft-bench.
#ifndef BENCH_SETTINGS_H
#define BENCH_SETTINGS_H

#include <optional>
#include <string>
#include <vector>

#include "problem.h"

namespace bench
{

/** One length, or every fast length of a kind from `first` to `last`. */
struct Sizes {
    size_t first, last;
};

/** The points along each axis, the contiguous one first. */
using Extents = std::vector<size_t>;

struct Settings {
    std::vector<std::string> suites;
    // A list that is not empty replaces the suites' own.
    std::vector<symfft_kind> kinds;
    std::vector<Sizes> sizes;
    std::vector<size_t> batches;
    std::vector<Contiguous> layouts;
    std::vector<symfft_precision> precisions;
    std::vector<Extents> grids;
    /** Peers to leave out. */
    std::vector<std::string> without;
    symfft_options options;
    std::optional<int> rounds;
    std::string wisdom;
};

/** Throws on an option that is unknown or has a bad value. */
Settings parse_settings(const std::vector<std::string> &arguments);

void print_options();

/** Whether `peer` is to be timed. */
bool wants(const Settings &settings, const std::string &peer);

/** The spellings of the command line, which the names of cases share. */
const char *name_of(Contiguous contiguous);
const char *name_of(symfft_precision precision);

} // namespace bench

#endif
