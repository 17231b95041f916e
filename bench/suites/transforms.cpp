// The contests between transforms.
#include "array.h"
#include "peers/peers.h"
#include "suites/suites.h"
#include "workload.h"

namespace bench
{
namespace
{

/** Whoever gives complex numbers gets the better of out of place and, for rows, in place. */
std::vector<Problem> complex_problems(const Shape &shape)
{
    std::vector<Problem> problems = {real_to_complex(shape, false)};
    if (shape.contiguous == Contiguous::transform)
        problems.push_back(real_to_complex(shape, true));
    return problems;
}

void enter_complex_peers(Contest &contest, const Shape &shape, const Settings &settings, bool r2c)
{
    // A workload each, since out of place FFTW plans on the array that holds the input.
    for (const Problem &problem : complex_problems(shape)) {
        if (r2c && wants(settings, "r2c"))
            Workload(problem).enter(contest, "r2c", fftw_r2c);
        if (wants(settings, "mkl"))
            Workload(problem).enter(contest, "mkl", mkl_rfft);
        if (wants(settings, "ipp"))
            Workload(problem).enter(contest, "ipp", ipp_transform);
    }
}

/** 16 bytes past a cache line, which is all the alignment that malloc promises. */
Problem from_malloc(const Shape &shape)
{
    Problem problem = plain(shape);
    problem.in.origin = 16 / size_of(shape.precision);
    problem.in.size += problem.in.origin;
    problem.out = problem.in;
    return problem;
}

Problem odd_leading_dimension(const Shape &shape)
{
    const size_t length = shape.contiguous == Contiguous::batch ? shape.batch : shape.n;
    return plain(shape, 1 + length % 2);
}

/** The middle axis of a grid of up to 64 x n x batch/64 points, inside a halo of one. */
Problem inside_halo(const Shape &shape)
{
    const size_t width = std::min<size_t>(shape.batch, 64), planes = shape.batch / width;
    const size_t row = width + 2, plane = row * (shape.n + 2);
    const Layout layout = {row, 1, width, plane * (planes + 2), plane + row + 1, planes, plane};
    return {shape, layout, layout};
}

/** symfft against itself, on the same arrays, with two sets of options. */
Contest two_plans(const Shape &shape, const std::string &first, const symfft_options &first_options,
                  const std::string &second, const symfft_options &second_options)
{
    Contest contest;
    const Workload workload(plain(shape));
    workload.enter(contest, first, symfft_with(first_options));
    workload.enter(contest, second, symfft_with(second_options));
    return contest;
}

} // namespace

Contest against_peers(const Shape &shape, const Settings &settings)
{
    Contest contest;
    const Workload workload(plain(shape));
    workload.enter(contest, "symfft", symfft_with(settings.options));
    if (wants(settings, "memcpy"))
        workload.enter_memcpy(contest);
    if (wants(settings, "fftw"))
        workload.enter(contest, "fftw", fftw_r2r);
    if (wants(settings, "ducc"))
        workload.enter(contest, "ducc", ducc_r2r);
    if (wants(settings, "ipp"))
        workload.enter(contest, "ipp", ipp_transform);
    if (shape.kind != SYMFFT_RFFT)
        return contest;
    if (wants(settings, "mkl"))
        workload.enter(contest, "mkl", mkl_rfft);
    enter_complex_peers(contest, shape, settings, shape.contiguous == Contiguous::transform);
    return contest;
}

Contest against_complex_peers(const Shape &shape, const Settings &settings)
{
    Contest contest;
    for (const Problem &problem : complex_problems(shape)) {
        Problem halfcomplex = plain(shape);
        halfcomplex.in_place = problem.in_place;
        Workload(problem).enter(contest, "symfft", symfft_with(settings.options));
        Workload(halfcomplex).enter(contest, "halfcomplex", symfft_with(settings.options));
    }
    enter_complex_peers(contest, shape, settings, true);
    return contest;
}

Contest against_peers_apart(const Shape &shape, const Settings &settings)
{
    const bool complex = shape.kind == SYMFFT_RFFT;
    Problem problem = complex ? real_to_complex(shape, false) : plain(shape), copy = plain(shape);
    problem.in_place = false;
    Contest contest;
    const Workload workload(problem);
    workload.enter(contest, "symfft", symfft_with(settings.options));
    if (wants(settings, "memcpy"))
        Workload(copy).enter_memcpy(contest);
    if (wants(settings, "fftw"))
        Workload(problem).enter(contest, "fftw", complex ? fftw_r2c : fftw_r2r);
    if (wants(settings, "ipp"))
        workload.enter(contest, "ipp", ipp_transform);
    return contest;
}

Contest against_dct2(const Shape &shape, const Settings &settings)
{
    Shape dct2 = shape;
    dct2.kind = SYMFFT_DCT2;
    dct2.n = symfft_next_fast_length(SYMFFT_DCT2, shape.n);
    // Forced factors fit only the length that they were chosen for.
    symfft_options unforced = settings.options;
    std::fill(std::begin(unforced.factors), std::end(unforced.factors), 0);

    Contest contest;
    Workload(plain(shape)).enter(contest, "symfft", symfft_with(settings.options));
    Workload(plain(dct2)).enter(contest, "dct2", symfft_with(unforced));
    return contest;
}

Contest against_variants(const Shape &shape, const Settings &settings)
{
    Problem backward = plain(shape), out_of_place = plain(shape);
    backward.backward = true;
    out_of_place.in_place = false;

    Contest contest;
    for (const auto &[name, problem] : {std::pair("symfft", plain(shape)),
                                        {"backward", backward},
                                        {"out-of-place", out_of_place},
                                        {"malloc", from_malloc(shape)},
                                        {"odd", odd_leading_dimension(shape)},
                                        {"halo", inside_halo(shape)}})
        Workload(problem).enter(contest, name, symfft_with(settings.options));
    return contest;
}

Contest against_prepost(const Shape &shape, const Settings &settings)
{
    symfft_options compact = settings.options, prepost = settings.options;
    compact.path = SYMFFT_PATH_COMPACT;
    prepost.path = SYMFFT_PATH_PREPOST;
    Contest contest = two_plans(shape, "compact", compact, "prepost", prepost);
    contest.figures["period"] = static_cast<double>(symfft_period(shape.kind, shape.n));
    return contest;
}

Contest against_two_threads(const Shape &shape, const Settings &settings)
{
    symfft_options two = settings.options;
    two.threads = 2;
    return two_plans(shape, "symfft", settings.options, "two-threads", two);
}

} // namespace bench
