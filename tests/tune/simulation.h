/* A simulated machine, so that the tuner's decisions can be tested without a real clock. The
 * linker reroutes the tuner's clock and its transforms in double precision. Each transform is
 * computed as usual, and then takes the time and has the fault that the test gives its choice. */
#ifndef TESTS_TUNE_SIMULATION_H
#define TESTS_TUNE_SIMULATION_H

#include "cost/choice.h"
#include "profile/slabs.h"

struct behaviour {
    double ns;    /* for the whole call */
    double fault; /* added to one element of the forward transform */
};

typedef struct behaviour simulation(const struct problem *problem, const struct choice *choice);

void simulate(simulation *behave);

/** How many times as long a plan or a solve takes, by its trips. A solve is not computed. */
extern double slowdowns[TRIPS_JOINED + 1];

/** Which element of the array a fault hits. */
extern size_t faulty_element;

#endif
