#include "algorithm/radix.h"

#include "common/integers.h"
#include "kernels/kernel.h"

enum {
    SMALLEST_RADER_PRIME = 59, /* below it, the direct butterfly wins even against the best case */
    LARGEST_UNPADDED_FACTOR = 31, /* of a convolution; beyond it, twice the length is cheaper */
    PADDED_UNIT = 8
};

bool symfft_is_radix(size_t radix)
{
    if (radix < 2 || radix > INT32_MAX)
        return false;
    const int64_t p = (int64_t)radix;
    return is_unrolled(p) || symfft_smallest_prime_factor(p) == p;
}

bool symfft_uses_rader(int64_t radix)
{
    return radix > MAX_GENERAL_RADIX ||
           (radix >= SMALLEST_RADER_PRIME && is_unrolled(symfft_largest_prime_factor(radix / 2)));
}

int64_t symfft_rader_length(int64_t prime)
{
    static const int PRIMES[] = {2, 3, 5};
    const int64_t half = prime / 2;
    if (symfft_largest_prime_factor(half) <= LARGEST_UNPADDED_FACTOR)
        return half;
    return PADDED_UNIT * symfft_next_product(divide_up(2 * half - 1, PADDED_UNIT), PRIMES);
}

/* A composed butterfly borrows 2p rows, and a real one p. Rader's algorithm then takes those of its
 * convolution, and one more, and its FFTs borrow in their turn. */
int64_t symfft_borrowed_rows(int64_t length)
{
    int64_t most = 0;
    int factors[SYMFFT_MAX_FACTORS];
    for (int i = 0, count = symfft_plain_factors(length, factors); i < count; i++) {
        const int64_t p = factors[i], rader = symfft_uses_rader(p) ? symfft_rader_length(p) : 0;
        const int64_t composed = i + 1 < count && !has_twiddled_kernel(p) ? 2 * p : 0;
        most = greater(most, composed + (is_unrolled(p) && !composed ? 0 : p) +
                                 (rader ? rader + 1 + symfft_borrowed_rows(rader) : 0));
    }
    return most;
}

/* The first radix of a list that divides `length`, and does not leave a 2 to make a pass alone. */
static int first_fit(int64_t length, const int *radices)
{
    for (; *radices; radices++) {
        const int64_t rest = length / *radices;
        if (length % *radices == 0 && (rest % 4 != 2 || rest % 3 == 0 || *radices < 8))
            return *radices;
    }
    return (int)symfft_smallest_prime_factor(length);
}

static int factor_by(int64_t length, const int *leaves, const int *others,
                     int factors[SYMFFT_MAX_FACTORS])
{
    const int64_t prime = symfft_largest_prime_factor(length);
    const int last = prime > 7 ? (int)prime : first_fit(length, leaves);
    int count = 0;
    for (int64_t rest = length / last; rest > 1; rest /= factors[count++])
        factors[count] = first_fit(rest, others);
    factors[count] = last;
    return count + 1;
}

/* The last pass has no twiddles, and in a real FFT half the rows: it takes the largest radix. */
static const int LEAVES[] = {16, 15, 12, 10, 9, 8, 7, 6, 5, 4, 0}, OTHERS[] = {8, 6, 5, 4, 7, 9, 0};

int symfft_plain_factors(int64_t length, int factors[SYMFFT_MAX_FACTORS])
{
    return factor_by(length, LEAVES, OTHERS, factors);
}

/* A leaf that spills is still better than a further pass. */
int symfft_complex_factors(int64_t length, int registers, int factors[SYMFFT_MAX_FACTORS])
{
    static const int SMALL_LEAVES[] = {8, 9, 10, 6, 7, 5, 4, 0};
    const bool large = is_unrolled(length) || (registers >= 32 && length != 32 && length != 64);
    return factor_by(length, large ? LEAVES : SMALL_LEAVES, OTHERS, factors);
}
