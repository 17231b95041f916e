#include "search/search.h"

#include <math.h>
#include <stdlib.h>

#include "machine/clock.h"
#include "names.h"
#include "system.h"

enum { MOST_ORDERS = 500, ORDERS_PER_HEAT = 3, FINALISTS = 4 };

/* Candidates that are timed together. */
struct heat {
    struct candidate *runners[MOST_ROUTES + FINALISTS + PATH_COUNT];
    size_t count;
};

/* A route's orders of factors, cheapest first by the model, and how many have been tried. */
struct ranking {
    struct ranked {
        double ns;
        struct choice choice;
    } * orders;
    size_t count, next;
};

static double predict(struct search *search, const struct choice *choice)
{
    double terms[TERM_COUNT];
    search->ranked_count++;
    return symfft_model_predict(&search->models[choice->isa], &search->testbed.problem, choice,
                                terms);
}

static void enter(struct heat *heat, struct candidate *candidate)
{
    for (size_t i = 0; i < heat->count; i++)
        if (heat->runners[i] == candidate)
            return;
    if (candidate)
        heat->runners[heat->count++] = candidate;
}

static void enter_if_new(struct search *search, struct heat *heat, const struct choice *choice)
{
    for (size_t i = 0; i < search->tried_count; i++)
        if (same_choice(&search->tried[i].choice, choice))
            return;
    if (search->tried_count == MOST_TRIED)
        return;
    search->tried[search->tried_count] = candidate_of(choice);
    enter(heat, &search->tried[search->tried_count++]);
}

static void run_heat(struct search *search, const struct heat *heat, int rounds)
{
    trial_race(&search->testbed, heat->runners, heat->count, rounds);
    for (size_t i = 0; i < heat->count; i++)
        candidate_rest(heat->runners[i]);
}

static bool is_sound(const struct candidate *candidate)
{
    return candidate && candidate->verdict == VERDICT_SOUND;
}

/* No speed makes up for being unsound. */
static struct candidate *better(struct candidate *holder, struct candidate *other)
{
    if (other->verdict == VERDICT_UNCHECKED || other->verdict >= VERDICT_WRONG)
        return holder;
    if (holder && is_sound(holder) != is_sound(other))
        return is_sound(holder) ? holder : other;
    return holder && holder->ns <= other->ns ? holder : other;
}

/* The best candidate so far on a path, with one instruction set or with any. */
static struct candidate *leader(struct search *search, symfft_path path, symfft_isa isa)
{
    struct candidate *best = NULL;
    for (size_t i = 0; i < search->tried_count; i++) {
        const struct choice *choice = &search->tried[i].choice;
        if (choice->path == path && (isa == SYMFFT_ISA_AUTO || choice->isa == isa))
            best = better(best, &search->tried[i]);
    }
    return best;
}

/* ---- Exploring ------------------------------------------------------------------------------- */

/* Time the default, and the model's choice on each route that has a chance, which `routes` become.
 * @return how many routes are left. */
static size_t open_routes(struct search *search, struct choice routes[], size_t count)
{
    const struct problem *problem = &search->testbed.problem;
    const struct choice untuned = space_untuned(problem);
    struct heat heat = {0};
    enter_if_new(search, &heat, &untuned);
    search->untuned = &search->tried[0];
    double least[PATH_COUNT] = {0};
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const struct choice seed =
            space_complete(&search->models[routes[i].isa], problem, routes[i]);
        const double ns = predict(search, &seed);
        if (least[seed.path] == 0)
            least[seed.path] = ns;
        if (ns <= 2 * least[seed.path]) {
            routes[kept++] = seed;
            enter_if_new(search, &heat, &seed);
        }
    }
    run_heat(search, &heat, 2);
    return kept;
}

static int by_prediction(const void *left, const void *right)
{
    const double a = ((const struct ranked *)left)->ns, b = ((const struct ranked *)right)->ns;
    return (a > b) - (a < b);
}

