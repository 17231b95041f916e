#include "program/program.h"

#include <math.h>
#include <stdlib.h>

#include "progress.h"
#include "search/trips.h"
#include "store/store.h"
#include "system.h"

static const double LEAST_SHARE = 0.001; /* of the time in all plans */
enum { TRIAL_ROUNDS = 24 };

struct program {
    const struct record *record;
    struct tuner tuner;
    double seconds;          /* in all its plans */
    struct profile finished; /* a row for each problem that has been tuned, and for its slabs */
    struct trips_verdict *sweeps; /* for each of the record's solvers */
    bool failed;
};

static bool transforms_anything(const struct job *job)
{
    bool found = false;
    for (int i = 0; i < job->rank; i++)
        found = found || job->axes[i].kind != SYMFFT_BATCH;
    return found && job_elements(job) > 0;
}

/* Why a plan is not tuned, or NULL. */
static const char *excuse(const struct program *program, const struct recorded *plan)
{
    if (!transforms_anything(&plan->job))
        return "it transforms nothing";
    if (plan->fixed)
        return "its options leave a profile no say";
    return plan->seconds < LEAST_SHARE * program->seconds ? "under 0.1% of the time" : NULL;
}

/* ---- Tuning ---------------------------------------------------------------------------------- */

/* Plans may share a problem, and so a row. The first to come, which took longest, decides. */
static void tune_stage(struct program *program, struct job *job, double seconds)
{
    const struct problem problem = job_problem(job);
    const struct timing *row = symfft_table_timing(&program->finished, &problem);
    if (row) {
        job->choices[job->stage] = row->choice;
        return;
    }
    struct harness harness;
    struct search search;
    progress_show("tuning %s", problem_label(&problem).text);
    if (tuner_search(&program->tuner, job, seconds, &harness, &search)) {
        const struct timing timing = search_timing(&search);
        tuner_keep(&program->tuner, &timing);
        require_memory(symfft_table_add_timing(&program->finished, &timing));
        symfft_table_sort(&program->finished);
        job->choices[job->stage] = timing.choice;
    } else {
        program->failed = true;
    }
    harness_close(&harness);
}

/* Like a problem, slabs of one size may be shared, and the first to come decides. */
static void keep_trips(struct program *program, const struct trips_verdict *verdict)
{
    if (verdict->slabs.count == 0)
        return;
    struct parameter row = symfft_trips_parameter(&verdict->slabs, verdict->trips);
    row.origin = this_origin();
    require_memory(symfft_table_add_parameter(&program->tuner.results, &row) &&
                   symfft_table_add_parameter(&program->finished, &row));
    symfft_table_sort(&program->finished);
}

/* Each plan gets the share of the time that it had in the program. */
static bool tune_plans(struct program *program, const struct job before[], const char *path)
{
    const struct effort *effort = program->tuner.effort;
    for (size_t i = 0; i < program->record->count && !interruption(); i++) {
        const struct recorded *plan = &program->record->plans[i];
        if (excuse(program, plan))
            continue;
        struct job job = before[i];
        const int stages = job_stage_count(&job);
        const double share = program->seconds > 0 ? plan->seconds / program->seconds : 0;
        const struct trips_verdict verdict =
            trips_of_plan(&job, &program->tuner.machine, &program->finished);
        keep_trips(program, &verdict);
        job.trips = verdict.trips;
        for (job.stage = 0; job.stage < stages && !interruption(); job.stage++)
            tune_stage(program, &job,
                       fmin(effort->seconds * share / stages, effort->problem_seconds));
        progress_clear();
        if (!tuner_save(&program->tuner, path))
            return false;
    }
    return true;
}

static bool has_rows(const struct program *program)
{
    return program->finished.timing_count + program->finished.parameter_count > 0;
}

/* Solvers come last, and have the profile's transforms. */
static bool tune_solvers(struct program *program, const char *path)
{
    const struct record *record = program->record;
    if (has_rows(program) && symfft_profile_load(path) != SYMFFT_OK)
        return complain("%s", symfft_last_error());
    for (size_t i = 0; i < record->solver_count; i++) {
        const struct recorded *solver = &record->solvers[i];
        struct trips_verdict *verdict = &program->sweeps[i];
        *verdict = (struct trips_verdict){.ratio = 1};
        if (interruption() || solver->seconds < LEAST_SHARE * program->seconds)
            continue;
        progress_show("timing the sweeps of %s", job_label(&solver->job).text);
        *verdict = trips_of_solver(&solver->job, &program->tuner.machine, &program->finished);
        keep_trips(program, verdict);
    }
    progress_clear();
    return tuner_save(&program->tuner, path);
}

/* ---- The table ------------------------------------------------------------------------------- */

