/* The choices that there are for a problem. */
#ifndef TUNE_SEARCH_SPACE_H
#define TUNE_SEARCH_SPACE_H

#include "cost/model.h"
#include "dispatch/isa.h"

enum { MOST_ROUTES = ISA_LIMIT * PATH_COUNT, MOST_TILES = 12 };

struct choices {
    struct choice *items; /* for the caller to free */
    size_t count;
};

/** A route is a choice with only its instruction set and path set. These are the ones that apply
 *  to the problem on this CPU, the best instruction set first. @return their number. */
size_t space_routes(const struct problem *problem, struct choice routes[MOST_ROUTES]);

/** The tile widths that differ for a choice, rising by factors of 2. @return their number. */
size_t space_tiles(const struct problem *problem, const struct choice *choice,
                   int tiles[MOST_TILES]);

/** `route` with each ordered list of factors, those of fewest passes first, up to `most`. */
struct choices space_orders(const struct problem *problem, const struct choice *route, size_t most);

enum { OTHER_PREFETCHES = 2 };

/** `choice` with each other way to prefetch, for arrays that are the same or lie `apart`.
 *  @return how many there are. */
size_t space_other_prefetches(const struct problem *problem, struct choice choice, bool apart,
                              struct choice others[OTHER_PREFETCHES]);

/** `partial`, completed as `model` would have it. */
struct choice space_complete(const struct model *model, const struct problem *problem,
                             struct choice partial);

bool same_route(const struct choice *a, const struct choice *b);
bool same_choice(const struct choice *a, const struct choice *b);

#endif
