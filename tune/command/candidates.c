/* symfft-tune candidates: a table of the times of all likely choices, with the CPU's description.
 * It is what the built-in model is fitted to and tested against. docs/tuning.md has its format. */
#include <math.h>
#include <stdlib.h>

#include "command/commands.h"
#include "command/workload.h"
#include "machine/clock.h"
#include "names.h"
#include "progress.h"
#include "search/space.h"
#include "search/tuner.h"
#include "system.h"

static const char *const DEFAULTS[DIMENSION_COUNT] = {
    "rfft,dct2,dct4,dst1", "64,128,192,256,360,512,1024", "256,1024", "f64,f32", "batch", "0,16"};

enum { LEAST_TILE_BYTES = 16, WIDTHS = 8, MOST_ORDERS = 400 };
enum { FIRST_ROUNDS = 3, QUICK_ROUNDS = 4, FULL_ROUNDS = 16 };

/* Over the best time: the candidates that are timed in full, and the orders that are printed. */
static const double WORTH_TIMING = 1.6, WORTH_PRINTING = 2;

/* One order of factors at each width of tile. A width that is not tried has no path. */
struct order {
    struct candidate widths[WIDTHS];
    double log_ns[WIDTHS]; /* summed over the rounds */
};

struct table {
    struct harness harness;
    struct order *orders;
    size_t count;
};

/* ---- The candidates -------------------------------------------------------------------------- */

/* More passes than the length has digits never pay, and neither do two of radix 2. */
static bool is_likely(const struct problem *problem, const struct choice *choice, int fewest)
{
    const double length = (double)symfft_path_length(choice->path, problem->kind, problem->n);
    int twos = 0;
    for (int i = 0; i < choice->factor_count; i++)
        twos += choice->factors[i] == 2;
    return choice->factor_count <= fewest ||
           (twos < 2 && choice->factor_count <= fmax(3, ceil(log10(length))));
}

static void add_order(struct table *table, struct choice choice)
{
    const struct problem *problem = &table->harness.problem;
    struct order order = {0};
    int tiles[MOST_TILES];
    const size_t tile_count = space_tiles(problem, &choice, tiles);
    for (size_t i = 0; i < tile_count; i++) {
        choice.tile = tiles[i];
        const int width =
            ilogb(tiles[i] * (double)element_size(problem->precision)) - ilogb(LEAST_TILE_BYTES);
        if (width < WIDTHS && !symfft_choice_flaw(problem, &choice))
            order.widths[greater(width, 0)] = candidate_of(&choice);
    }
    table->orders = resize(table->orders, table->count + 1, sizeof order);
    table->orders[table->count++] = order;
}

/* The routes are those among which the model chooses. */
static void add_orders(struct table *table)
{
    const struct problem *problem = &table->harness.problem;
    struct choice routes[MOST_ROUTES];
    const size_t route_count = space_routes(problem, routes);
    for (const struct choice *route = routes; route < routes + route_count; route++) {
        const bool narrower = route->path == SYMFFT_PATH_SPLIT && route->isa > SYMFFT_ISA_SCALAR;
        if (route->path == SYMFFT_PATH_PREPOST || (route->isa != routes->isa && !narrower))
            continue;
        const struct choices orders = space_orders(problem, route, MOST_ORDERS);
        for (size_t i = 0; i < orders.count; i++) {
            struct choice untuned = table->harness.untuned;
            untuned.tile = 0;
            if (is_likely(problem, &orders.items[i], orders.items->factor_count) ||
                same_choice(&orders.items[i], &untuned))
                add_order(table, orders.items[i]);
        }
        free(orders.items);
    }
}

/* ---- Timing and printing --------------------------------------------------------------------- */

static double least_time(const struct order orders[], size_t count)
{
    double least = INFINITY;
    for (const struct order *order = orders; order < orders + count; order++)
        for (int i = 0; i < WIDTHS; i++)
            least = order->widths[i].choice.path ? fmin(least, order->widths[i].ns) : least;
    return least;
}

/* A quick look, which leaves each candidate's least time. */
static void time_roughly(struct table *table)
{
    double best = INFINITY;
    for (size_t i = 0; i < table->count * WIDTHS * FIRST_ROUNDS && !interruption(); i++) {
        struct candidate *candidate = &table->orders[i / WIDTHS % table->count].widths[i % WIDTHS];
        const bool hopeless = isfinite(candidate->ns) && candidate->ns > 2 * best;
        for (int run = 0; run < 2 && candidate->choice.path && !hopeless; run++)
            trial_time(&table->harness, candidate);
        best = candidate->choice.path ? fmin(best, candidate->ns) : best;
        candidate_rest(candidate);
    }
}

