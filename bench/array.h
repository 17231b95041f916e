// An array of either precision, and how long it can be transformed over and over.
#ifndef BENCH_ARRAY_H
#define BENCH_ARRAY_H

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <memory>
#include <stdexcept>

#include <symfft.h>

namespace bench
{

/** Call `function` with a value of the type that `precision` names. */
template <typename Function> auto with_real(symfft_precision precision, Function function)
{
    return precision == SYMFFT_F64 ? function(double{}) : function(float{});
}

inline size_t size_of(symfft_precision precision)
{
    return with_real(precision, [](auto real) { return sizeof real; });
}

inline double epsilon(symfft_precision precision)
{
    return precision == SYMFFT_F64 ? 0x1p-52 : 0x1p-23;
}

/** How many times values near 1 can grow or shrink by `gain` and stay well among normal numbers. */
inline int safe_burst(symfft_precision precision, double gain)
{
    const double spare_bits = precision == SYMFFT_F64 ? 900 : 80;
    return std::max(2, static_cast<int>(spare_bits / std::log2(gain)));
}

/** Zeros from the ordinary allocator, starting on a 64-byte boundary. */
class Array
{
  public:
    static constexpr size_t ALIGNMENT = 64;

    Array(symfft_precision precision, size_t size)
        : precision_(precision), size_(size),
          memory_(std::aligned_alloc(ALIGNMENT, (bytes() / ALIGNMENT + 1) * ALIGNMENT), std::free)
    {
        if (!memory_)
            throw std::runtime_error("there is not enough memory for the arrays");
        clear();
    }

    void *at(size_t i) const
    {
        return static_cast<char *>(memory_.get()) + i * size_of(precision_);
    }

    double get(size_t i) const
    {
        return with_real(precision_, [&](auto real) -> double {
            return static_cast<decltype(real) *>(memory_.get())[i];
        });
    }

    void set(size_t i, double value)
    {
        with_real(precision_, [&](auto real) {
            static_cast<decltype(real) *>(memory_.get())[i] = static_cast<decltype(real)>(value);
        });
    }

    size_t bytes() const { return size_ * size_of(precision_); }

    void clear() { std::memset(memory_.get(), 0, bytes()); }

    void copy(const Array &source) { std::memcpy(memory_.get(), source.at(0), bytes()); }

    /** Throw if a sample of the values has an infinity, a NaN or a denormal. */
    void require_normal() const
    {
        const double least = precision_ == SYMFFT_F64 ? std::numeric_limits<double>::min()
                                                      : std::numeric_limits<float>::min();
        for (size_t i = 0; i < size_; i += size_ / 31 + 1) {
            const double value = std::abs(get(i));
            if (!std::isfinite(value) || (value != 0 && value < least))
                throw std::runtime_error("repeated runs drove the data out of range");
        }
    }

  private:
    symfft_precision precision_;
    size_t size_;
    std::unique_ptr<void, void (*)(void *)> memory_;
};

/** Pseudo-random in [-1, 1) and exact in float, by the SplitMix64 mix of `index`. */
inline double noise(uint64_t index)
{
    uint64_t bits = (index + 1) * 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return static_cast<double>(bits >> 40) * 0x1p-23 - 1;
}

} // namespace bench

#endif
