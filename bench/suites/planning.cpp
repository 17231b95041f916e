// The time and memory that planning takes.
#include "array.h"
#include "definition.h"
#include "footprint.h"
#include "peers/peers.h"
#include "suites/suites.h"

namespace bench
{
namespace
{

/** A full reference would take far longer than these plans, so sample an impulse response. */
double sampled_error(const Problem &problem, const Array &result, size_t impulse)
{
    ErrorSum error;
    for (size_t k = 0; k < problem.n; k += problem.n / 251 + 1)
        error.add(result.get(k * problem.out.stride),
                  matrix_entry(problem.kind, problem.n, impulse, k));
    return error.relative();
}

} // namespace

Contest planning(const Shape &shape, const Settings &settings)
{
    const Problem problem = plain(shape);
    const Planner planner = symfft_with(settings.options);
    Array data(shape.precision, problem.in.size);
    const size_t impulse = shape.n / 3;
    data.set(impulse * problem.in.stride, 1);

    Transform transform;
    symfft_cleanup();
    const auto bytes = peak_bytes([&] {
        transform = planner(problem, data.at(0), data.at(0));
        transform.run();
    });
    require_accuracy("symfft", sampled_error(problem, data, impulse),
                     100 * epsilon(shape.precision));

    Contest contest;
    const auto plan = [=] {
        symfft_cleanup();
        planner(problem, nullptr, nullptr);
    };
    contest.contenders.push_back({"symfft", shape.n, plan, [] {}, ENDLESS});
    contest.plan = transform.description;
    if (bytes)
        contest.figures["bytes"] = *bytes / static_cast<double>(shape.n);
    return contest;
}

void enter_first_runs(Contest &contest, size_t elements, const std::function<void()> &symfft,
                      const std::function<void()> &fftw)
{
    contest.contenders.clear();
    const auto afresh = [symfft] {
        symfft_cleanup();
        symfft();
    };
    contest.contenders.push_back({"symfft", elements, afresh, [] {}, ENDLESS});
    contest.contenders.push_back({"again", elements, symfft, [symfft] { symfft(); }, ENDLESS});
    if (fftw)
        contest.contenders.push_back({"fftw", elements, fftw, [] {}, ENDLESS});
}

Contest first_run(const Shape &shape, const Settings &settings)
{
    Contest contest = planning(shape, settings);
    const Problem problem = plain(shape);
    const auto zeros = std::make_shared<Array>(shape.precision, problem.in.size);
    const auto once = [&](const Planner &planner) -> std::function<void()> {
        return [=] { planner(problem, zeros->at(0), zeros->at(0)).run(); };
    };
    enter_first_runs(contest, shape.n, once(symfft_with(settings.options)),
                     fftw_has(shape.kind) && wants(settings, "fftw") ? once(fftw_estimate)
                                                                     : nullptr);
    return contest;
}

} // namespace bench
