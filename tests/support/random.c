#include "support/random.h"

uint64_t random_bits(struct random *random)
{
    random->state += 0x9e3779b97f4a7c15U;
    uint64_t bits = random->state;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

size_t random_below(struct random *random, size_t count) { return random_bits(random) % count; }

double random_real(struct random *random)
{
    return (double)(random_bits(random) >> 11) * 0x1p-52 - 1;
}

void random_fill_f64(struct random *random, double values[], size_t count)
{
    for (size_t i = 0; i < count; i++)
        values[i] = random_real(random);
}

void random_fill_f32(struct random *random, float values[], size_t count)
{
    for (size_t i = 0; i < count; i++)
        values[i] = (float)random_real(random);
}
