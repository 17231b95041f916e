/* What every path produces: for each direction, a flat list of calls that transforms a group of
 * sequences. They go to the kernels of kernels/sequence.h, or to a program. Running out of memory is remembered, not returned. */
#ifndef SYMFFT_ALGORITHM_SCRIPT_H
#define SYMFFT_ALGORITHM_SCRIPT_H

#include "algorithm/builder.h"
#include "algorithm/transform.h"
#include "kernels/sequence.h"

/** Beside enum space, a script knows the imaginary parts of split arrays. */
enum { SPACE_INPUT_IMAGINARY = SPACE_COUNT, SPACE_OUTPUT_IMAGINARY, SCRIPT_SPACES };

/** In the script's scratch, or in the caller's sequence. */
struct place {
    int space;
    ptrdiff_t offset; /* bytes */
};

struct kernel_call {
    sequence_kernel *run;
    const void *how;
    struct place from, to;
};

/** Zero but for its first three fields, it is empty. */
struct script {
    symfft_precision precision;
    ptrdiff_t
        group; /* the most sequences that it will run on at once; 0 on the paths that take tiles */
    /* The threads that may share one sequence, and those of them for which some call has found work. */
    int team, busy;
    struct buffer calls[2]; /* by direction */
    struct buffer codes;    /* they own the tables of the calls */
    size_t scratch_bytes;
    bool failed;
};

/** One direction of a transform, and where its two sides are. */
struct placed_transform {
    struct transform transform;
    struct place sides[2];
};

static inline struct place start_of(enum side side)
{
    return (struct place){side == SIDE_IN ? SPACE_INPUT : SPACE_OUTPUT, 0};
}

static inline struct place imaginary_start_of(enum side side)
{
    return (struct place){side == SIDE_IN ? SPACE_INPUT_IMAGINARY : SPACE_OUTPUT_IMAGINARY, 0};
}

static inline struct place beyond(const struct script *script, struct place place,
                                  ptrdiff_t elements)
{
    return (struct place){place.space,
                          place.offset + elements * (ptrdiff_t)element_size(script->precision)};
}

/** New scratch, which begins on a cache line. */
struct place symfft_script_scratch(struct script *script, size_t bytes);

/** Append a call. A copy of `size` bytes of `how` becomes one of the builder's tables. */
void symfft_script_call(struct script *script, struct builder *b, enum direction direction,
                        struct kernel_call call, size_t size);

/** Finish a builder, and keep its code. */
void symfft_script_keep(struct script *script, struct builder *b);

static inline size_t script_length(const struct script *script, enum direction direction)
{
    return script->calls[direction].size / sizeof(struct kernel_call);
}

size_t symfft_script_bytes(const struct script *script);
void symfft_script_free(struct script *script);

/** On `count` sequences, which lie `steps` bytes apart in each space. `halves`
 *  is how much to prefetch of the `count` that follow. */
static inline void run_script(const struct script *script, enum direction direction,
                              char *const bases[], ptrdiff_t count, const ptrdiff_t steps[],
                              int halves)
{
    const struct kernel_call *call = script->calls[direction].data;
    const struct kernel_call *end =
        (const void *)((const char *)call + script->calls[direction].size);
    do {
        const int from = call->from.space, to = call->to.space, array = from ? from : to;
        const struct group group = {count,
                                    steps[from],
                                    steps[to],
                                    {count * steps[array], array ? halves : 0},
                                    bases[SPACE_SCRATCH],
                                    1};
        call->run(call->how, bases[from] + call->from.offset, bases[to] + call->to.offset, &group);
    } while (++call < end);
}

static inline void run_script_once(const struct script *script, enum direction direction,
                                   const void *in, void *out, void *scratch, int threads)
{
    char *const bases[] = {scratch, (char *)in, out};
    const struct group group = {.count = 1,
                                .threads = threads < script->busy ? threads : script->busy};
    const struct kernel_call *call = script->calls[direction].data;
    for (const struct kernel_call *end = call + script_length(script, direction); call < end;
         call++)
        call->run(call->how, bases[call->from.space] + call->from.offset,
                  bases[call->to.space] + call->to.offset, &group);
}

#endif
