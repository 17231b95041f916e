/* A replay is a hundred times as slow as a transform. So the array is cut into like parts along its
 * outermost batch axis. All are skimmed, which leaves the caches as an earlier call would; the first
 * is replayed, which brings in the tables and the scratch; and the next is replayed and counted. */
#include "traffic/replay.h"

#include <stdlib.h>

#include "dispatch/isa.h"
#include "plan/check.h"
#include "traffic/watched.h"

enum { PART_ELEMENTS = 1 << 15 };

#define TRANSFORMS(name, isa)                                                                      \
    [isa] = {[SYMFFT_F64] = &watched_transforms_##name##_f64,                                      \
             [SYMFFT_F32] = &watched_transforms_##name##_f32},
#define SEQUENCES(name, isa)                                                                       \
    [isa] = {[SYMFFT_F64] = &watched_sequences_##name##_f64,                                       \
             [SYMFFT_F32] = &watched_sequences_##name##_f32},
static const struct stand_ins WATCHED = {{WATCHED_SETS(TRANSFORMS)}, {WATCHED_SETS(SEQUENCES)}};

static struct lru watcher;

void watch(const void *first, size_t bytes) { lru_touch(&watcher, first, bytes); }

struct parts {
    struct job job; /* of one */
    const struct arrays *arrays;
    int use;
    size_t each, count; /* in one copy of the arrays, and in all */
    ptrdiff_t steps[2]; /* in bytes, by the direction that reads that layout */
};

/* The job of one axis, with batches in place of the others. Those that do not change the shape of the
 * array work in the spectrum, where a DCT or DST takes the two parts as one more batch.
 * @return false if that makes too many axes. */
static bool isolate(struct job *job, int axis)
{
    const symfft_kind kind = job->axes[axis].kind;
    const bool in_spectrum = kind != SYMFFT_R2C && symfft_r2c_axis(job->rank, job->axes) >= 0;
    const int parts = is_periodic(kind) ? 1 : job_parts(job, BACKWARD);
    for (symfft_axis *other = job->axes; other < job->axes + job->rank; other++) {
        const ptrdiff_t spectral = spectral_stride(other);
        *other = (symfft_axis){other == &job->axes[axis] ? kind : SYMFFT_BATCH,
                               in_spectrum ? spectral_length(other->kind, other->n) : other->n,
                               parts * (in_spectrum ? spectral : other->stride), parts * spectral};
    }
    if (parts > 1 && job->rank == SYMFFT_MAX_RANK)
        return false;
    if (parts > 1)
        job->axes[job->rank++] = (symfft_axis){SYMFFT_BATCH, 2, 1, 1};
    job->stage = 0;
    job->threads = 1;
    return true;
}

static struct parts cut(const struct job *whole, int axis, int tile, const struct arrays *arrays)
{
    struct parts parts = {*whole, arrays, .each = 1};
    struct job *job = &parts.job;
    for (int use = 0; use < USES; use++)
        parts.use = job->calls[use] > job->calls[parts.use] ? use : parts.use;
    symfft_axis *outermost = NULL;
    for (symfft_axis *other = job->axes; other < job->axes + job->rank; other++)
        if (other != &job->axes[axis] && other->n > 1 &&
            (!outermost || labs(other->stride) > labs(outermost->stride)))
            outermost = other;
    if (outermost) {
        const size_t length = job->axes[axis].n * (size_t)job_parts(job, FORWARD);
        const size_t sequences = job_elements(job) / outermost->n / length;
        const size_t tiles = greater(2, PART_ELEMENTS / length / (size_t)tile);
        const size_t depth = divide_up(tiles * (size_t)tile, sequences);
        const ptrdiff_t size = (ptrdiff_t)(element_size(job->precision) * depth);

        if (outermost->n >= 2 * depth) {
            parts.each = outermost->n / depth;
            parts.steps[FORWARD] = size * job_parts(job, FORWARD) * outermost->stride;
            parts.steps[BACKWARD] = size * job_parts(job, BACKWARD) * spectral_stride(outermost);
            outermost->n = depth;
        }
    }
    parts.count = parts.each * arrays->count;
    return parts;
}

static struct operands operands_of(const struct parts *parts, size_t part)
{
    const enum direction direction = direction_of(parts->use);
    const struct operands copy = arrays_at(parts->arrays, part / parts->each, parts->use);
    const ptrdiff_t index = (ptrdiff_t)(part % parts->each);
    return (struct operands){copy.in + index * parts->steps[direction],
                             copy.out + index * parts->steps[!direction]};
}

/* NOLINTNEXTLINE(readability-non-const-parameter): it is a run_visitor */
static void skim_run(void *context, char *run, size_t bytes) { lru_touch(context, run, bytes); }

/* What came long before the end has left the caches. */
static void skim(const struct parts *parts, double capacity)
{
    const enum direction direction = direction_of(parts->use);
    const struct footprint in = footprint_of(&parts->job, direction),
                           out = footprint_of(&parts->job, !direction);
    const size_t bytes = job_elements(&parts->job) * element_size(parts->job.precision);
    const size_t kept = lesser(parts->count, 1 + 2 * (size_t)capacity / bytes);
    for (size_t part = parts->count - kept; part < parts->count; part++) {
        const struct operands operands = operands_of(parts, part);
        footprint_visit(&in, operands.in, skim_run, &watcher);
        if (!is_in_place(parts->use))
            footprint_visit(&out, operands.out, skim_run, &watcher);
    }
}

bool replay_traffic(const struct job *job, int axis, const struct choice *choice,
                    const struct arrays *arrays, const struct hierarchy *caches,
                    double bytes[CACHE_LEVELS])
{
    struct job alone = *job;
    if (!isolate(&alone, axis))
        return false;
    const struct parts parts = cut(&alone, axis, choice->tile, arrays);
    symfft_stand_ins = &WATCHED;
    lru_open(&watcher, caches); /* planning a chirp runs kernels too */
    symfft_plan *plan = job_plan(&parts.job, choice);
    symfft_stand_ins = NULL;
    bool done = plan != NULL;
    if (parts.count > 1)
        skim(&parts, caches->bytes[CACHE_LEVELS - 1]);
    for (size_t part = 0; part < 2 && done; part++) {
        for (int level = 0; level < CACHE_LEVELS; level++)
            watcher.levels[level].misses = 0;
        const struct operands operands = operands_of(&parts, part % parts.count);
        done = job_call(&parts.job, plan, direction_of(parts.use), operands.in, operands.out);
    }
    for (int level = 0; level < CACHE_LEVELS; level++)
        bytes[level] = watcher.levels[level].misses * CACHE_LINE / (double)job_elements(&parts.job);
    lru_close(&watcher);
    symfft_plan_destroy(plan);
    return done;
}
