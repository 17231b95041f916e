#include "contest.h"

#include <algorithm>
#include <chrono>
#include <iostream>
#include <limits>
#include <sstream>
#include <stdexcept>

#include <benchmark/benchmark.h>
#include <unistd.h>

namespace bench
{
namespace
{

/** A turn lasts at least this many seconds. */
constexpr double TURN = 1.5e-3;
/** Short runs are timed together for this many seconds, so that the clock costs nothing. */
constexpr double SAMPLE = 50e-6;
/** A run of this many seconds has outlasted whatever the caches held before it. */
constexpr double LONG_RUN = 20e-3;

int failures = 0;

double seconds_for(const Contender &contender, int runs)
{
    const auto start = std::chrono::steady_clock::now();
    for (int i = 0; i < runs; i++)
        contender.run();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/** Seconds per run in the best sample of a turn. A burst opens with a run that warms the caches. */
double take_turn(const Contender &contender)
{
    double best = std::numeric_limits<double>::infinity();
    for (double spent = 0; spent < TURN;) {
        contender.reset();
        const double warm_up = seconds_for(contender, 1);
        if (warm_up > LONG_RUN)
            return std::min(best, warm_up);
        int left = contender.burst - 1;
        const int runs = static_cast<int>(std::min<double>(SAMPLE / warm_up + 1, left));
        for (; left >= runs && spent < TURN; left -= runs) {
            const double seconds = seconds_for(contender, runs);
            best = std::min(best, seconds / runs);
            spent += seconds;
        }
    }
    return best;
}

void play(benchmark::State &state, const Contest &contest)
{
    while (state.KeepRunning()) {
        for (const Contender &contender : contest.contenders) {
            const double seconds = take_turn(contender);
            const double time = 1e9 * seconds / static_cast<double>(contender.elements);
            double &best = state.counters.emplace(contender.name, time).first->second.value;
            best = std::min(best, time);
            if (&contender == &contest.contenders.front())
                state.SetIterationTime(seconds);
        }
    }
    state.counters.insert(contest.figures.begin(), contest.figures.end());
    state.SetLabel(contest.plan);
}

/** Replace the last line of a terminal, unless Google Benchmark is filling it with results. */
void show_progress(const std::string &text)
{
    if (isatty(STDERR_FILENO) != 0 && isatty(STDOUT_FILENO) == 0)
        std::cerr << "\r\033[K" << text << std::flush;
}

} // namespace

void register_case(const std::string &suite, const Case &item, int rounds)
{
    const std::string name = suite + "/" + item.name;
    const auto body = [name, prepare = item.prepare](benchmark::State &state) {
        show_progress(name);
        try {
            play(state, prepare());
        } catch (const std::exception &error) {
            failures++;
            state.SkipWithError(error.what());
        }
        show_progress("");
    };
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): Google Benchmark keeps it.
    benchmark::RegisterBenchmark(name.c_str(), body)->Iterations(rounds)->UseManualTime();
}

int failed_cases() { return failures; }

void require(symfft_status status)
{
    if (status != SYMFFT_OK)
        throw std::runtime_error(symfft_last_error());
}

void require_accuracy(const std::string &name, double error, double tolerance)
{
    if (error <= tolerance)
        return;
    std::ostringstream message;
    message << name << " is wrong: its relative error is " << error << ", above " << tolerance;
    throw std::runtime_error(message.str());
}

} // namespace bench
