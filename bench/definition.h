// The transforms as matrices, written from their definition.
#ifndef BENCH_DEFINITION_H
#define BENCH_DEFINITION_H

#include <cmath>

#include <symfft.h>

namespace bench
{

constexpr long double PI = 3.14159265358979323846264338327950288L;

/** What x[j] adds to X[k] in the forward transform. */
inline long double matrix_entry(symfft_kind kind, size_t n, size_t j, size_t k)
{
    const size_t period = symfft_period(kind, n);
    if (kind == SYMFFT_RFFT) {
        const long double angle = 2 * PI * (j * k % period) / period;
        return 2 * k <= n ? std::cos(angle) : std::sin(angle);
    }
    // Twice the position t and the frequency f. Types I-IV and V-VIII shift them alike: by
    // half a step, or else by none in a cosine and a whole one in a sine.
    const bool sine = kind >= SYMFFT_DST1;
    const size_t type = kind - (sine ? SYMFFT_DST1 : SYMFFT_DCT1), unstaggered = sine ? 2 : 0;
    const size_t t = 2 * j + ((type & 1) != 0 ? 1 : unstaggered);
    const size_t f = 2 * k + ((type & 2) != 0 ? 1 : unstaggered);
    const long double angle = PI / 2 * (t * f % (4 * period)) / period;
    // A point at t = 0 or L/2 is its own mirror image, and counts once.
    return (t % period == 0 ? 1 : 2) * (sine ? std::sin(angle) : std::cos(angle));
}

/** The relative L2 error of the values that it is given. */
class ErrorSum
{
  public:
    void add(long double value, long double exact)
    {
        difference_ += (value - exact) * (value - exact);
        norm_ += exact * exact;
    }

    double relative() const { return std::sqrt(static_cast<double>(difference_ / norm_)); }

  private:
    long double difference_ = 0, norm_ = 0;
};

} // namespace bench

#endif