/* Beside other guests a core has two speeds, and changes between them often. A least time or a median
 * would be the one or the other by luck, so the likely winners take turns, and each gets its
 * geometric mean. The others' times are scaled to match. */
static void time_well(struct table *table, int rounds)
{
    const double limit = WORTH_TIMING * least_time(table->orders, table->count);
    struct order *const end = table->orders + table->count;
    double log_scale = 0, samples = 0;
    for (int round = -1; round < rounds && !interruption(); round++)
        for (struct order *order = table->orders; order < end; order++)
            for (int i = 0; i < WIDTHS; i++) {
                struct candidate *candidate = &order->widths[i];
                const double rough = candidate->ns;
                if (!candidate->choice.path || rough > limit)
                    continue;
                candidate->ns = INFINITY;
                trial_time(&table->harness, candidate);
                if (round >= 0) { /* a plan's first run allocates its scratch */
                    const double ns = fmin(candidate->ns, 2 * rough);
                    order->log_ns[i] += log(ns);
                    log_scale += log(ns / rough);
                    samples++;
                }
                candidate->ns = rough;
            }
    for (struct order *order = table->orders; order < end; order++)
        for (int i = 0; i < WIDTHS; i++) {
            struct candidate *candidate = &order->widths[i];
            candidate->ns = candidate->ns > limit ? candidate->ns * exp(log_scale / samples)
                                                  : exp(order->log_ns[i] / rounds);
            candidate_rest(candidate);
        }
}

static void print_order(const struct problem *problem, const struct order *order)
{
    const struct candidate *any = order->widths;
    while (!any->choice.path)
        any++;
    const size_t dense = problem->layout == LAYOUT_BATCH ? problem->sequences : problem->n;
    printf("%s,%zu,%zu,%zu,%s,%s,%s,%s,%s", symfft_kind_name(problem->kind), problem->n,
           problem->sequences, problem->stride ? problem->stride : dense,
           symfft_precision_names[problem->precision], symfft_layout_names[problem->layout],
           symfft_isa_name(any->choice.isa), symfft_path_names[any->choice.path],
           factors_label(&any->choice).text);
    for (int i = 0; i < WIDTHS; i++)
        printf(",%s",
               order->widths[i].choice.path ? figure_label(order->widths[i].ns, 3).text : "");
    printf("\n");
}

static bool print_problem(const struct tuner *tuner, const struct problem *problem, int rounds)
{
    const struct job job = job_for_problem(problem);
    struct table table = {.orders = NULL};
    const char *fault = harness_open(&table.harness, &job, &tuner->machine);
    if (!fault) {
        add_orders(&table);
        time_roughly(&table);
        time_well(&table, rounds);
    }
    progress_clear();
    const double best = least_time(table.orders, table.count);
    for (size_t i = 0; i < table.count && !interruption(); i++)
        if (least_time(&table.orders[i], 1) < WORTH_PRINTING * best)
            print_order(problem, &table.orders[i]);
    free(table.orders);
    harness_close(&table.harness);
    return !fault || complain("%s: %s", problem_label(problem).text, fault);
}

static void print_heading(const struct tuner *tuner)
{
    const struct processor *cpu = symfft_this_processor();
    printf("# name=%s\n", tuner->results.cpu_name);
    printf("# vendor=%s\n# family=%u\n# model=%u\n", cpu->vendor, cpu->family, cpu->model);
    for (int level = 0; level < CACHE_LEVELS; level++)
        printf("# l%d_bytes=%.0f\n", level + 1, cpu->cache_bytes[level]);
    printf("# l1_ways=%d\n# l1_sets=%d\n", cpu->l1_ways, cpu->l1_sets);
    printf("# isa=%s\n", symfft_isa_name(symfft_best_isa(SYMFFT_ISA_AUTO)));
    printf("kind,n,batch,stride,precision,layout,isa,path,factors");
    for (int i = 0; i < WIDTHS; i++)
        printf(",tile_%d", LEAST_TILE_BYTES << i);
    printf("\n");
}

int command_candidates(struct request *request)
{
    struct workload workload;
    if (!workload_make(&workload, request, DEFAULTS, false))
        return EXIT_USAGE;
    const struct profile none = {0};
    struct tuner tuner;
    tuner_start(&tuner, &QUICK_EFFORT, (struct cores){.load = request->load}, &none);
    print_heading(&tuner);
    const double start = clock_seconds();
    bool good = true;
    for (size_t i = 0; i < workload.count && !interruption(); i++) {
        progress_step(&workload.problems[i], i, workload.count, start, (double)workload.count);
        good &= print_problem(&tuner, &workload.problems[i],
                              request->quick ? QUICK_ROUNDS : FULL_ROUNDS);
    }
    tuner_finish(&tuner);
    free(workload.problems);
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
