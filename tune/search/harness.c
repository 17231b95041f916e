#include "search/harness.h"

#include <math.h>
#include <stdlib.h>

#include "machine/caches.h"
#include "machine/clock.h"
#include "plan/plan.h"
#include "system.h"
#include "traffic/replay.h"

/* A timing is long enough for the clock, which the calls themselves see to if the plan is tiny. */
enum { LEAST_ELEMENTS = 1 << 14, MOST_CALLS = 128 };
enum { WIDEST_VECTOR = 16, CACHED_ROUNDS = 4 };

/* Pages lie near the core that first writes them. */
static void open_own_arrays(void *context, int helper)
{
    const struct harness *harness = context;
    struct arrays *arrays = &harness->arrays[1 + helper];
    if (arrays->group == 0)
        require_memory(arrays_open(arrays, &harness->job));
}

const char *harness_open(struct harness *harness, const struct job *job,
                         const struct machine *machine)
{
    const int helpers = machine->load ? greater(0, machine->cores / job->threads - 1) : 0;
    *harness = (struct harness){machine, *job, .helpers = helpers,
                                .arrays = calloc((size_t)helpers + 1, sizeof(struct arrays))};
    require_memory(harness->arrays != NULL);
    symfft_plan *plan = job_plan(job, &(struct choice){0});
    if (!plan)
        return symfft_last_error();
    const struct stage *stage = &plan->stages[job->stage];
    harness->axis = stage->axis;
    harness->stage_count = plan->stage_count;
    harness->problem = stage->problem;
    harness->untuned = stage->choice;
    symfft_plan_destroy(plan);
    if (!arrays_open(harness->arrays, job))
        return "its array spans more than 2^30 elements, or more than memory holds";
    if (helpers > 0) {
        load_start(machine->load, helpers, open_own_arrays, harness);
        load_stop(machine->load);
    }
    return NULL;
}

void harness_close(struct harness *harness)
{
    for (int i = 0; i <= harness->helpers; i++)
        arrays_close(&harness->arrays[i]);
    free(harness->arrays);
    answers_close(&harness->answers);
}

double harness_error(struct harness *harness, const struct choice *choice)
{
    if (!harness->answers.data)
        answers_open(&harness->answers, &harness->problem);
    return answers_error(&harness->answers, choice);
}

/* ---- Running --------------------------------------------------------------------------------- */

struct work {
    const struct harness *harness;
    const symfft_plan *plan;
    double elements;              /* that the timed thread has transformed */
    const symfft_poisson *solver; /* in place of a plan */
};

static void touch(void *context, char *run, size_t bytes)
{
    (void)context;
    update_lines(run, bytes);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): it is a run_visitor */
static void fetch(void *context, char *run, size_t bytes)
{
    (void)context;
    for (size_t i = 0; i < bytes; i += CACHE_LINE)
        (void)((const volatile char *)run)[i];
}

static void solve(const symfft_poisson *solver, symfft_precision precision, const void *f, void *u)
{
    (void)(precision == SYMFFT_F32 ? symfft_poisson_solve_f32(solver, 0, f, u, NULL)
                                   : symfft_poisson_solve_f64(solver, 0, f, u, NULL));
}

/* Call the plan a few times, each on the next copy of the arrays. @return the elements. */
static double run_use(const struct work *work, struct arrays *arrays, int use)
{
    const struct job *job = &work->harness->job;
    const enum direction direction = direction_of(use);
    const struct footprint in = footprint_of(job, direction), out = footprint_of(job, !direction);
    const size_t elements = job_elements(job);
    const size_t calls = lesser(divide_up((size_t)LEAST_ELEMENTS, elements), MOST_CALLS);
    for (size_t call = 0; call < calls; call++) {
        const struct operands operands = arrays_at(arrays, arrays->turn, use);
        arrays->turn = arrays->turn + 1 < arrays->count ? arrays->turn + 1 : 0;
        if (work->plan) {
            (void)job_call(job, work->plan, direction, operands.in, operands.out);
        } else if (work->solver) {
            solve(work->solver, job->precision, operands.in, operands.out);
        } else {
            if (!is_in_place(use))
                footprint_visit(&in, operands.in, fetch, NULL);
            footprint_visit(&out, operands.out, touch, NULL);
        }
    }
    return (double)(calls * elements) * (work->plan ? work->harness->stage_count : 1);
}

