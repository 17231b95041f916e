#include "search/search.h"

#include <math.h>
#include <stdlib.h>

#include "machine/clock.h"
#include "names.h"
#include "system.h"

enum { MOST_ORDERS = 500, ORDERS_PER_RACE = 3, FINALISTS = 4 };

_Static_assert(FINALISTS + PATH_COUNT + 1 <= MOST_PAIRED, "the final must fit");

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
    return symfft_model_predict(&search->models[choice->isa], &search->harness->problem, choice,
                                terms);
}

static void enter(struct race *race, struct candidate *candidate)
{
    for (size_t i = 0; i < race->count; i++)
        if (race->runners[i] == candidate)
            return;
    if (candidate)
        race->runners[race->count++] = candidate;
}

static void enter_if_new(struct search *search, struct race *race, const struct choice *choice)
{
    for (size_t i = 0; i < search->tried_count; i++)
        if (same_choice(&search->tried[i].choice, choice))
            return;
    if (search->tried_count == MOST_TRIED)
        return;
    search->tried[search->tried_count] = candidate_of(choice);
    enter(race, &search->tried[search->tried_count++]);
}

static void run_race(struct search *search, const struct race *race, int rounds)
{
    trial_race(search->harness, race->runners, race->count, rounds);
    for (size_t i = 0; i < race->count; i++)
        candidate_rest(race->runners[i]);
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
    const struct problem *problem = &search->harness->problem;
    const struct job *job = &search->harness->job;
    struct race race = {0};
    enter_if_new(search, &race, &search->harness->untuned);
    search->untuned = &search->tried[0];
    if (job->choices[job->stage].path)
        enter_if_new(search, &race, &job->choices[job->stage]);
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
            enter_if_new(search, &race, &seed);
        }
    }
    run_race(search, &race, 2);
    return kept;
}

static int by_prediction(const void *left, const void *right)
{
    const double a = ((const struct ranked *)left)->ns, b = ((const struct ranked *)right)->ns;
    return (a > b) - (a < b);
}