static struct ranking rank_orders(struct search *search, const struct choice *seed, size_t most)
{
    const struct choices orders = space_orders(&search->testbed.problem, seed, most);
    struct ranking ranking = {resize(NULL, orders.count, sizeof(struct ranked)), orders.count, 0};
    for (size_t i = 0; i < orders.count; i++)
        ranking.orders[i] = (struct ranked){predict(search, &orders.items[i]), orders.items[i]};
    qsort(ranking.orders, ranking.count, sizeof(struct ranked), by_prediction);
    free(orders.items);
    return ranking;
}

/* Race a route's leader against itself at tiles up to `reach` times wider or narrower, with prefetching
 * switched, and against the model's next orders at its own tile. */
static void explore(struct search *search, const struct choice *seed, struct ranking *ranking,
                    int reach)
{
    struct candidate *best = leader(search, seed->path, seed->isa);
    const struct choice base = best ? best->choice : *seed;
    struct heat heat = {0};
    int tiles[MOST_TILES];
    for (size_t i = space_tiles(&search->testbed.problem, &base, tiles); i-- > 0;) {
        struct choice choice = base;
        choice.tile = tiles[i];
        if (choice.tile <= reach * base.tile && base.tile <= reach * choice.tile)
            enter_if_new(search, &heat, &choice);
    }
    const struct choice contrary = space_contrary(&search->testbed.problem, base);
    enter_if_new(search, &heat, &contrary);
    for (const size_t full = heat.count + ORDERS_PER_HEAT;
         heat.count < full && ranking->next < ranking->count;) {
        struct choice choice = ranking->orders[ranking->next++].choice;
        choice.tile = base.tile;
        choice.prefetch = base.prefetch;
        if (!is_sound(best) || !symfft_choice_flaw(&search->testbed.problem, &choice))
            enter_if_new(search, &heat, &choice);
    }
    if (heat.count > 0)
        enter(&heat, best);
    run_heat(search, &heat, 2);
}

/* Each path gets the same attention, so that their contest is fair. Within a path, an instruction
 * set that has fallen well behind is dropped. */
static bool is_contender(struct search *search, const struct choice *route)
{
    const struct candidate *own = leader(search, route->path, route->isa);
    const struct candidate *best = leader(search, route->path, SYMFFT_ISA_AUTO);
    return !own || !best || own->ns <= 1.3 * best->ns;
}

static void explore_routes(struct search *search, double deadline)
{
    struct choice seeds[MOST_ROUTES];
    struct ranking rankings[MOST_ROUTES] = {{0}};
    const size_t count = open_routes(search, seeds, space_routes(&search->testbed.problem, seeds));
    size_t before = 0;
    for (int wave = 0; search->tried_count > before && (wave == 0 || clock_seconds() < deadline);
         wave++) {
        before = search->tried_count;
        for (size_t i = 0; i < count && !interruption(); i++) {
            if (!is_contender(search, &seeds[i]))
                continue;
            if (!rankings[i].orders)
                rankings[i] = rank_orders(search, &seeds[i], MOST_ORDERS);
            explore(search, &seeds[i], &rankings[i], wave == 0 ? 2 : 4);
        }
    }
    for (size_t i = 0; i < count; i++)
        free(rankings[i].orders);
}

/* ---- Deciding -------------------------------------------------------------------------------- */

/* The times that go into the profile all come from this one race. */
static void run_final(struct search *search, int rounds)
{
    struct candidate *sound[MOST_TRIED];
    size_t count = 0;
    for (size_t i = 0; i < search->tried_count; i++)
        if (is_sound(&search->tried[i]))
            sound[count++] = &search->tried[i];
    qsort(sound, count, sizeof(struct candidate *), by_time);
    struct heat final = {0};
    enter(&final, search->untuned);
    for (size_t i = 0; i < count && i < FINALISTS; i++)
        enter(&final, sound[i]);
    for (symfft_path path = SYMFFT_PATH_COMPACT; path < (symfft_path)PATH_COUNT; path++)
        enter(&final, leader(search, path, SYMFFT_ISA_AUTO));
    for (size_t i = 0; i < final.count; i++)
        final.runners[i]->ns = INFINITY;
    run_heat(search, &final, rounds);
    for (size_t i = 0; i < final.count; i++) {
        struct candidate *runner = final.runners[i];
        search->fastest[runner->choice.path] = better(search->fastest[runner->choice.path], runner);
        search->challenger = better(search->challenger, runner);
    }
    if (!is_sound(search->challenger) || search->challenger == search->untuned)
        search->challenger = NULL;
}

