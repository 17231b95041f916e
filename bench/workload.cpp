#include "workload.h"

#include <numeric>
#include <utility>
#include <vector>

#include "array.h"
#include "definition.h"
#include "peers/pass.h"
#include "peers/peers.h"

namespace bench
{
namespace
{

/** A batch repeats this many sequences, so that all of it can be checked against a slow, exact
 *  reference. It is a prime above the widest vector: no two lanes hold the same one. */
constexpr size_t DISTINCT = 17;

/** Call visit(start, sequence, j) for every value, in the order of memory. `start` is the index
 *  of the sequence's first value, and `sequence` says which of the distinct ones it is. */
template <typename Visit> void for_each_value(const Layout &layout, size_t n, Visit visit)
{
    const bool interleaved = layout.distance < layout.stride;
    const size_t outer = interleaved ? n : layout.count, inner = interleaved ? layout.count : n;
    for (size_t row = 0; row < layout.planes * outer; row++) {
        const size_t plane = row / outer, index = row % outer;
        for (size_t i = 0; i < inner; i++) {
            const size_t s = interleaved ? i : index, j = interleaved ? index : i;
            visit(layout.origin + plane * layout.plane_distance + s * layout.distance,
                  (plane * layout.count + s) % DISTINCT, j);
        }
    }
}

/** Where entry k of natural order is, from the start of its sequence. */
size_t position(const Problem &problem, Order order, size_t k)
{
    if (order == Order::natural)
        return k * problem.out.stride;
    const size_t imaginary = 2 * k > problem.n ? 1 : 0, frequency = std::min(k, problem.n - k);
    if (order == Order::complex)
        return frequency * problem.out.stride + imaginary;
    return (k == 0 ? 0 : 2 * frequency - 1 + imaginary) * problem.out.stride;
}

struct Reference {
    std::vector<Sequence> input, output;
};

std::vector<Sequence> direct_sums(symfft_kind kind, const std::vector<Sequence> &inputs)
{
    const size_t n = inputs.front().size();
    std::vector<Sequence> outputs(inputs.size());
    Sequence row(n);
    for (size_t k = 0; k < n; k++) {
        for (size_t j = 0; j < n; j++)
            row[j] = matrix_entry(kind, n, j, k);
        for (size_t s = 0; s < inputs.size(); s++)
            outputs[s].push_back(
                std::inner_product(row.begin(), row.end(), inputs[s].begin(), 0.0L));
    }
    return outputs;
}

/** Transform the rows of each square, and leave them as its columns. */
std::vector<Sequence> transform_and_turn(const Problem &problem, std::vector<Sequence> squares)
{
    const size_t side = problem.side;
    for (Sequence &square : squares) {
        std::vector<Sequence> rows(side, Sequence(side));
        for (size_t i = 0; i < problem.n; i++)
            rows[i / side][i % side] = square[i];
        rows = fftw_in_long_double(problem.kind, rows);
        for (size_t i = 0; i < problem.n; i++)
            square[i] = rows[i % side][i / side];
    }
    return squares;
}

Reference reference_for(const Problem &problem)
{
    Reference reference;
    const size_t n = problem.n;
    for (size_t s = 0; s < std::min(DISTINCT, problem.in.planes * problem.in.count); s++) {
        Sequence input(n);
        for (size_t j = 0; j < n; j++)
            input[j] = noise(s * n + j);
        reference.input.push_back(input);
    }
    if (problem.side > 0)
        reference.output =
            transform_and_turn(problem, transform_and_turn(problem, reference.input));
    else if (fftw_has(problem.kind))
        reference.output = fftw_in_long_double(problem.kind, reference.input);
    else
        reference.output = direct_sums(problem.kind, reference.input);
    if (problem.backward)
        std::swap(reference.input, reference.output);
    return reference;
}

double relative_error(const Problem &problem, const Transform &transform, const Array &result,
                      const Reference &reference)
{
    ErrorSum error;
    for_each_value(problem.out, problem.n, [&](size_t start, size_t sequence, size_t k) {
        error.add(result.get(start + position(problem, transform.order, k)),
                  transform.scale * reference.output[sequence][k]);
    });
    return error.relative();
}

size_t elements_of(const Problem &problem)
{
    return problem.n * problem.in.count * problem.in.planes;
}

} // namespace

struct Workload::Data {
    Problem problem;
    Reference reference;
    /** `work` is the output. In place it is the input too, and is reset from `original`. */
    Array original, work;
};

Workload::Workload(const Problem &problem)
    : data_(std::make_shared<Data>(Data{problem, reference_for(problem),
                                        Array(problem.precision, problem.in.size),
                                        Array(problem.precision, problem.out.size)}))
{
}

void Workload::enter(Contest &contest, const std::string &name, const Planner &planner) const
{
    const Problem &problem = data_->problem;
    Array &original = data_->original, &work = data_->work;
    const Transform transform =
        planner(problem, (problem.in_place ? work : original).at(problem.in.origin),
                work.at(problem.out.origin));
    if (!transform.run)
        return;

    // Only now, since FFTW's planner overwrites the arrays.
    for_each_value(problem.in, problem.n, [&](size_t start, size_t sequence, size_t j) {
        original.set(start + j * problem.in.stride,
                     static_cast<double>(data_->reference.input[sequence][j]));
    });
    if (problem.in_place)
        work.copy(original);
    else
        work.clear();
    transform.run();
    const double error = relative_error(problem, transform, work, data_->reference);
    require_accuracy(name, error, transform.tolerance * epsilon(problem.precision));
    contest.figures[name + ".error"] = error / epsilon(problem.precision);
    if (contest.contenders.empty())
        contest.plan = transform.description;

    const auto reset = [data = data_] {
        data->work.require_normal();
        if (data->problem.in_place)
            data->work.copy(data->original);
    };
    // A transform changes the L2 norm by a factor of less than 2 sqrt(L), either way.
    const auto period = static_cast<double>(symfft_period(problem.kind, problem.n));
    const int burst = safe_burst(problem.precision, 2 * std::sqrt(period));
    contest.contenders.push_back({name, elements_of(problem), transform.run, reset, burst});
}

void Workload::enter_memcpy(Contest &contest) const
{
    const auto run = [data = data_] { data->work.copy(data->original); };
    contest.contenders.push_back({"memcpy", elements_of(data_->problem), run, [] {}, ENDLESS});
    contest.contenders.push_back(pass_over({data_, &data_->work}, elements_of(data_->problem)));
}

Contender pass_over(const std::shared_ptr<Array> &array, size_t elements)
{
    return {"pass", elements, [array] { flip_lowest_bits(array->at(0), array->bytes()); }, [] {},
            ENDLESS};
}

} // namespace bench
