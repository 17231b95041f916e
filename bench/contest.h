// A contest times several programs on one job, in turns, and keeps the best time of each.
#ifndef BENCH_CONTEST_H
#define BENCH_CONTEST_H

#include <functional>
#include <map>
#include <string>
#include <vector>

#include <symfft.h>

namespace bench
{

/** The burst of a contender whose data cannot drift. */
constexpr int ENDLESS = 1 << 30;

struct Contender {
    /** Names its counter. Where two share a name, the faster one counts. */
    std::string name;
    /** The time of a run is divided by this. */
    size_t elements;
    std::function<void()> run;
    /** Restores the input, and throws if the runs have driven it out of range. Not timed. */
    std::function<void()> reset;
    /** How many runs may follow one reset. */
    int burst;
};

struct Contest {
    /** The first is the one that Google Benchmark's own time column shows. */
    std::vector<Contender> contenders;
    /** What was measured besides time, such as errors and memory. */
    std::map<std::string, double> figures;
    /** symfft's description of its plan. */
    std::string plan;
};

struct Case {
    /** As "kind:dct2/n:256". */
    std::string name;
    /** Allocates, plans and checks every contender. Throws if one is wrong. */
    std::function<Contest()> prepare;
};

/** Register a case with Google Benchmark. An iteration is one round of its contest, and its
 *  counters are the contenders' best times in ns per element, and the figures. */
void register_case(const std::string &suite, const Case &item, int rounds);

/** How many cases have failed so far. */
int failed_cases();

/** Throw the library's message unless `status` is SYMFFT_OK. */
void require(symfft_status status);

/** All that one of the library's describe functions has to say. */
template <typename Object>
std::string description_of(const Object *object, size_t (*describe)(const Object *, char *, size_t))
{
    std::string text(describe(object, nullptr, 0), '\0');
    describe(object, text.data(), text.size() + 1);
    return text;
}

/** Throw unless `error` is at most `tolerance`. NaN is not. */
void require_accuracy(const std::string &name, double error, double tolerance);

} // namespace bench

#endif
