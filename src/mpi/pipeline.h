/* A route made ready to run: the transforms of each stage, and the exchanges between stages.
 *
 * Stages alternate between two work arrays. The first transform reads the caller's array and writes
 * where the first exchange sends from, and the last does the reverse, so nothing is ever packed. */
#ifndef SYMFFT_MPI_PIPELINE_H
#define SYMFFT_MPI_PIPELINE_H

#include "common/text.h"
#include "ledger/ledger.h"
#include "mpi/exchange.h"
#include "mpi/route.h"
#include "poisson/lines/lines.h"

/** The arrays that data pass through. The last two are the caller's. */
enum store { STORE_EVEN, STORE_ODD, STORE_SAMPLES, STORE_RESULT, STORE_COUNT };
enum { WORK_ARRAYS = 2 };

struct place {
    enum store store;
    struct box box;
};

struct mpi_stage {
    axis_set transformed;
    struct place before, after; /* the same, if nothing happens in this stage */
    symfft_plan *plan;          /* NULL if so, or if this rank's box is empty */
    struct exchange *onward;    /* NULL in the last stage */
};

struct pipeline {
    int stages;
    struct mpi_stage stage[MAX_STAGES];
    symfft_precision precision;
    int threads;                    /* as in symfft_options */
    size_t points;                  /* in this rank's largest box */
    size_t work_bytes[WORK_ARRAYS]; /* these may be raised until the pipeline is reserved */
    size_t scratch_bytes;
    void *work[WORK_ARRAYS];
    struct pool *pool;
    struct account *account; /* NULL unless the ledger is kept */
};

struct pipeline_job {
    symfft_kind kinds[AXES];
    symfft_options options;
    /* The caller's array for the result of the last stage. NULL leaves that in a work array, and
     * has the first stage work in STORE_RESULT instead, which is then laid out as the samples. */
    const struct box *result;
};

/** The state of one call. */
struct mpi_run {
    void *store[STORE_COUNT];
    int threads;
    int64_t began; /* by the ledger's clock */
    void *scratch[SYMFFT_MAX_THREADS];
};

static inline void raise_to(size_t *size, size_t least) { *size = greater(*size, least); }

static inline const symfft_options *or_defaults(const symfft_options *options)
{
    static const symfft_options DEFAULTS;
    return options ? options : &DEFAULTS;
}

/** Local. `pipeline` starts as zeros, and is to be released whatever this returns. */
symfft_status symfft_pipeline_plan(struct pipeline *pipeline, const struct domain *domain,
                                   const struct route *route, const struct pipeline_job *job);

/** symfft_lines_create(), with room for them in the pipeline's scratch. An empty box has none. */
symfft_status symfft_pipeline_add_lines(struct pipeline *pipeline, struct lines **lines,
                                        const struct grid *grid, symfft_precision precision,
                                        const struct box *box, int axis,
                                        const symfft_options *options);

/** Collective: unless some rank's `status` is an error, allocate the work arrays and connect the
 *  exchanges. All ranks return the same status. */
symfft_status symfft_pipeline_reserve(struct pipeline *pipeline, const struct team *team,
                                      symfft_status status);
void symfft_pipeline_release(struct pipeline *pipeline);

/** Take the scratch for a call in `precision`. Local. Whatever it returns, the run is to be ended. */
symfft_status symfft_run_begin(struct mpi_run *run, const struct pipeline *pipeline,
                               symfft_precision precision);
void symfft_run_end(struct mpi_run *run);

/** Enter a call that has succeeded in the pipeline's account, if it has one. */
void symfft_run_charge(const struct mpi_run *run, const struct pipeline *pipeline,
                       enum direction direction, const void *in, const void *out);

/** symfft_lines_check(), where `lines` may be NULL. */
symfft_status symfft_run_check_lines(const struct mpi_run *run, const struct lines *lines,
                                     double lambda);

/** Collective: go from STORE_SAMPLES to the end of stage `last`, or from there back. */
symfft_status symfft_pipeline_forward(const struct pipeline *pipeline, int last,
                                      const struct mpi_run *run);
symfft_status symfft_pipeline_backward(const struct pipeline *pipeline, int last,
                                       const struct mpi_run *run);

/** One line for each step up to the end of stage `last`. */
void symfft_pipeline_describe(const struct pipeline *pipeline, int last, struct text *text);

/** Open its account, with the shape so far and the lines that describe the whole. */
void symfft_pipeline_announce(struct pipeline *pipeline, enum subject subject, struct text *shape,
                              const char *steps);

#endif
