#include "profile/slabs.h"

#include <stdio.h>
#include <string.h>

#include "profile/fitted.h"

struct parameter symfft_trips_parameter(const struct slabs *slabs, enum trips trips)
{
    struct parameter parameter = {slabs->isa, slabs->precision, .value = trips == TRIPS_JOINED};
    (void)snprintf(parameter.name, sizeof parameter.name, PARAMETER_JOIN "%s_%zux%zu_t%d",
                   slabs->swept ? "sweeps" : "axes", slabs->points, slabs->count, slabs->threads);
    return parameter;
}

enum trips symfft_parameter_trips(const struct parameter *parameter)
{
    if (!parameter || strncmp(parameter->name, PARAMETER_JOIN, strlen(PARAMETER_JOIN)) != 0)
        return TRIPS_AUTO;
    return parameter->value > 0 ? TRIPS_JOINED : TRIPS_APART;
}

enum trips symfft_table_trips(const struct profile *profile, const struct slabs *slabs)
{
    const struct parameter key = symfft_trips_parameter(slabs, TRIPS_AUTO);
    return symfft_parameter_trips(
        symfft_table_parameter(profile, key.isa, key.precision, key.name));
}
