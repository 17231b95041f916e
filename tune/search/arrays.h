/* Memory laid out as a job's arrays are. It holds zeros, which take as long as other normal numbers,
 * and which no number of transforms overflows. */
#ifndef TUNE_SEARCH_ARRAYS_H
#define TUNE_SEARCH_ARRAYS_H

#include "search/job.h"

/** The bytes that one of a job's two layouts covers, as runs in nested loops, the innermost first.
 *  Gaps of less than a cache line count as covered. */
struct footprint {
    ptrdiff_t first, run, span; /* `first` is from the element whose indices are 0 */
    int count;
    struct {
        ptrdiff_t n, step;
    } loops[SYMFFT_MAX_RANK];
};

/** The footprint of the input of `direction`. */
struct footprint footprint_of(const struct job *job, enum direction direction);

typedef void run_visitor(void *context, char *run, size_t bytes);
void footprint_visit(const struct footprint *footprint, char *array, run_visitor *visit,
                     void *context);

enum { MOST_SPANNED_ELEMENTS = 1 << 30 };

/** Some copies of a job's input and output. Those of a sparse layout lie in each other's gaps, as the
 *  strips of a grid do. */
struct arrays {
    char *blocks[2]; /* by the direction that reads it; the first alone serves in place */
    ptrdiff_t origin, pitch, group_pitch;
    size_t count, group; /* of copies, and of those that share a span */
    size_t turn;
};

/** @return false if they span more than the limit, or memory is short. Always close them. */
bool arrays_open(struct arrays *arrays, const struct job *job);
void arrays_close(struct arrays *arrays);

struct operands {
    char *in, *out;
};
struct operands arrays_at(const struct arrays *arrays, size_t copy, int use);

#endif
