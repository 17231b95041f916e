#include "peers/pass.h"

#include <stdint.h>

void flip_lowest_bits(void *array, size_t bytes)
{
    uint64_t *words = array;
    for (size_t i = 0; i < bytes / sizeof *words; i++)
        words[i] ^= words[i] != 0; /* a zero would become subnormal */
}
