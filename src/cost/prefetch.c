#include "cost/prefetch.h"

#include "cost/microarchitecture.h"
#include "dispatch/isa.h"

/* On a Xeon, prefetching loses 5 to 15% on arrays below this many times L2, and gains up to half on
 * arrays of twice as much. */
enum { NEAR_L2_SIZES = 4 };

int symfft_sets_reached(const struct processor *cpu, const struct problem *problem, int64_t apart)
{
    const size_t bytes = value_stride(problem) * value_bytes(problem) * (size_t)apart;
    int sets = 1;
    while (sets < cpu->l1_sets && bytes * (size_t)sets % ((size_t)cpu->l1_sets * CACHE_LINE) != 0)
        sets *= 2;
    return sets;
}

static bool is_well_beyond_l2(const struct processor *cpu, const struct problem *problem)
{
    return array_bytes(problem) > NEAR_L2_SIZES * cpu->cache_bytes[1];
}

bool symfft_is_far(const struct processor *cpu, const struct problem *problem)
{
    return l3_is_fast(cpu) ? array_bytes(problem) > cpu->cache_bytes[2]
                           : is_well_beyond_l2(cpu, problem);
}

/* The hardware cannot foresee a tile that takes one vector of each row. Such a tile would lose half
 * its speed if other cores took its share of L3, so it does not rely on that. */
enum prefetch symfft_prefetching(const struct processor *cpu, const struct problem *problem,
                                 const struct choice *choice, bool apart)
{
    const struct microarchitecture *design = symfft_microarchitecture(cpu);
    struct problem arrays = *problem;
    arrays.sequences *= apart ? 2 : 1;
    if (choice->prefetch != PREFETCH_AUTO)
        return choice->prefetch;
    if (!can_prefetch_near(problem, choice))
        return !takes_tiles(choice->path) || symfft_is_far(cpu, &arrays) ? PREFETCH_ON
                                                                         : PREFETCH_OFF;
    if (choice->tile <= symfft_kernels(choice->isa, problem->precision)->lanes)
        return is_well_beyond_l2(cpu, &arrays) ? PREFETCH_ON : PREFETCH_OFF;
    if (!symfft_is_far(cpu, &arrays))
        return PREFETCH_OFF;
    return symfft_sets_reached(cpu, problem, 1) == 1 ? design->prefetch_in_one_set
                                                     : design->prefetch;
}
