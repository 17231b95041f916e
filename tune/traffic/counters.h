/* Counting the cache lines that this thread fetches, where the kernel and the hardware allow it. */
#ifndef TUNE_TRAFFIC_COUNTERS_H
#define TUNE_TRAFFIC_COUNTERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** Linux perf events of one type, whose counts add up. */
struct meter {
    uint32_t type;
    int count;
    uint64_t events[3];
};

/** The meter for the lines that come into cache `level` (0 for L1), prefetched ones included, on the
 *  CPU that a profile calls `identity`. It is empty if that is unknown. */
struct meter meter_for(const char *identity, int level);

/** What the meter counts during `work`; negative if it cannot count. */
double meter_read(const struct meter *meter, void (*work)(void *), void *context);

/** Ways to go through an array. Some events miss the lines of one, such as those that are only read. */
enum stream { STREAM_UPDATED, STREAM_READ, STREAM_PREFETCHED, STREAM_COUNT };

/** The lines that are counted in a stream of so many bytes; negative if there is no count. */
typedef double stream_counter(const void *context, enum stream stream, size_t bytes);

/** Whether it counts about one for each line of every stream that a cache of `bytes` cannot hold. */
bool counts_every_stream(stream_counter *count, const void *context, double bytes);

/** The same of a meter. Events change their meaning between CPUs, and virtual machines make up counts. */
bool meter_is_true(const struct meter *meter, double bytes);

#endif
