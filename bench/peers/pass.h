/* One read and one write of an array, in the widest vectors that this CPU has. */
#ifndef BENCH_PEERS_PASS_H
#define BENCH_PEERS_PASS_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Of every 8 bytes. That changes a double, or every other float, by an ulp. */
void flip_lowest_bits(void *array, size_t bytes);

#ifdef __cplusplus
}
#endif

#endif
