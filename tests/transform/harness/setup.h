/* A transform to try: what to plan, and where its arrays lie. */
#ifndef TESTS_TRANSFORM_HARNESS_SETUP_H
#define TESTS_TRANSFORM_HARNESS_SETUP_H

#include <stdbool.h>
#include <symfft.h>

#include "support/guard.h"
#include "support/random.h"

#define FOR_EACH_KIND(kind) for (symfft_kind kind = SYMFFT_RFFT; (kind) <= SYMFFT_DST8; (kind)++)

enum way { FORTH, BACK };

enum storage {
    BATCH_CONTIGUOUS,
    TRANSFORM_CONTIGUOUS,
    NEITHER_CONTIGUOUS, /* and both strides are negative */
    STORAGE_COUNT
};

struct setup {
    symfft_precision precision;
    int rank;
    symfft_axis axes[SYMFFT_MAX_RANK];
    symfft_options options;
    bool in_place;
    enum guard_side guard; /* the end of each array that is near a guard page */
    size_t margin;         /* elements between that end and the page */
    bool direct_sums;      /* judge by the direct sums, however long the axes */
};

/** Axis 0 is transformed, and axis 1 is the batch. There is a gap after each contiguous run. */
struct setup batch_setup(symfft_kind kind, size_t n, size_t sequences, enum storage storage);

/** Any number of axes of any kinds, with halos, in any order and direction. */
struct setup random_setup(struct random *random);

/** The product of the lengths of the transformed axes, of the batch axes, and of all. */
size_t block_size(const struct setup *setup);
size_t block_count(const struct setup *setup);
size_t element_count(const struct setup *setup);

/** The length of a `kind` whose period is `period`; 0 if there is none. */
size_t length_for_period(symfft_kind kind, size_t period);

/** RFFT and types I-IV. */
bool is_classical(symfft_kind kind);

/** Step `setup` through both precisions on each instruction set of this CPU, or on the one that
 *  SYMFFT_TEST_ISA names: `while (next_target(&setup))`, from options.isa = SYMFFT_ISA_AUTO. */
bool next_target(struct setup *setup);

/** For the cases of a dense sweep: always true, unless SYMFFT_TEST_SAMPLE is k. Then it is true once
 *  in each k calls, at a place that is random, but the same in every run. */
bool is_sampled(void);

symfft_plan *plan_setup(const struct setup *setup);

/** The setup and its plan, for a failure's message. The next call overwrites the text. */
const char *setup_text(const struct setup *setup);

/** Fail unless the description of the setup's plan contains `text`. */
void assert_described(const struct setup *setup, const char *text);

#endif