static double run_uses(const struct work *work, struct arrays *arrays)
{
    double elements = 0;
    for (int use = 0; use < USES; use++)
        elements += job_share(&work->harness->job, use) > 0 ? run_use(work, arrays, use) : 0;
    return elements;
}

static void help(void *context, int helper)
{
    const struct work *work = context;
    run_uses(work, &work->harness->arrays[1 + helper]);
}

/* The caches hold another plan's tables and scratch. That shows unless there are many tiles. */
static bool needs_warming(const struct harness *harness, const symfft_plan *plan)
{
    return !plan || harness->job.threads > 1 ||
           harness->problem.sequences < 16 * (size_t)plan->stages[harness->job.stage].choice.tile;
}

static double time_work(struct work work)
{
    const struct harness *harness = work.harness;
    double (*const now)(void) = harness->job.threads > 1 ? clock_seconds : clock_busy_seconds;
    if (harness->helpers > 0)
        load_start(harness->machine->load, harness->helpers, help, &work);
    if (needs_warming(harness, work.plan))
        run_uses(&work, harness->arrays);
    double ns = 0;
    for (int use = 0; use < USES; use++) {
        const double share = job_share(&harness->job, use);
        if (share == 0)
            continue;
        const double start = now(), elements = run_use(&work, harness->arrays, use);
        ns += share * fmax(1e9 * (now() - start), 1) / elements;
    }
    if (harness->helpers > 0)
        load_stop(harness->machine->load);
    return ns;
}

double harness_time(const struct harness *harness, const symfft_plan *plan)
{
    return time_work((struct work){harness, .plan = plan});
}

double harness_time_solver(const struct harness *harness, const symfft_poisson *solver)
{
    return time_work((struct work){harness, .solver = solver});
}

/* ---- Memory ---------------------------------------------------------------------------------- */

struct problem cached_problem(const struct problem *problem)
{
    const size_t bytes = (size_t)symfft_this_processor()->cache_bytes[1] / 4;
    const size_t unit = problem->layout == LAYOUT_BATCH ? WIDEST_VECTOR : 1;
    const size_t units = bytes / (unit * problem->n * value_bytes(problem));
    return (struct problem){problem->kind, problem->n,
                            lesser(problem->sequences, unit * greater(1, units)),
                            problem->precision, .layout = problem->layout};
}

double harness_time_cached(const struct harness *harness, const symfft_plan *plan)
{
    const struct machine idle = {0};
    double sum = 0;
    for (const struct stage *stage = plan->stages; stage < plan->stages + plan->stage_count;
         stage++) {
        const struct problem problem = cached_problem(&stage->problem);
        const struct job job = job_for_problem(&problem);
        struct harness small;
        symfft_plan *same =
            harness_open(&small, &job, &idle) ? NULL : job_plan(&job, &stage->choice);
        double least = INFINITY;
        for (int round = 0; round < CACHED_ROUNDS && same; round++)
            least = fmin(least, harness_time(&small, same));
        sum += least;
        symfft_plan_destroy(same);
        harness_close(&small);
    }
    return sum / harness->stage_count;
}

static void run_counted(void *context)
{
    struct work *work = context;
    work->elements = 0;
    for (int round = 0; round < 2; round++)
        work->elements += run_uses(work, work->harness->arrays);
}

/* A meter sees only this thread. */
struct traffic harness_traffic(const struct harness *harness, const symfft_plan *plan)
{
    const struct machine *machine = harness->machine;
    struct traffic traffic = {0};
    struct work work = {harness, .plan = plan};
    double replayed[CACHE_LEVELS];
    bool has_replay = false;
    for (int level = 0; level < CACHE_LEVELS; level++) {
        if (level == 0 && machine->meters->count > 0)
            run_uses(&work, harness->arrays);
        const double lines =
            harness->job.threads > 1 ? -1 : meter_read(&machine->meters[level], run_counted, &work);
        traffic.counted[level] = lines >= 0;
        has_replay = has_replay ||
                     (lines < 0 && replay_traffic(&harness->job, harness->axis,
                                                  &plan->stages[harness->job.stage].choice,
                                                  harness->arrays, &machine->caches, replayed));
        traffic.bytes[level] = lines >= 0   ? lines * CACHE_LINE / work.elements
                               : has_replay ? replayed[level]
                                            : NO_FIGURE;
    }
    return traffic;
}
