/* Counting this thread's cache misses, where the kernel and the hardware allow it. */
#ifndef TUNE_MACHINE_COUNTERS_H
#define TUNE_MACHINE_COUNTERS_H

#include <stdint.h>

/** A Linux perf event. */
struct event {
    uint32_t type;
    uint64_t config;
};

/** The events that count lines fetched from L2, from L3 and from memory. */
extern const struct event CACHE_EVENTS[3];

/** Start counting. @return a counter, or -1 if this machine has no such thing. */
int counter_start(struct event event);

/** Stop and release a counter. @return its count, or -1 if it never ran. */
double counter_finish(int counter);

#endif
