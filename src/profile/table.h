/* The contents of a profile. docs/tuning.md defines the file that holds them. */
#ifndef SYMFFT_PROFILE_TABLE_H
#define SYMFFT_PROFILE_TABLE_H

#include "cost/model.h"

#define PROFILE_FORMAT "symfft-profile-1"

enum {
    PROFILE_MAX_BYTES = 16 << 20,
    PROFILE_MAX_ROWS = 30000,    /* timings and parameters together */
    PROFILE_MAX_COUNT = 1 << 30, /* of a batch or a stride */
    PROFILE_WORD_SIZE = 40,
    PROFILE_CPU_SIZE = 96,
    PROFILE_REASON_SIZE = 400,
    PROFILE_FEW_SEQUENCES = 8 /* batches below this and from it up never share a choice */
};

/** The columns, in the order of a new file. The last one is required, so that a row that is cut
 *  short is always noticed. */
enum column {
    COLUMN_RECORD,
    COLUMN_KIND,
    COLUMN_N,
    COLUMN_BATCH,
    COLUMN_PRECISION,
    COLUMN_LAYOUT,
    COLUMN_STRIDE,
    COLUMN_COMPONENTS,
    COLUMN_ISA,
    COLUMN_PATH,
    COLUMN_FACTORS,
    COLUMN_TILE,
    COLUMN_PREFETCH,
    COLUMN_NS, /* from here to COLUMN_PARAMETER, the figures of a timing */
    COLUMN_UNTUNED_NS,
    COLUMN_COMPACT_NS, /* one for each path */
    COLUMN_PREPOST_NS,
    COLUMN_SPLIT_NS,
    COLUMN_MATRIX_NS,
    COLUMN_CHIRP_NS,
    COLUMN_ERROR,
    COLUMN_COMPACT_ERROR,
    COLUMN_PREPOST_ERROR,
    COLUMN_SPLIT_ERROR,
    COLUMN_MATRIX_ERROR,
    COLUMN_CHIRP_ERROR,
    COLUMN_SPILLS,
    COLUMN_L2_BYTES,
    COLUMN_L3_BYTES,
    COLUMN_MEMORY_BYTES,
    COLUMN_COUNTED_L2_BYTES,
    COLUMN_COUNTED_L3_BYTES,
    COLUMN_COUNTED_MEMORY_BYTES,
    COLUMN_REPLAYED_L2_BYTES,
    COLUMN_REPLAYED_L3_BYTES,
    COLUMN_REPLAYED_MEMORY_BYTES,
    COLUMN_MEMORY_NS,
    COLUMN_PASS_NS,
    COLUMN_FORWARD_SHARE,
    COLUMN_IN_PLACE_SHARE,
    COLUMN_THREADS,
    COLUMN_BUSY_CORES,
    COLUMN_PARAMETER,
    COLUMN_VALUE,
    COLUMN_CPU,
    COLUMN_CPU_NAME,
    COLUMN_LIBRARY,
    COLUMN_FORMAT,
    COLUMN_COUNT
};

_Static_assert(COLUMN_ERROR - COLUMN_UNTUNED_NS == PATH_COUNT &&
                   COLUMN_SPILLS - COLUMN_ERROR == PATH_COUNT,
               "each path has a time and an error");

/** A figure that was not measured. Not NaN, since callers may trap on comparisons with that. */
#define NO_FIGURE (-1.0)

/** Where a row came from. */
struct origin {
    char library[PROFILE_WORD_SIZE];
    int line;
};

struct timing {
    struct problem problem;
    struct choice choice;
    double figures[COLUMN_PARAMETER]; /* by column, from COLUMN_NS */
    struct origin origin;
};

/** One number of a fitted model. */
struct parameter {
    symfft_isa isa;
    symfft_precision precision;
    char name[PROFILE_WORD_SIZE];
    double value;
    struct origin origin;
};

/** A row that only a later release can use. It is passed over, and kept. */
struct later_row {
    char *cells; /* one for each column, each with its terminator */
    int line;
};

/** Zero is the empty profile. */
struct profile {
    char cpu[PROFILE_CPU_SIZE];
    char cpu_name[PROFILE_CPU_SIZE];      /* free text */
    char addition[2 * PROFILE_WORD_SIZE]; /* the first column or row that was passed over, or "" */
    struct timing *timings;
    size_t timing_count;
    struct parameter *parameters;
    size_t parameter_count;
    struct later_row *later_rows;
    size_t later_count;
    char later_reason[PROFILE_REASON_SIZE]; /* why the first of those is not understood */
    int first_line;                         /* of any row */
};

static inline size_t row_count(const struct profile *profile)
{
    return profile->timing_count + profile->parameter_count + profile->later_count;
}

/** Spellings in files and on the command line. Each list ends with NULL. */
extern const char *const symfft_column_names[], *const symfft_precision_names[];
extern const char *const symfft_layout_names[], *const symfft_prefetch_names[];

/** Append a copy. @return false if memory is short. */
bool symfft_table_add_timing(struct profile *profile, const struct timing *timing);
bool symfft_table_add_parameter(struct profile *profile, const struct parameter *parameter);
bool symfft_table_add_later_row(struct profile *profile, const struct later_row *row);

/** Release the rows, and leave the empty profile. */
void symfft_table_clear(struct profile *profile);

/** Orders for qsort(): timings by their problems, parameters by model and name. */
int symfft_timing_order(const void *left, const void *right);
int symfft_parameter_order(const void *left, const void *right);

/** Put the rows in those orders, which the three look-ups below rely on. */
void symfft_table_sort(struct profile *profile);

/** The timing of exactly this problem, or NULL. */
const struct timing *symfft_table_timing(const struct profile *profile,
                                         const struct problem *problem);

/** The timing whose choice serves `problem` under `cap` on this CPU, or NULL: the nearest batch among
 *  those of its own stride, or else among those of none. */
const struct timing *symfft_table_nearest(const struct profile *profile,
                                          const struct problem *problem, symfft_isa cap);

const struct parameter *symfft_table_parameter(const struct profile *profile, symfft_isa isa,
                                               symfft_precision precision, const char *name);

#endif
