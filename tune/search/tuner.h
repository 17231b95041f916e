/* The machine under test, with its models. */
#ifndef TUNE_SEARCH_TUNER_H
#define TUNE_SEARCH_TUNER_H

#include "names.h"
#include "search/calibrate.h"
#include "search/search.h"

/** How hard to try. */
struct effort {
    double seconds;         /* for all problems together ... */
    double problem_seconds; /* ... and at most for one */
    double model_seconds;   /* ... and at most for calibrating one model */
    int samples, rounds;    /* for each problem of a calibration */
    bool reuse_models;      /* those that this version of the library has saved */
};

extern const struct effort QUICK_EFFORT, FULL_EFFORT, QUICK_PROGRAM_EFFORT, FULL_PROGRAM_EFFORT;

struct tuner {
    const struct effort *effort;
    const struct profile *saved;
    struct profile results; /* not yet saved */
    struct topology topology;
    struct machine machine; /* its caches are zero until the first models are asked for */
    bool ready[2];          /* by precision */
    struct model models[2][ISA_LIMIT];
    struct fit_quality {
        double error, weight; /* as in struct fitted */
    } fits[2][ISA_LIMIT];
};

/** How the cores are used: plans on several `threads` keep the tuner from being pinned, and under
 *  `load` every core does the work that is timed. */
struct cores {
    bool threads, load;
};

/** `saved` must outlive the tuner. */
void tuner_start(struct tuner *tuner, const struct effort *effort, struct cores cores,
                 const struct profile *saved);
void tuner_finish(struct tuner *tuner);

/** The models of a precision, by instruction set. The first call may calibrate them, and then adds
 *  them to the results. */
const struct model *tuner_models(struct tuner *tuner, symfft_precision precision);

/** Open the harness and search it, or complain. Always close the harness afterwards. */
bool tuner_search(struct tuner *tuner, const struct job *job, double seconds,
                  struct harness *harness, struct search *search);

/** Add a row to the results, in place of any for the same problem. */
void tuner_keep(struct tuner *tuner, const struct timing *timing);

/** Move the results to the profile at `path`, or complain. */
bool tuner_save(struct tuner *tuner, const char *path);

/** Say which cores and how, as in "x86-amd-epyc-f25-m1, pinned". */
struct label tuner_label(const struct tuner *tuner);

#endif
