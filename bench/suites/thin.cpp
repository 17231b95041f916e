// The contests on layouts in which no axis fills a vector by itself.
#include <array>

#include "peers/peers.h"
#include "suites/suites.h"
#include "workload.h"

namespace bench
{
namespace
{

/** `batch` runs, each of `components` interleaved sequences, or else a square of side n. */
struct Thin {
    const char *layout;
    size_t n, components, batch;
};

constexpr size_t SQUARE = 0;

constexpr std::array<Thin, 12> THIN = {{
    {"rows", 4, 1, 16384},
    {"rows", 6, 1, 16384},
    {"rows", 8, 1, 8192},
    {"rows", 12, 1, 6000},
    {"blocks", 4, SQUARE, 4096},
    {"blocks", 8, SQUARE, 2048},
    {"2-components", 256, 2, 256},
    {"3-components", 256, 3, 256},
    {"4-components", 100, 4, 200},
    {"5-components", 128, 5, 256},
    {"9-components", 60, 9, 150},
    {"12-components", 128, 12, 128},
}};

Problem problem_of(const Thin &thin, Shape shape)
{
    if (thin.components > 1) {
        const size_t run = shape.n * thin.components;
        const Layout layout = {thin.components, 1,  thin.components, run * shape.batch, 0,
                               shape.batch,     run};
        return {shape, layout, layout};
    }
    const size_t side = thin.components == SQUARE ? shape.n : 0;
    shape.n = side > 0 ? side * side : shape.n;
    Problem problem = plain(shape);
    problem.side = side;
    return problem;
}

Contest against_fftw(const Problem &problem, const Settings &settings)
{
    Contest contest;
    const Workload workload(problem);
    workload.enter(contest, "symfft", symfft_with(settings.options));
    if (wants(settings, "memcpy"))
        workload.enter_memcpy(contest);
    if (wants(settings, "fftw"))
        workload.enter(contest, "fftw", fftw_guru);
    return contest;
}

} // namespace

std::vector<Case> thin_cases(const Settings &settings)
{
    std::vector<Case> cases;
    for (const symfft_kind kind : pick(settings.kinds, {SYMFFT_DCT2}))
        for (const symfft_precision precision : pick(settings.precisions, {SYMFFT_F64, SYMFFT_F32}))
            for (const Thin &thin : THIN)
                for (const size_t batch : pick(settings.batches, {thin.batch})) {
                    const Problem problem =
                        problem_of(thin, {kind, thin.n, batch, Contiguous::transform, precision});
                    if (problem.side > 0 && !fftw_has(kind))
                        continue;
                    cases.push_back({std::string("kind:") + symfft_kind_name(kind) +
                                         "/layout:" + thin.layout + "/n:" + std::to_string(thin.n) +
                                         "/batch:" + std::to_string(batch) +
                                         "/precision:" + name_of(precision),
                                     [=] { return against_fftw(problem, settings); }});
                }
    return cases;
}

} // namespace bench
