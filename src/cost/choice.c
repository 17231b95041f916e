#include "cost/choice.h"

#include "algorithm/kind.h"
#include "algorithm/radix.h"
#include "common/integers.h"
#include "dispatch/isa.h"

enum {
    /* The error of type I's running sum grows as sqrt(n), and soon passes the accuracy bound. */
    LONGEST_RUNNING_SUM = 16,
    LONG_SEQUENCE = 1 << 12 /* from here on, a tile may be too large for the caches */
};

const char *const symfft_path_names[PATH_COUNT + 1] = {
    [SYMFFT_PATH_AUTO] = "auto",       [SYMFFT_PATH_COMPACT] = "compact",
    [SYMFFT_PATH_PREPOST] = "prepost", [SYMFFT_PATH_SPLIT] = "split",
    [SYMFFT_PATH_MATRIX] = "matrix",   [SYMFFT_PATH_CHIRP] = "chirp"};

const char *symfft_path_name(symfft_path path)
{
    return (unsigned)path < PATH_COUNT ? symfft_path_names[path] : NULL;
}

/* Rader's tables take some 200 bytes for each unit of a prime, and time to match, so several sequences
 * or subsequences must share them. Tiles are best for a contiguous batch, unless it cannot fill them
 * or the caches hold them. */
bool symfft_is_promising(symfft_path path, const struct problem *problem, symfft_isa isa)
{
    enum { LEAST_SEQUENCES = 4, LEAST_SUBSEQUENCES = 16 };
    const size_t lanes = (size_t)symfft_kernels(isa, problem->precision)->lanes, n = problem->n;
    const int64_t prime = symfft_largest_prime_factor((int64_t)symfft_period(problem->kind, n));
    if (takes_tiles(path) && !is_modest(problem, (int64_t)lanes))
        return false;
    if (takes_tiles(path))
        return problem->sequences >= LEAST_SEQUENCES ||
               prime < (problem->sequences > 1 ? 16 * LARGE_PRIME : LARGE_PRIME);
    if (problem->layout == LAYOUT_BATCH && problem->sequences >= 2 * lanes && n < LONG_SEQUENCE &&
        prime < LARGE_PRIME)
        return false;
    if (path == SYMFFT_PATH_MATRIX)
        return n <= lanes * 2 * MATRIX_VECTORS;
    if (path == SYMFFT_PATH_SPLIT)
        return prime < LARGE_PRIME || (int64_t)n / prime >= LEAST_SUBSEQUENCES;
    return !is_unrolled(prime);
}

size_t symfft_path_length(symfft_path path, symfft_kind kind, size_t n)
{
    const size_t period = symfft_period(kind, n);
    switch (period ? path : SYMFFT_PATH_AUTO) {
    case SYMFFT_PATH_COMPACT:
    case SYMFFT_PATH_CHIRP:
        return period;
    case SYMFFT_PATH_PREPOST:
        return kind != SYMFFT_RFFT && period % 2 == 0 ? period / 2 : 0;
    case SYMFFT_PATH_SPLIT:
        return symfft_smallest_prime_factor((int64_t)period) < (int64_t)period ? period : 0;
    case SYMFFT_PATH_MATRIX:
        return n <= MAX_MATRIX_LENGTH ? period : 0;
    default:
        return 0;
    }
}

struct tile_size symfft_tile_size(const struct problem *problem, const struct choice *choice)
{
    if (choice->path != SYMFFT_PATH_SPLIT)
        return (struct tile_size){takes_tiles(choice->path) ? (int64_t)problem->n : 1,
                                  choice->tile};
    const int64_t longer = greater(choice->factors[0], choice->factors[1]);
    const int64_t shorter = lesser(choice->factors[0], choice->factors[1]);
    return (struct tile_size){longer, lesser(choice->tile, shorter)};
}

const char *symfft_factors_flaw(const struct choice *choice, size_t length)
{
    if (choice->factor_count < 1 || choice->factor_count > SYMFFT_MAX_FACTORS)
        return "there are no factors, or too many";
    if (length == 1 && choice->factor_count == 1 && choice->factors[0] == 1)
        return NULL;
    if (choice->path == SYMFFT_PATH_SPLIT && choice->factor_count != 2)
        return "the split path takes two factors";
    if (choice->path > SYMFFT_PATH_SPLIT && choice->factor_count != 1)
        return "the matrix and chirp paths take one factor";
    for (int i = 0; i < choice->factor_count; i++) {
        const int factor = choice->factors[i];
        if (factor < 2)
            return "a factor is less than 2";
        if (length % (size_t)factor != 0)
            return "the factors do not multiply to the length";
        if (takes_tiles(choice->path) && !symfft_is_radix((size_t)factor))
            return "a factor is neither prime nor a radix with a kernel";
        length /= (size_t)factor;
    }
    return length == 1 ? NULL : "the factors do not multiply to the length";
}

const char *symfft_choice_flaw(const struct problem *problem, const struct choice *choice)
{
    if (choice->isa == SYMFFT_ISA_AUTO || !symfft_isa_name(choice->isa))
        return "the instruction set is unknown";
    const size_t length = symfft_path_length(choice->path, problem->kind, problem->n);
    if (length == 0)
        return "the path cannot compute this kind and length";
    const char *flaw = symfft_factors_flaw(choice, length);
    if (flaw)
        return flaw;
    if (choice->tile < 1 || choice->tile > SYMFFT_MAX_TILE)
        return "the tile is out of range";
    const struct tile_size tile = symfft_tile_size(problem, choice);
    if (tile.rows * greater(tile.width * (int64_t)element_size(problem->precision), CACHE_LINE) >
        MODEST_TILE_BYTES)
        return "the tile needs too much scratch";
    const bool type1 = problem->kind == SYMFFT_DCT1 || problem->kind == SYMFFT_DST1;
    if (choice->path == SYMFFT_PATH_PREPOST && type1 && length > LONGEST_RUNNING_SUM)
        return "type I's pre/post path is not accurate enough at this length";
    return NULL;
}
