#include "search/space.h"

#include <string.h>

#include "algorithm/radix.h"
#include "algorithm/sequence/split.h"
#include "cost/prefetch.h"
#include "dispatch/isa.h"
#include "profile/table.h"
#include "system.h"

enum { WIDEST_SPLIT_TILE = 256 };

size_t space_routes(const struct problem *problem, struct choice routes[MOST_ROUTES])
{
    size_t count = 0;
    for (symfft_isa isa = symfft_best_isa(SYMFFT_ISA_AUTO); isa; isa = symfft_narrower_isa(isa))
        for (symfft_path path = SYMFFT_PATH_COMPACT; path < (symfft_path)PATH_COUNT; path++)
            if (symfft_path_length(path, problem->kind, problem->n) > 0 &&
                symfft_is_promising(path, problem, isa))
                routes[count++] = (struct choice){.isa = isa, .path = path};
    return count;
}

/* The column kernels work on one vector, whatever the tile. */
static bool has_tiles(const struct problem *problem, const struct choice *choice)
{
    if (choice->path != SYMFFT_PATH_SPLIT)
        return takes_tiles(choice->path);
    return !symfft_split_shape(choice->isa, problem->precision, problem->kind, problem->n,
                               choice->factors)
                .column;
}

size_t space_tiles(const struct problem *problem, const struct choice *choice,
                   int tiles[MOST_TILES])
{
    const size_t widest = !has_tiles(problem, choice) ? 1
                          : takes_tiles(choice->path) ? problem->sequences
                                                      : WIDEST_SPLIT_TILE;
    size_t count = 0;
    const int lanes = symfft_kernels(choice->isa, problem->precision)->lanes;
    for (int tile = lanes; tile <= SYMFFT_MAX_TILE; tile *= 2) {
        tiles[count++] = tile;
        if ((size_t)tile >= widest)
            break;
    }
    return count;
}

static void append(struct choices *list, const struct choice *choice)
{
    if (list->count % 256 == 0)
        list->items = resize(list->items, list->count + 256, sizeof *choice);
    list->items[list->count++] = *choice;
}

struct enumeration {
    struct choices list;
    size_t most;
    size_t radices[MAX_UNROLLED_RADIX + SYMFFT_MAX_FACTORS], radix_count; /* rising */
};

static void find_radices(struct enumeration *all, size_t length)
{
    size_t rest = length;
    for (size_t radix = 2; radix <= MAX_UNROLLED_RADIX || rest > 1; radix++) {
        if (radix > MAX_UNROLLED_RADIX && radix * radix > rest)
            radix = rest;
        const size_t multiple = radix <= MAX_UNROLLED_RADIX ? length : rest;
        if (multiple % radix == 0 && symfft_is_radix(radix))
            all->radices[all->radix_count++] = radix;
        while (rest % radix == 0)
            rest /= radix;
    }
}

/* Append each way to extend `choice` by exactly `passes` factors whose product is `rest`. */
static void extend(struct enumeration *all, struct choice *choice, size_t rest, int passes)
{
    if (passes == 0 && rest == 1)
        append(&all->list, choice);
    if (passes == 0 || rest >> passes == 0)
        return;
    for (size_t i = all->radix_count; i-- > 0 && all->list.count < all->most;)
        if (rest % all->radices[i] == 0) {
            choice->factors[choice->factor_count++] = (int)all->radices[i];
            extend(all, choice, rest / all->radices[i], passes - 1);
            choice->factors[--choice->factor_count] = 0;
        }
}

static void append_pairs(struct enumeration *all, struct choice *choice, size_t length)
{
    choice->factor_count = 2;
    for (size_t first = 2; 2 * first <= length && all->list.count < all->most; first++)
        if (length % first == 0) {
            choice->factors[0] = (int)first;
            choice->factors[1] = (int)(length / first);
            append(&all->list, choice);
        }
}

struct choices space_orders(const struct problem *problem, const struct choice *route, size_t most)
{
    const size_t length = symfft_path_length(route->path, problem->kind, problem->n);
    struct choice choice = {.isa = route->isa, .path = route->path, .tile = route->tile};
    struct enumeration all = {.most = most};
    if (route->path == SYMFFT_PATH_SPLIT) {
        append_pairs(&all, &choice, length);
    } else if (length == 1 || !takes_tiles(route->path)) {
        choice.factors[choice.factor_count++] = (int)length;
        append(&all.list, &choice);
    } else {
        find_radices(&all, length);
        for (int passes = 1; passes < SYMFFT_MAX_FACTORS; passes++)
            extend(&all, &choice, length, passes);
    }
    return all.list;
}

size_t space_other_prefetches(const struct problem *problem, struct choice choice, bool apart,
                              struct choice others[OTHER_PREFETCHES])
{
    const enum prefetch own = symfft_prefetching(symfft_this_processor(), problem, &choice, apart);
    const enum prefetch last = can_prefetch_near(problem, &choice) ? PREFETCH_NEAR : PREFETCH_ON;
    size_t count = 0;
    for (choice.prefetch = PREFETCH_OFF; problem->sequences > 1 && choice.prefetch <= last;
         choice.prefetch++)
        if (choice.prefetch != own)
            others[count++] = choice;
    return count;
}

struct choice space_complete(const struct model *model, const struct problem *problem,
                             struct choice partial)
{
    require_memory(symfft_model_choose(model, problem, &partial));
    return partial;
}

bool same_route(const struct choice *a, const struct choice *b)
{
    return a->isa == b->isa && a->path == b->path;
}

bool same_choice(const struct choice *a, const struct choice *b)
{
    return same_route(a, b) && a->tile == b->tile && a->prefetch == b->prefetch &&
           a->factor_count == b->factor_count &&
           memcmp(a->factors, b->factors, (size_t)a->factor_count * sizeof(int)) == 0;
}
