/* The machine under test, with its models. */
#ifndef TUNE_SEARCH_TUNER_H
#define TUNE_SEARCH_TUNER_H

#include "machine/topology.h"
#include "search/calibrate.h"
#include "search/space.h"

/** How hard to try. */
struct effort {
    double seconds;         /* for all problems together ... */
    double problem_seconds; /* ... and at most for one */
    double model_seconds;   /* ... and at most for calibrating one model */
    int samples, rounds;    /* for each problem of a calibration */
    bool reuse_models;      /* those that this version of the library has saved */
};

extern const struct effort QUICK_EFFORT, FULL_EFFORT;

struct tuner {
    const struct effort *effort;
    const struct profile *saved;
    struct profile results; /* not yet saved */
    struct topology topology;
    struct caches caches; /* zero until a calibration needs them */
    bool ready[2];        /* by precision */
    struct model models[2][ISA_LIMIT];
};

/** Pin this thread. `saved` must outlive the tuner. */
void tuner_start(struct tuner *tuner, const struct effort *effort, const struct profile *saved);
void tuner_finish(struct tuner *tuner);

/** The models of a precision, by instruction set. The first call may calibrate them, and then adds
 *  them to the results. */
const struct model *tuner_models(struct tuner *tuner, symfft_precision precision);

#endif
