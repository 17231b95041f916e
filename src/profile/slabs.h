/* Two pieces of work on every slab of an array may share a trip through memory, or take a trip each.
 * Which is faster depends on the CPU, so a profile may say, in a parameter for each size of array. */
#ifndef SYMFFT_PROFILE_SLABS_H
#define SYMFFT_PROFILE_SLABS_H

#include <stdbool.h>
#include <stddef.h>
#include <symfft.h>

enum trips { TRIPS_AUTO, TRIPS_APART, TRIPS_JOINED };

/** Zero if there is nothing to choose. */
struct slabs {
    bool swept; /* the work is a solver's transforms and sweeps, and not the axes of a plan */
    symfft_isa isa;
    symfft_precision precision;
    size_t count, points; /* the latter in each */
    int threads;
};

struct parameter;
struct profile;

/** The parameter that says `trips` of these slabs. */
struct parameter symfft_trips_parameter(const struct slabs *slabs, enum trips trips);

/** What a parameter says; TRIPS_AUTO if it is of another sort, or NULL. */
enum trips symfft_parameter_trips(const struct parameter *parameter);

/** What a sorted profile says of these slabs; TRIPS_AUTO if nothing. */
enum trips symfft_table_trips(const struct profile *profile, const struct slabs *slabs);

#endif
