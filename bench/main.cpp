// symfft-bench: times symfft beside its peers. scripts/bench turns its output into tables.
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <stdexcept>

#include <benchmark/benchmark.h>
#ifdef _OPENMP
#include <omp.h>
#endif

#include "peers/peers.h"
#include "suites/suites.h"

namespace bench
{
namespace
{

void print_help()
{
    std::cout << "usage: symfft-bench [OPTION...] [SUITE...]\n\n"
                 "Suites (without a name, all but the slow ones):\n";
    for (const Suite &suite : all_suites())
        std::cout << "  " << suite.name << (suite.slow ? " (slow)" : "") << '\n';
    std::cout << "\nOptions, besides Google Benchmark's own --benchmark_*:\n";
    print_options();
}

Suite suite_called(const std::string &name)
{
    for (const Suite &suite : all_suites())
        if (suite.name == name)
            return suite;
    throw std::invalid_argument("no suite is called '" + name + "'; see --help");
}

std::vector<Suite> chosen_suites(const Settings &settings)
{
    std::vector<Suite> suites;
    for (const std::string &name : settings.suites)
        suites.push_back(suite_called(name));
    if (suites.empty())
        for (const Suite &suite : all_suites())
            if (!suite.slow && !suite.tuned)
                suites.push_back(suite);
    return suites;
}

std::string cpu_name()
{
    std::ifstream info("/proc/cpuinfo");
    for (std::string line; std::getline(info, line);)
        if (line.rfind("model name", 0) == 0 && line.find(": ") != std::string::npos)
            return line.substr(line.find(": ") + 2);
    return "unnamed CPU";
}

void describe_run(const Settings &settings)
{
    benchmark::AddCustomContext("cpu", cpu_name());
    benchmark::AddCustomContext("isa", symfft_isa_name(symfft_best_isa(settings.options.isa)));
    benchmark::AddCustomContext("symfft", symfft_version());
    benchmark::AddCustomContext("build", BENCH_BUILD_TYPE);
    benchmark::AddCustomContext("fftw", fftw_release());
#ifdef BENCH_DUCC_VERSION
    benchmark::AddCustomContext("ducc", BENCH_DUCC_VERSION);
#endif
#ifdef BENCH_IPP_VERSION
    benchmark::AddCustomContext("ipp", BENCH_IPP_VERSION);
#endif
#ifdef BENCH_MKL_VERSION
    benchmark::AddCustomContext("mkl", BENCH_MKL_VERSION);
#endif
}

void run(const Settings &settings)
{
    bool tuned = settings.options.ignore_profile == 0;
    for (const Suite &suite : chosen_suites(settings)) {
        Settings own = settings;
        if (suite.tuned) {
            own.options.ignore_profile = 0;
            tuned = true;
        }
        for (const Case &item : suite.cases(own))
            register_case(suite.name, item, settings.rounds.value_or(suite.slow ? 3 : 5));
    }
    // The drop-in libraries take no options, so their profile and threads are set from outside.
    if (!tuned)
        require(symfft_profile_load(nullptr));
#ifdef _OPENMP
    omp_set_num_threads(1);
#endif
    if (!settings.wisdom.empty())
        keep_fftw_wisdom(settings.wisdom);
    describe_run(settings);
    if (benchmark::RunSpecifiedBenchmarks() == 0)
        throw std::invalid_argument("no case is left to run");
}

} // namespace
} // namespace bench

int main(int argc, char **argv)
{
    try {
        benchmark::Initialize(&argc, argv, bench::print_help);
        bench::run(bench::parse_settings({argv + 1, argv + argc}));
        benchmark::Shutdown();
    } catch (const std::exception &error) {
        std::cerr << "symfft-bench: " << error.what() << '\n';
        return 2;
    }
    return bench::failed_cases() == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
