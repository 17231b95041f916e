#include "search/exhaustive.h"

#include <math.h>
#include <stdlib.h>

#include "names.h"
#include "search/space.h"
#include "system.h"

enum { FINALISTS = 12, FINAL_ROUNDS = 24, MIDDLING_VECTORS = 8 };

struct field {
    struct harness *harness;
    struct candidate *candidates;
    size_t count, timed;
};

static void time_alone(const struct harness *harness, struct candidate *candidate)
{
    trial_time(harness, candidate); /* a plan's first run allocates its scratch */
    trial_time(harness, candidate);
    candidate_rest(candidate);
}

static void add(struct field *field, const struct choice *choice)
{
    if (symfft_choice_flaw(&field->harness->problem, choice) || interruption())
        return;
    field->candidates = resize(field->candidates, field->count + 1, sizeof(struct candidate));
    field->candidates[field->count] = candidate_of(choice);
    time_alone(field->harness, &field->candidates[field->count++]);
    field->timed++;
}

static int by_own_time(const void *left, const void *right)
{
    const struct candidate *pair[] = {left, right};
    return by_time(&pair[0], &pair[1]);
}

static void keep_fastest(struct field *field, size_t count)
{
    qsort(field->candidates, field->count, sizeof(struct candidate), by_own_time);
    field->count = lesser(field->count, greater(count, FINALISTS));
}

static bool add_orders(struct field *field, const struct choice *route)
{
    const struct problem *problem = &field->harness->problem;
    const struct choices orders = space_orders(problem, route, MOST_EXHAUSTIVE_ORDERS + 1);
    const bool few = orders.count <= MOST_EXHAUSTIVE_ORDERS;
    for (struct choice *choice = orders.items; choice < orders.items + orders.count && few;
         choice++) {
        int tiles[MOST_TILES];
        for (size_t i = space_tiles(problem, choice, tiles); i-- > 0 && !choice->tile;)
            choice->tile = tiles[i] <= MIDDLING_VECTORS * tiles[0] ? tiles[i] : 0;
        add(field, choice);
    }
    free(orders.items);
    return few || complain("%s has more than %d orders of factors, too many to time them all",
                           problem_label(problem).text, MOST_EXHAUSTIVE_ORDERS);
}

static void add_tiles(struct field *field)
{
    keep_fastest(field, field->count);
    for (size_t i = 0, count = field->count;
         i < count && field->candidates[i].ns <= 2 * field->candidates[0].ns; i++) {
        struct choice choice = field->candidates[i].choice;
        int tiles[MOST_TILES];
        for (size_t j = space_tiles(&field->harness->problem, &choice, tiles); j-- > 0;) {
            choice.tile = tiles[j];
            if (choice.tile != field->candidates[i].choice.tile)
                add(field, &choice);
        }
    }
}

static void add_other_prefetches(struct field *field)
{
    const struct harness *harness = field->harness;
    const bool apart = job_is_apart(&harness->job);
    keep_fastest(field, field->count / 4);
    for (size_t i = 0, count = field->count; i < count; i++) {
        const struct choice own = field->candidates[i].choice;
        struct choice others[OTHER_PREFETCHES];
        for (size_t j = space_other_prefetches(&harness->problem, own, apart, others); j-- > 0;)
            add(field, &others[j]);
    }
}

/* Time the faster quarter again, and so on down to a final. Only that is checked. */
static const struct candidate *eliminate(struct field *field)
{
    for (keep_fastest(field, field->count / 4); field->count > FINALISTS;
         keep_fastest(field, field->count / 4)) {
        for (size_t i = 0; i < field->count; i++) {
            field->candidates[i].ns = INFINITY;
            time_alone(field->harness, &field->candidates[i]);
        }
    }
    struct candidate *sound[FINALISTS];
    size_t count = 0;
    for (struct candidate *runner = field->candidates; runner < field->candidates + field->count;
         runner++) {
        if (trial_check(field->harness, runner) && runner->verdict == VERDICT_SOUND)
            sound[count++] = runner;
    }
    trial_pair(field->harness, sound, count, FINAL_ROUNDS);
    for (size_t i = 0; i < field->count; i++)
        candidate_rest(&field->candidates[i]);
    qsort(sound, count, sizeof(struct candidate *), by_time);
    return count > 0 ? sound[0] : NULL;
}

size_t exhaustive_search(struct harness *harness, struct choice *best)
{
    struct choice routes[MOST_ROUTES];
    struct field field = {harness, resize(NULL, 0, 1), 0, 0};
    bool good = true;
    for (size_t i = 0, count = space_routes(&harness->problem, routes); i < count && good; i++)
        good = add_orders(&field, &routes[i]);
    const struct candidate *winner = NULL;
    if (good) {
        add_tiles(&field);
        add_other_prefetches(&field);
        winner = eliminate(&field);
    }
    if (winner)
        *best = winner->choice;
    else if (good)
        complain("%s: none of the fastest candidates is sound",
                 problem_label(&harness->problem).text);
    free(field.candidates);
    return winner ? field.timed : 0;
}
