#include "common/integers.h"

#include <stdbool.h>

int64_t symfft_smallest_prime_factor(int64_t n)
{
    if (n % 2 == 0)
        return 2;
    for (int64_t d = 3; d * d <= n; d += 2) {
        if (n % d == 0)
            return d;
    }
    return n;
}

/* Planning asks often, and division by a constant is a multiplication. */
int64_t symfft_largest_prime_factor(int64_t n)
{
    int64_t prime = n > 1 ? 2 : 1;
    n >>= n > 0 ? __builtin_ctzll((uint64_t)n) : 0;
    for (; n > 1 && n % 3 == 0; n /= 3)
        prime = 3;
    for (; n > 1 && n % 5 == 0; n /= 5)
        prime = 5;
    for (; n > 1; n /= prime)
        prime = symfft_smallest_prime_factor(n);
    return prime;
}

int64_t symfft_next_product(int64_t n, const int primes[3])
{
    int64_t best = INT64_MAX;
    for (int64_t a = 1; a < best; a *= primes[2]) {
        for (int64_t b = a; b < best; b *= primes[1]) {
            int64_t product = b;
            while (product < n)
                product *= primes[0];
            best = lesser(best, product);
        }
    }
    return best;
}

static int64_t power_mod(int64_t base, int64_t exponent, int64_t modulus)
{
    int64_t result = 1;
    for (; exponent > 0; exponent /= 2, base = base * base % modulus) {
        if (exponent % 2)
            result = result * base % modulus;
    }
    return result;
}

static bool generates(int64_t candidate, int64_t prime)
{
    for (int64_t rest = prime - 1; rest > 1;) {
        const int64_t factor = symfft_smallest_prime_factor(rest);
        if (power_mod(candidate, (prime - 1) / factor, prime) == 1)
            return false;
        rest /= factor;
    }
    return true;
}

int64_t symfft_primitive_root(int64_t prime)
{
    int64_t root = 2;
    while (!generates(root, prime))
        root++;
    return root;
}
