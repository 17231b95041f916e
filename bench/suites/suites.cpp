// Which shapes each suite runs.
#include "suites/suites.h"

#include <array>

#include "array.h"
#include "peers/peers.h"

namespace bench
{
namespace
{

using Numbers = std::vector<size_t>;
using Lengths = std::function<Numbers(symfft_kind)>;

/** Every combination of these is a shape. */
struct Shapes {
    std::vector<symfft_kind> kinds;
    Lengths lengths;
    Numbers batches = {1024};
    std::vector<Contiguous> layouts = {Contiguous::batch};
    std::vector<symfft_precision> precisions = {SYMFFT_F64};
};

Lengths exactly(const Numbers &lengths)
{
    return [lengths](symfft_kind) { return lengths; };
}

/** The fast length next to each of `lengths`: 256 stands for 257 in DCT1 and for 255 in DST1. */
Lengths fast(const Numbers &lengths)
{
    return [lengths](symfft_kind kind) {
        Numbers nearest;
        for (const size_t n : lengths)
            nearest.push_back(symfft_next_fast_length(kind, kind == SYMFFT_DST1 ? n - 1 : n));
        return nearest;
    };
}

/** Factors of 7, 11 and 13, primes, and the round numbers that give type I a large prime. */
Numbers awkward(symfft_kind kind)
{
    if (kind == SYMFFT_DCT1 || kind == SYMFFT_DST1)
        return {78, 127, 128, 256, 331, 448, 504, 512, 1000};
    return {37, 77, 104, 127, 251, 331, 448, 504, 1001};
}

/** Table 4.5 of Bradford's thesis: DST1 at every period 2^a 3^b, here the even ones from 8. */
Numbers thesis(symfft_kind /*kind*/)
{
    Numbers lengths;
    for (size_t period = 8; period <= 1024; period += 2)
        if (size_t{1024} * 729 % period == 0)
            lengths.push_back(period / 2 - 1);
    return lengths;
}

Numbers expand(symfft_kind kind, const std::vector<Sizes> &sizes)
{
    Numbers lengths;
    for (const auto [first, last] : sizes) {
        for (size_t n = first == last ? first : symfft_next_fast_length(kind, first);
             n != 0 && n <= last; n = symfft_next_fast_length(kind, n + 1))
            lengths.push_back(n);
    }
    return lengths;
}

/** The suite's shapes, with whatever the command line replaces. */
std::vector<Shape> combine(const Shapes &shapes, const Settings &settings)
{
    std::vector<Shape> all;
    for (const symfft_kind kind : pick(settings.kinds, shapes.kinds)) {
        const Numbers lengths =
            settings.sizes.empty() ? shapes.lengths(kind) : expand(kind, settings.sizes);
        for (const symfft_precision precision : pick(settings.precisions, shapes.precisions))
            for (const Contiguous contiguous : pick(settings.layouts, shapes.layouts))
                for (const size_t n : lengths)
                    for (const size_t batch : pick(settings.batches, shapes.batches))
                        all.push_back({kind, n, batch, contiguous, precision});
    }
    return all;
}

std::string case_name(const Shape &shape)
{
    return std::string("kind:") + symfft_kind_name(shape.kind) + "/n:" + std::to_string(shape.n) +
           "/batch:" + std::to_string(shape.batch) + "/contiguous:" + name_of(shape.contiguous) +
           "/precision:" + name_of(shape.precision);
}

/** In a list of batches: the power of two that comes nearest to filling so much. */
constexpr size_t FILL_128_MIB = 0, FILL_64_MIB = SIZE_MAX;

size_t batch_to_fill(const Shape &shape)
{
    const long log_bytes = shape.batch == FILL_128_MIB ? 27 : 26;
    const auto sequence_bytes = static_cast<double>(shape.n * size_of(shape.precision));
    return size_t{1} << std::max(0L, log_bytes - std::lround(std::log2(sequence_bytes)));
}

Cases each(const Shapes &shapes, Contest (*contest)(const Shape &, const Settings &))
{
    return [=](const Settings &settings) {
        std::vector<Case> cases;
        for (Shape shape : combine(shapes, settings)) {
            if (shape.batch == FILL_128_MIB || shape.batch == FILL_64_MIB)
                shape.batch = batch_to_fill(shape);
            cases.push_back({case_name(shape), [=] { return contest(shape, settings); }});
        }
        return cases;
    };
}

/** The boundaries of the last axis, and of those before it. */
struct Ends {
    const char *name;
    bool periodic_planes, periodic_lines;
};

constexpr std::array<Ends, 3> ENDS = {
    {{"periodic", true, true}, {"channel", true, false}, {"walls", false, false}}};

std::string grid_name(const Extents &extents)
{
    std::string name;
    for (const size_t n : extents)
        name += (name.empty() ? "grid:" : "x") + std::to_string(n);
    return name;
}

Case grid_case(const Extents &extents, const Ends &ends, const Settings &settings,
               Contest (*contest)(const Grid &, const Settings &))
{
    Grid grid;
    for (const size_t n : extents)
        grid.push_back({n, ends.periodic_planes});
    grid.back().periodic = ends.periodic_lines;
    return {grid_name(extents) + "/ends:" + ends.name, [=] { return contest(grid, settings); }};
}

Cases each_grid(const std::vector<Extents> &grids,
                Contest (*contest)(const Grid &, const Settings &),
                const std::vector<Ends> &all_ends = {ENDS.begin(), ENDS.end()})
{
    return [=](const Settings &settings) {
        std::vector<Case> cases;
        for (const Extents &extents : settings.grids.empty() ? grids : settings.grids)
            for (const Ends &ends : all_ends)
                cases.push_back(grid_case(extents, ends, settings, contest));
        return cases;
    };
}

Cases capped(symfft_isa isa, const Cases &cases)
{
    return [=](Settings settings) {
        settings.options.isa = isa;
        return cases(settings);
    };
}

/** The contest takes only the suite's own kind, whatever --kinds says. */
Cases complex_cases(const Shapes &shapes)
{
    return [=](Settings settings) {
        settings.kinds = shapes.kinds;
        return each(shapes, shapes.kinds[0] == SYMFFT_C2C ? c2c_against_peers
                                                          : against_complex_peers)(settings);
    };
}

Cases complex_grids(symfft_kind first, size_t rank, const Numbers &sides)
{
    return [=](const Settings &settings) {
        std::vector<Extents> grids;
        for (const size_t side : sides)
            grids.emplace_back(rank, side);
        std::vector<Case> cases;
        for (const symfft_precision precision : pick(settings.precisions, {SYMFFT_F64, SYMFFT_F32}))
            for (const Extents &extents : pick(settings.grids, grids))
                cases.push_back({grid_name(extents) + "/precision:" + name_of(precision), [=] {
                                     return grid_against_peers(first, extents, precision, settings);
                                 }});
        return cases;
    };
}

std::vector<symfft_kind> kinds_where(const std::function<bool(symfft_kind)> &wanted)
{
    std::vector<symfft_kind> kinds;
    for (int kind = SYMFFT_RFFT; kind <= SYMFFT_DST8; kind++)
        if (wanted(static_cast<symfft_kind>(kind)))
            kinds.push_back(static_cast<symfft_kind>(kind));
    return kinds;
}

constexpr bool SLOW = true, TUNED = true;

/** Powers of two and of ten. */
Numbers once(symfft_kind /*kind*/)
{
    return {64, 100, 256, 1000, 4096, 10000, 65536, 1 << 18, 1 << 20};
}

Numbers short_rows(symfft_kind /*kind*/) { return {16, 24, 32, 48, 64, 96, 100}; }

} // namespace

std::vector<Suite> all_suites()
{
    const auto every = kinds_where([](symfft_kind) { return true; });
    const auto nine = kinds_where(fftw_has), eight = kinds_where(std::not_fn(fftw_has));
    const std::vector<symfft_kind> three = {SYMFFT_RFFT, SYMFFT_DCT2, SYMFFT_DST1};
    const std::vector<symfft_kind> rfft = {SYMFFT_RFFT}, c2c = {SYMFFT_C2C},
                                   two = {SYMFFT_RFFT, SYMFFT_DCT2};
    const Numbers squares = {64, 100, 120, 256, 512, 1024, 2048},
                  cubes = {32, 48, 64, 96, 100, 120, 128, 256};
    const std::vector<symfft_precision> both = {SYMFFT_F64, SYMFFT_F32};
    const Lengths smooth = fast({32, 45, 64, 100, 128, 180, 256, 375, 512, 720, 1024});
    const Lengths sample = fast({64, 180, 256, 512, 1000}), lengthy = fast({256, 3000, 65536});
    const Lengths singles = fast({16, 32, 48, 64, 128, 256, 512, 1000, 2048, 4096});
    const Numbers many = {1024}, few = {2, 3, 4, 7};
    const std::vector<Contiguous> across = {Contiguous::batch}, along = {Contiguous::transform};

    return {
        {"overview", each({nine, fast({128, 512})}, against_peers), !SLOW, TUNED},
        {"batch", each({nine, smooth}, against_peers)},
        {"avx2", capped(SYMFFT_ISA_AVX2, each({nine, smooth}, against_peers))},
        {"spread", each({nine, sample, {360, 1160}}, against_peers)},
        {"float", each({nine, smooth, many, across, {SYMFFT_F32}}, against_peers)},
        {"contiguous", each({nine, smooth, many, along}, against_peers)},
        {"awkward", each({nine, awkward}, against_peers)},
        {"large", each({nine, fast({256}), {FILL_128_MIB}}, against_peers), SLOW},
        {"large-contiguous", each({nine, fast({256}), {FILL_128_MIB}, along}, against_peers), SLOW},
        {"large-short", each({two, short_rows, {FILL_64_MIB}, along}, against_peers_apart), SLOW},
        {"thin", thin_cases},
        {"r2c", complex_cases({rfft, smooth, many, across, both})},
        {"r2c-contiguous", complex_cases({rfft, smooth, many, along, both})},
        {"r2c-single", complex_cases({rfft, singles, {1}, along, both})},
        {"c2c", complex_cases({c2c, smooth, {512}, across, both})},
        {"c2c-contiguous", complex_cases({c2c, smooth, {512}, along, both})},
        {"c2c-short", complex_cases({c2c,
                                     exactly({45, 48, 72, 128}),
                                     {45, 65},
                                     {Contiguous::batch, Contiguous::transform}})},
        {"c2c-single", complex_cases({c2c, singles, {1}, along, both})},
        {"c2c-2d", complex_grids(SYMFFT_C2C, 2, squares), SLOW},
        {"c2c-3d", complex_grids(SYMFFT_C2C, 3, cubes), SLOW},
        {"r2c-2d", complex_grids(SYMFFT_R2C, 2, squares), SLOW},
        {"r2c-3d", complex_grids(SYMFFT_R2C, 3, cubes), SLOW},
        {"single",
         each({nine, fast({128, 256, 1000, 4096, 15000, 65536}), {1}, along}, against_peers)},
        {"few", each({nine, lengthy, few}, against_peers)},
        {"few-contiguous", each({nine, lengthy, few, along}, against_peers)},
        {"odd-types", each({eight, fast({32, 52, 94, 157, 262, 312, 514, 787})}, against_dct2)},
        {"odd-types-round", each({eight, exactly({64, 128, 256, 512})}, against_dct2)},
        {"variants", each({nine, sample}, against_variants)},
        {"thesis", each({{SYMFFT_DST1}, thesis}, against_prepost)},
        {"threads", each({nine, fast({128, 256, 512})}, against_two_threads)},
        {"planning",
         each({every, exactly({64, 1000, 2039, 3600, 4093, 4096}), {1, 1024}}, planning)},
        {"first-call", each({two, once, {1}, along, both}, first_run)},
        {"complex-first-call",
         each({{SYMFFT_RFFT, SYMFFT_C2C}, once, {1}, along, both}, complex_first_run)},
        {"long", each({three, fast({1 << 20, 1 << 22, 1 << 24}), {1}, along}, against_two_threads),
         SLOW},
        // Each power of two, and the prime below it.
        {"planning-large",
         each({three, exactly({65521, 1 << 16, 1048573, 1 << 20, 16777213, 1 << 24}), {1}},
              first_run),
         SLOW},
        {"poisson", each_grid({{128, 128, 128}, {256, 256, 256}, {512, 256, 144}, {2048, 2048}},
                              solver_against_fftw)},
        {"poisson-threads",
         each_grid({{64, 64, 64}, {128, 128, 64}, {512, 512}}, solver_against_two_threads)},
        {"poisson-open", each_grid({{128, 128, 128}, {100, 100, 100}, {1024, 1024}},
                                   solver_against_hockney, {{"open", false, false}})},
        {"poisson-slices", each_grid({{128, 128, 128}, {32, 32, 512}, {512, 512, 8}, {256, 4096}},
                                     solver_against_loops)},
        {"poisson-large", each_grid({{512, 512, 512}}, solver_against_half), SLOW},
        {"programs", program_cases, SLOW},
        {"compat", each({nine, fast({32, 128, 512}), {64, 1024}}, against_drop_ins)},
        {"compat-single", each({nine, fast({16, 32, 48, 64, 256, 1024}), {1}}, against_drop_ins)},
    };
}

} // namespace bench