/* The time of a job under the profile in use, over that with the choices that it has; 0 if unknown. */
static double time_again(const struct program *program, const struct job *before)
{
    struct job after = *before;
    bool same = true;
    for (int i = job_consult_profile(&after); i-- > 0;)
        same = same && same_choice(&after.choices[i], &before->choices[i]);
    if (same && after.trips == before->trips)
        return 1;
    struct harness harness;
    double ratio = 0;
    if (!harness_open(&harness, before, &program->tuner.machine))
        ratio = trial_jobs(&harness, &after, before, TRIAL_ROUNDS);
    harness_close(&harness);
    return ratio;
}

static struct label uses_label(const struct job *job)
{
    const double in_place = job_in_place_share(job);
    struct label label;
    spell(label.text, sizeof label.text, "%s, %d thread%s",
          in_place == 0      ? "out of place"
          : in_place > 0.999 ? "in place"
                             : "in and out of place",
          job->threads, job->threads == 1 ? "" : "s");
    return label;
}

static void report_sweeps(const struct recorded *solver, const struct trips_verdict *verdict)
{
    if (verdict->slabs.count == 0)
        return;
    printf("The solver of %s takes %s trips through memory, ", job_label(&solver->job).text,
           verdict->trips == TRIPS_JOINED ? "two" : "three");
    if (verdict->ratio < 1)
        printf("which saves it a further %.1f%%.\n", 100 * (1 - verdict->ratio));
    else
        printf("as before.\n");
}

static void report(const struct program *program, const struct job before[])
{
    const struct record *record = program->record;
    double saved = 0;
    size_t minor = 0;
    printf("\n%10s %10s %10s %7s  plan\n", "calls", "before, s", "after, s", "saving");
    for (size_t i = 0; i < record->count && !interruption(); i++) {
        const struct recorded *plan = &record->plans[i];
        const char *why = excuse(program, plan);
        if (plan->seconds < LEAST_SHARE * program->seconds) {
            minor++;
            continue;
        }
        const double measured = why ? 0 : time_again(program, &before[i]);
        const double ratio = measured > 0 ? measured : 1;
        saved += (1 - ratio) * plan->seconds;
        printf("%10.0f %#10.4g %#10.4g %6.1f%%  %s, %s%s%s\n", plan->calls, plan->seconds,
               ratio * plan->seconds, 100 * (1 - ratio), job_label(&plan->job).text,
               uses_label(&plan->job).text, why ? "; not tuned: " : "", why ? why : "");
    }
    if (minor > 0)
        printf("Plans with under 0.1%% of the time, and not tuned: %zu\n", minor);
    if (record->solves > 0)
        printf("%.0f solves took %.4g s; their transforms are among the plans.\n", record->solves,
               record->solver_seconds);
    for (size_t i = 0; i < record->solver_count; i++)
        report_sweeps(&record->solvers[i], &program->sweeps[i]);
    printf("\nExpected saving, over all ranks: %.4g s. That is %.1f%% of the %.4g s in transforms",
           saved, program->seconds > 0 ? 100 * saved / program->seconds : 0, program->seconds);
    if (!record->lacks_run_time && record->run_seconds > 0)
        printf(",\nand %.1f%% of the whole run's %.4g s", 100 * saved / record->run_seconds,
               record->run_seconds);
    printf(".\n");
}

bool program_tune(const struct record *record, bool quick, bool load, const char *path,
                  const struct profile *saved)
{
    struct program program = {record,
                              .sweeps = resize(NULL, record->solver_count, sizeof *program.sweeps)};
    struct cores cores = {.load = load};
    struct job *before = resize(NULL, record->count, sizeof *before);
    size_t tuned = 0;
    for (size_t i = 0; i < record->count; i++)
        program.seconds += record->plans[i].seconds;
    for (size_t i = 0; i < record->count; i++) {
        before[i] = record->plans[i].job;
        if (excuse(&program, &record->plans[i]))
            continue;
        job_consult_profile(&before[i]);
        cores.threads = cores.threads || before[i].threads > 1;
        tuned++;
    }
    for (size_t i = 0; i < record->solver_count; i++)
        cores.threads = cores.threads || record->solvers[i].job.threads > 1;
    tuner_start(&program.tuner, quick ? &QUICK_PROGRAM_EFFORT : &FULL_PROGRAM_EFFORT, cores, saved);
    printf("Tuning %zu of %zu plan%s on %s\n", tuned, record->count, record->count == 1 ? "" : "s",
           tuner_label(&program.tuner).text);
    const bool good = tune_plans(&program, before, path) && tune_solvers(&program, path);
    if (good && !interruption())
        report(&program, before);
    if (good && has_rows(&program))
        store_announce(path);
    tuner_finish(&program.tuner);
    symfft_table_clear(&program.finished);
    free(program.sweeps);
    free(before);
    return good && !program.failed && !interruption();
}