static struct ranking rank_orders(struct search *search, const struct choice *seed, size_t most)
{
    const struct choices orders = space_orders(&search->harness->problem, seed, most);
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
    struct race race = {0};
    int tiles[MOST_TILES];
    for (size_t i = space_tiles(&search->harness->problem, &base, tiles); i-- > 0;) {
        struct choice choice = base;
        choice.tile = tiles[i];
        if (choice.tile <= reach * base.tile && base.tile <= reach * choice.tile)
            enter_if_new(search, &race, &choice);
    }
    struct choice others[OTHER_PREFETCHES];
    const bool apart = job_is_apart(&search->harness->job);
    for (size_t i = space_other_prefetches(&search->harness->problem, base, apart, others);
         i-- > 0;)
        enter_if_new(search, &race, &others[i]);
    for (const size_t full = race.count + ORDERS_PER_RACE;
         race.count < full && ranking->next < ranking->count;) {
        struct choice choice = ranking->orders[ranking->next++].choice;
        choice.tile = base.tile;
        choice.prefetch = base.prefetch;
        if (!is_sound(best) || !symfft_choice_flaw(&search->harness->problem, &choice))
            enter_if_new(search, &race, &choice);
    }
    if (race.count > 0)
        enter(&race, best);
    run_race(search, &race, 2);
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
    const size_t count = open_routes(search, seeds, space_routes(&search->harness->problem, seeds));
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

static bool is_timed(const struct candidate *candidate)
{
    return candidate && candidate->verdict < VERDICT_WRONG && isfinite(candidate->ns);
}

/* The times that go into the profile all come from this race, and from the paired timings after it. */
static void run_final(struct search *search, int rounds)
{
    struct candidate *sound[MOST_TRIED];
    size_t count = 0;
    for (size_t i = 0; i < search->tried_count; i++)
        if (is_sound(&search->tried[i]))
            sound[count++] = &search->tried[i];
    qsort(sound, count, sizeof(struct candidate *), by_time);
    struct race *final = &search->final;
    enter(final, is_timed(search->untuned) ? search->untuned : NULL);
    for (size_t i = 0; i < count && i < FINALISTS; i++)
        enter(final, sound[i]);
    for (symfft_path path = SYMFFT_PATH_COMPACT; path < (symfft_path)PATH_COUNT; path++)
        enter(final, leader(search, path, SYMFFT_ISA_AUTO));
    trial_pair(search->harness, final->runners, final->count, rounds);
    for (size_t i = 0; i < final->count; i++)
        trial_weigh(search->harness, final->runners[i]);
    qsort(final->runners, final->count, sizeof(struct candidate *), by_time);
}

/* The fastest sound finalist that has not been `seen`. But of those that tie with it, the one that
 * loses least to memory, since that loss grows on a busy node. */
static struct candidate *next_challenger(const struct race *final, bool seen[])
{
    size_t fastest = 0;
    while (fastest < final->count && (seen[fastest] || !is_sound(final->runners[fastest])))
        fastest++;
    if (fastest == final->count)
        return NULL;
    size_t best = fastest;
    for (size_t i = fastest + 1; i < final->count; i++) {
        const struct candidate *other = final->runners[i];
        if (!seen[i] && is_sound(other) &&
            other->ns * (1 - LEAST_GAIN) < final->runners[fastest]->ns &&
            other->memory_ns < final->runners[best]->memory_ns)
            best = i;
    }
    seen[best] = true;
    return final->runners[best];
}

/* Luck helps to win a final, so each finalist that seems to beat the default meets it again, and then
 * has its time from that pairing. No row shows a time well below that of its choice. */
static void decide(struct search *search, int rounds)
{
    struct race *final = &search->final;
    bool seen[MOST_RUNNERS] = {false};
    search->winner = is_sound(search->untuned) ? search->untuned : next_challenger(final, seen);
    for (struct candidate *challenger = NULL;
         is_sound(search->untuned) && (challenger = next_challenger(final, seen));) {
        if (challenger == search->untuned || challenger->ns > (1 - LEAST_GAIN) * search->winner->ns)
            continue;
        const struct ratio ratio =
            trial_compare(search->harness, challenger, search->untuned, 1 - LEAST_GAIN, rounds);
        const double ns = ratio.median * search->untuned->ns;
        if (challenger->memory_ns != NO_FIGURE)
            challenger->memory_ns = fmax(0, challenger->memory_ns + ns - challenger->ns);
        challenger->ns = ns;
        if (is_won(&ratio) && ns < search->winner->ns) {
            search->winner = challenger;
            search->ratio = ratio;
        }
    }
    qsort(final->runners, final->count, sizeof(struct candidate *), by_time);
    for (size_t i = 0; i < final->count; i++) {
        struct candidate *runner = final->runners[i];
        candidate_rest(runner);
        search->fastest[runner->choice.path] = better(search->fastest[runner->choice.path], runner);
        if (!search->runner_up && runner != search->winner && is_sound(runner))
            search->runner_up = runner;
    }
}

/* As many rounds as there is time for at the pace of the default, within limits. */
static int rounds_within(const struct search *search, double seconds, int runners, int least,
                         int most)
{
    const struct harness *harness = search->harness;
    const double elements =
        fmax((double)job_elements(&harness->job), 1 << 14) * harness->stage_count;
    const double round = 4e-9 * search->tried[0].ns * elements * runners;
    return (int)fmin(fmax(seconds / round, least), most);
}

bool search_run(struct search *search, struct harness *harness, const struct model models[],
                double seconds)
{
    *search = (struct search){.harness = harness, .models = models};
    explore_routes(search, clock_seconds() + 0.55 * seconds);
    run_final(search, rounds_within(search, 0.2 * seconds, FINALISTS + 2, 3, 24));
    decide(search, rounds_within(search, 0.2 * seconds, 2, 8, MOST_ROUNDS));
    if (interruption())
        return false;
    return is_sound(search->winner) ||
           complain("%s: no candidate is right and within %g eps, so none is chosen",
                    problem_label(&harness->problem).text, ACCURACY_BOUND);
}

/* ---- Results --------------------------------------------------------------------------------- */

static double finite_or_blank(double figure) { return figure < 1e15 ? figure : NO_FIGURE; }

double search_figures(const struct search *search, struct candidate *candidate, bool measured,
                      double figures[COLUMN_PARAMETER])
{
    double terms[TERM_COUNT];
    const double predicted =
        symfft_model_predict(&search->models[candidate->choice.isa], &search->harness->problem,
                             &candidate->choice, terms);
    for (enum column column = COLUMN_NS; column < COLUMN_PARAMETER; column++)
        figures[column] = NO_FIGURE;
    figures[COLUMN_NS] = finite_or_blank(candidate->ns);
    figures[COLUMN_MEMORY_NS] = candidate->memory_ns;
    figures[COLUMN_SPILLS] = terms[TERM_SPILL];
    for (int level = 0; level < CACHE_LEVELS; level++)
        figures[COLUMN_L2_BYTES + level] = terms[TERM_L2_BYTES + level];
    if (candidate->verdict == VERDICT_UNPLANNED)
        return predicted;
    figures[COLUMN_ERROR] = finite_or_blank(candidate->error);
    if (measured) {
        const struct traffic traffic = trial_traffic(search->harness, candidate);
        for (int level = 0; level < CACHE_LEVELS; level++)
            figures[(traffic.counted[level] ? COLUMN_COUNTED_L2_BYTES : COLUMN_REPLAYED_L2_BYTES) +
                    level] = traffic.bytes[level];
        candidate_rest(candidate);
    }
    return predicted;
}

/* How the row was timed, and the machine's limit under the same conditions. */
static void describe_conditions(const struct harness *harness, double figures[COLUMN_PARAMETER])
{
    const struct job *job = &harness->job;
    figures[COLUMN_FORWARD_SHARE] =
        job_share(job, use_of(FORWARD, true)) + job_share(job, use_of(FORWARD, false));
    figures[COLUMN_IN_PLACE_SHARE] = job_in_place_share(job);
    figures[COLUMN_THREADS] = job->threads;
    figures[COLUMN_BUSY_CORES] = job->threads * (1 + harness->helpers);
    if (job->threads == 1)
        figures[COLUMN_PASS_NS] = fmin(harness_time(harness, NULL), harness_time(harness, NULL));
}

struct timing search_timing(const struct search *search)
{
    struct timing timing = {search->harness->problem, search->winner->choice, {0}, this_origin()};
    search_figures(search, search->winner, true, timing.figures);
    describe_conditions(search->harness, timing.figures);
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
