/* A batch of one-dimensional transforms, and a way to compute it. The cost model, a profile and
 * the caller's options each speak in these terms. */
#ifndef SYMFFT_COST_CHOICE_H
#define SYMFFT_COST_CHOICE_H

#include <stdbool.h>
#include <symfft.h>

#include "algorithm/kind.h"
#include "common/integers.h"
#include "common/sizes.h"

enum layout {
    LAYOUT_BATCH,     /* a batch axis is contiguous: passes read and write the array itself */
    LAYOUT_TRANSFORM, /* none is: tiles are transposed or gathered into scratch and back */
    LAYOUT_COUNT
};

/** The forward transform of `kind`. The backward one, whose tree has the same shape, follows it. */
struct problem {
    symfft_kind kind;
    size_t n;
    size_t sequences;
    symfft_precision precision;
    enum layout layout;
    int components; /* if not 0, so many sequences are interleaved, and share each lane of a staged tile */
    /* From one value of a sequence to the next; if that is 1, from one sequence to the next. It is 0
     * for a dense array of two axes. */
    size_t stride;
};

/** The reals of one sequence. */
static inline size_t reals_in(const struct problem *problem)
{
    return problem->n * (size_t)parts_of(problem->kind);
}

static inline size_t value_bytes(const struct problem *problem)
{
    return element_size(problem->precision) * (size_t)parts_of(problem->kind);
}

/** From one value of a sequence to the next, in a contiguous batch. */
static inline size_t value_stride(const struct problem *problem)
{
    return problem->stride ? problem->stride : problem->sequences;
}

static inline double array_bytes(const struct problem *problem)
{
    return (double)problem->n * (double)problem->sequences * (double)value_bytes(problem);
}

enum { MODEST_TILE_BYTES = 64 << 20 };

/** Whether scratch rows that are `pitch` elements apart take little room, or little beside the array. */
static inline bool is_modest(const struct problem *problem, int64_t pitch)
{
    const int64_t bytes = pitch * (int64_t)(problem->n * value_bytes(problem));
    return bytes <= MODEST_TILE_BYTES || 4 * (size_t)pitch <= problem->sequences;
}

/** Whether to fetch the caller's data ahead of the kernels. It has no bearing on the bits. In a tile of
 *  a contiguous batch, a butterfly fetches the next one's rows, or else a *near* part of its own. */
enum prefetch { PREFETCH_AUTO, PREFETCH_OFF, PREFETCH_ON, PREFETCH_NEAR };

/** Each field means what the option of the same name does, and none is left to its default.
 *  `prefetch` has no option. */
struct choice {
    symfft_isa isa;
    symfft_path path;
    int tile;
    int factor_count;
    int factors[SYMFFT_MAX_FACTORS];
    enum prefetch prefetch;
};

enum { PATH_COUNT = SYMFFT_PATH_CHIRP + 1 };

/** The others take one sequence at a time. */
static inline bool takes_tiles(symfft_path path) { return path < SYMFFT_PATH_SPLIT; }

/** How many of so many sequences of n reals go through such a path together. They and their scratch stay in L1. */
static inline ptrdiff_t group_size(size_t n, symfft_precision precision, size_t sequences)
{
    enum { GROUP_BYTES = 8 << 10 };
    return (ptrdiff_t)greater(1, lesser(sequences, GROUP_BYTES / (n * element_size(precision))));
}

/** By symfft_path, and then NULL. */
extern const char *const symfft_path_names[PATH_COUNT + 1];

enum { LARGE_PRIME = 1 << 12 }; /* from there on, Rader's tables are worth avoiding */

/** Whether a path that can compute the problem has any chance to be the fastest. */
bool symfft_is_promising(symfft_path path, const struct problem *problem, symfft_isa isa);

/** What the factors of `path` multiply to; 0 if the path cannot compute this kind and length. */
size_t symfft_path_length(symfft_path path, symfft_kind kind, size_t n);

/** Why the factors of a choice are not a factoring of `length` for its path, or NULL if they are. */
const char *symfft_factors_flaw(const struct choice *choice, size_t length);

/** Whether 32-bit offsets reach all the scratch rows of a transform of n reals, `pitch` elements
 *  apart. There are under 4n on either side of row 0, and padding may double a pitch. */
static inline bool pitch_is_in_reach(size_t n, int64_t pitch)
{
    return (int64_t)n * pitch <= INT32_MAX / 8 + 1;
}

/** The rows of the longest tile that a well-formed choice has, and their width in elements. */
struct tile_size {
    int64_t rows, width;
};
struct tile_size symfft_tile_size(const struct problem *problem, const struct choice *choice);

/** Why the library must not take `choice` on a profile's word, or NULL if it may: the choice has
 *  to be well formed, inside the accuracy bound and modest in scratch. Whether this CPU has its
 *  instruction set is a separate question. */
const char *symfft_choice_flaw(const struct problem *problem, const struct choice *choice);

#endif
