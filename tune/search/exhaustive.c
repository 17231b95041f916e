#include "search/exhaustive.h"

#include <math.h>
#include <stdlib.h>

#include "names.h"
#include "search/space.h"
#include "system.h"

struct field {
    struct candidate *candidates;
    size_t count;
};

static bool add_route(struct field *field, const struct problem *problem,
                      const struct choice *route)
{
    const struct choices orders = space_orders(problem, route, MOST_EXHAUSTIVE_ORDERS + 1);
    for (struct choice *choice = orders.items; choice < orders.items + orders.count; choice++) {
        int tiles[MOST_TILES];
        const size_t count = space_tiles(problem, choice, tiles);
        field->candidates =
            resize(field->candidates, field->count + count, sizeof(struct candidate));
        for (size_t i = 0; i < count; i++) {
            choice->tile = tiles[i];
            if (!symfft_choice_flaw(problem, choice))
                field->candidates[field->count++] = candidate_of(choice);
        }
    }
    free(orders.items);
    return orders.count <= MOST_EXHAUSTIVE_ORDERS ||
           complain("%s has more than %d orders of factors, too many to time them all",
                    problem_label(problem).text, MOST_EXHAUSTIVE_ORDERS);
}

/* Time all, then the faster quarter again, and so on down to a final. Only that is checked. */
static const struct candidate *eliminate(const struct testbed *testbed, struct candidate *runners[],
                                         size_t count)
{
    enum { FINALISTS = 12, FINAL_ROUNDS = 15 };
    for (; count > FINALISTS; count = count / 4 > FINALISTS ? count / 4 : FINALISTS) {
        for (size_t i = 0; i < count; i++) {
            trial_time(testbed, runners[i]); /* a plan's first run allocates its scratch */
            trial_time(testbed, runners[i]);
            candidate_rest(runners[i]);
        }
        qsort(runners, count, sizeof(struct candidate *), by_time);
    }
    for (size_t i = 0; i < count; i++)
        runners[i]->ns = INFINITY;
    trial_race(testbed, runners, count, FINAL_ROUNDS);
    qsort(runners, count, sizeof(struct candidate *), by_time);
    const struct candidate *best = NULL;
    for (size_t i = count; i-- > 0;) {
        candidate_rest(runners[i]);
        best = runners[i]->verdict == VERDICT_SOUND ? runners[i] : best;
    }
    return best;
}

size_t exhaustive_search(const struct testbed *testbed, struct choice *best)
{
    const struct problem *problem = &testbed->problem;
    struct choice routes[MOST_ROUTES];
    struct field field = {0};
    bool good = true;
    for (size_t i = 0, count = space_routes(problem, routes); i < count && good; i++)
        good = add_route(&field, problem, &routes[i]);
    struct candidate **runners = resize(NULL, field.count, sizeof(struct candidate *));
    for (size_t i = 0; i < field.count; i++)
        runners[i] = &field.candidates[i];
    const struct candidate *winner = good ? eliminate(testbed, runners, field.count) : NULL;
    if (winner)
        *best = winner->choice;
    else if (good)
        complain("%s: none of the fastest candidates is sound", problem_label(problem).text);
    free(runners);
    free(field.candidates);
    return winner ? field.count : 0;
}
