/* Why a choice from the options or from a profile cannot be taken. */
#include "algorithm/radix.h"
#include "cost/choice.h"

/* The error of type I's running sum grows as sqrt(n), and soon passes the accuracy bound. */
enum { LONGEST_RUNNING_SUM = 16 };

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
