// A batch of transforms in memory, and what a library makes of it.
#ifndef BENCH_PROBLEM_H
#define BENCH_PROBLEM_H

#include <functional>
#include <string>

#include <symfft.h>

namespace bench
{

/** Which axis has stride 1. */
enum class Contiguous { batch, transform };

/** What a suite varies from case to case. */
struct Shape {
    symfft_kind kind;
    size_t n;
    size_t batch;
    Contiguous contiguous;
    symfft_precision precision;
};

/** Value j of sequence s in plane p is at origin + j stride + s distance + p plane_distance. */
struct Layout {
    size_t stride, distance;
    size_t count; /**< sequences in a plane */
    size_t size;  /**< of the whole array */
    size_t origin = 0;
    size_t planes = 1, plane_distance = 0;
};

struct Problem : Shape {
    Layout in, out;
    bool in_place = true;
    bool backward = false;
    bool complex = false; /**< see real_to_complex() */
    size_t side = 0;      /**< if not 0, each sequence is a square, transformed along both sides */
};

/** In place, with `padding` unused elements after each run of contiguous ones. */
inline Problem plain(const Shape &shape, size_t padding = 0)
{
    const bool interleaved = shape.contiguous == Contiguous::batch;
    const size_t leading = (interleaved ? shape.batch : shape.n) + padding;
    const Layout layout = interleaved ? Layout{leading, 1, shape.batch, leading * shape.n}
                                      : Layout{1, leading, shape.batch, leading * shape.batch};
    return {shape, layout, layout};
}

/** An RFFT to n/2 + 1 complex numbers, whose strides count reals like all others. In place needs
 *  the transform axis contiguous, and pads it. */
inline Problem real_to_complex(const Shape &shape, bool in_place)
{
    const size_t reals = 2 * (shape.n / 2 + 1), size = reals * shape.batch;
    Problem problem = plain(shape, in_place ? reals - shape.n : 0);
    problem.out = shape.contiguous == Contiguous::batch
                      ? Layout{2 * shape.batch, 2, shape.batch, size}
                      : Layout{2, reals, shape.batch, size};
    problem.in_place = in_place;
    problem.complex = true;
    return problem;
}

/** Where an RFFT puts its results. Every other kind is in natural order. */
enum class Order { natural, fftpack, complex };

/** A planned transform, bound to its arrays. */
struct Transform {
    /** Empty if the library has no such transform. */
    std::function<void()> run;
    Order order = Order::natural;
    /** The result, over that of the unnormalised definition. */
    double scale = 1;
    /** The relative error allowed, in eps. */
    double tolerance = 1000;
    std::string description = {};
};

/** Plans for the arrays whose origins are `in` and `out`, and may overwrite both. */
using Planner = std::function<Transform(const Problem &, void *in, void *out)>;

} // namespace bench

#endif