static struct candidate *decide(struct search *search, int rounds)
{
    if (!is_sound(search->untuned))
        return search->challenger;
    if (!search->challenger)
        return search->untuned;
    search->duel = trial_duel(&search->testbed, search->challenger, search->untuned, rounds);
    return search->duel.high < 1 - LEAST_GAIN ? search->challenger : search->untuned;
}

/* As many rounds as there is time for at the pace of the default, within limits. */
static int rounds_within(const struct search *search, double seconds, int runners, int least,
                         int most)
{
    const struct problem *problem = &search->testbed.problem;
    const double elements = fmax(2 * (double)(problem->n * problem->sequences), 1 << 15);
    const double round = 2e-9 * search->tried[0].ns * elements * runners;
    return (int)fmin(fmax(seconds / round, least), most);
}

bool search_run(struct search *search, const struct problem *problem, const struct model models[],
                double seconds)
{
    const double start = clock_seconds();
    *search = (struct search){.models = models};
    if (!testbed_open(&search->testbed, problem))
        return complain("%s: not enough memory for the array", problem_label(problem).text);
    explore_routes(search, start + 0.6 * seconds);
    run_final(search, rounds_within(search, 0.2 * seconds, FINALISTS + 2, 2, 15));
    search->winner = decide(search, rounds_within(search, 0.2 * seconds, 2, 9, 33));
    if (interruption())
        return false;
    return is_sound(search->winner) ||
           complain("%s: no candidate is right and within %g eps, so none is chosen",
                    problem_label(problem).text, ACCURACY_BOUND);
}

void search_close(struct search *search)
{
    for (size_t i = 0; i < search->tried_count; i++)
        candidate_rest(&search->tried[i]);
    testbed_close(&search->testbed);
}

/* ---- Results --------------------------------------------------------------------------------- */

static double finite_or_blank(double figure) { return figure < 1e15 ? figure : NO_FIGURE; }

double search_figures(const struct search *search, struct candidate *candidate,
                      double figures[COLUMN_PARAMETER])
{
    double terms[TERM_COUNT];
    const double predicted =
        symfft_model_predict(&search->models[candidate->choice.isa], &search->testbed.problem,
                             &candidate->choice, terms);
    for (enum column column = COLUMN_NS; column < COLUMN_PARAMETER; column++)
        figures[column] = NO_FIGURE;
    figures[COLUMN_NS] = finite_or_blank(candidate->ns);
    figures[COLUMN_SPILLS] = terms[TERM_SPILL];
    figures[COLUMN_L2_BYTES] = terms[TERM_L2_BYTES];
    figures[COLUMN_L3_BYTES] = terms[TERM_L3_BYTES];
    figures[COLUMN_MEMORY_BYTES] = terms[TERM_MEMORY_BYTES];
    if (candidate->verdict != VERDICT_UNPLANNED) {
        figures[COLUMN_ERROR] = finite_or_blank(candidate->error);
        trial_count(&search->testbed, candidate, &figures[COLUMN_COUNTED_L2_BYTES]);
    }
    candidate_rest(candidate);
    return predicted;
}

struct timing search_timing(struct search *search)
{
    struct timing timing = {search->testbed.problem, search->winner->choice, {0}, this_origin()};
    search_figures(search, search->winner, timing.figures);
    timing.figures[COLUMN_UNTUNED_NS] = finite_or_blank(search->untuned->ns);
    for (int offset = 0; SYMFFT_PATH_COMPACT + offset < PATH_COUNT; offset++) {
        const struct candidate *fastest = search->fastest[SYMFFT_PATH_COMPACT + offset];
        if (fastest) {
            timing.figures[COLUMN_COMPACT_NS + offset] = finite_or_blank(fastest->ns);
            timing.figures[COLUMN_COMPACT_ERROR + offset] = fastest->error;
        }
    }
    return timing;
}
