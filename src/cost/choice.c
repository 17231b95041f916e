#include "cost/choice.h"

#include "algorithm/kind.h"
#include "common/integers.h"
#include "kernels/sequence.h"

const char *const symfft_path_names[PATH_COUNT + 1] = {
    [SYMFFT_PATH_AUTO] = "auto",       [SYMFFT_PATH_COMPACT] = "compact",
    [SYMFFT_PATH_PREPOST] = "prepost", [SYMFFT_PATH_SPLIT] = "split",
    [SYMFFT_PATH_MATRIX] = "matrix",   [SYMFFT_PATH_CHIRP] = "chirp"};

const char *symfft_path_name(symfft_path path)
{
    return (unsigned)path < PATH_COUNT ? symfft_path_names[path] : NULL;
}

size_t symfft_path_length(symfft_path path, symfft_kind kind, size_t n)
{
    const size_t period = symfft_period(kind, n);
    switch (period ? path : SYMFFT_PATH_AUTO) {
    case SYMFFT_PATH_COMPACT:
    case SYMFFT_PATH_CHIRP:
        return period;
    case SYMFFT_PATH_PREPOST:
        return !is_periodic(kind) && period % 2 == 0 ? period / 2 : 0;
    case SYMFFT_PATH_SPLIT:
        return symfft_smallest_prime_factor((int64_t)period) < (int64_t)period ? period : 0;
    case SYMFFT_PATH_MATRIX:
        return n * (size_t)parts_of(kind) <= MAX_MATRIX_LENGTH ? period : 0;
    default:
        return 0;
    }
}

struct tile_size symfft_tile_size(const struct problem *problem, const struct choice *choice)
{
    if (choice->path != SYMFFT_PATH_SPLIT)
        return (struct tile_size){takes_tiles(choice->path) ? (int64_t)reals_in(problem) : 1,
                                  choice->tile};
    const int64_t longer = greater(choice->factors[0], choice->factors[1]);
    const int64_t shorter = lesser(choice->factors[0], choice->factors[1]);
    return (struct tile_size){longer * parts_of(problem->kind), lesser(choice->tile, shorter)};
}
