/* For traffic.py: one choice, either replayed or really run.
 *
 *     traffic CALLS KIND N BATCH PRECISION LAYOUT STRIDE APART PATH TILE [FACTOR...]
 *
 * All are numbers. With no calls, it prints the replayed bytes per element from L2 and from L3. */
#include <stdio.h>
#include <stdlib.h>

#include "search/space.h"
#include "traffic/replay.h"

static const struct hierarchy CACHES = {{32 << 10, 256 << 10, 8 << 20}, {8, 8, 8}, false};

int main(int argc, char *argv[])
{
    long word[11 + SYMFFT_MAX_FACTORS] = {0};
    for (int i = 1; i < argc && i < 11 + SYMFFT_MAX_FACTORS; i++)
        word[i] = strtol(argv[i], NULL, 10);
    const struct problem problem = {(symfft_kind)word[2], (size_t)word[3],
                                    (size_t)word[4],      (symfft_precision)word[5],
                                    (enum layout)word[6], .stride = (size_t)word[7]};
    const int use = use_of(FORWARD, !word[8]);
    struct job job = job_for_problem(&problem);
    job.calls[use] = 2;
    /* Valgrind has no AVX-512, and makes up caches by which the model would choose. */
    struct choice choice = {symfft_best_isa(SYMFFT_ISA_AVX2), (symfft_path)word[9], (int)word[10],
                            .prefetch = PREFETCH_OFF};
    for (; 11 + choice.factor_count < argc; choice.factor_count++)
        choice.factors[choice.factor_count] = (int)word[11 + choice.factor_count];
    struct arrays arrays;
    symfft_plan *plan = job_plan(&job, &choice);
    double bytes[CACHE_LEVELS];
    bool good = arrays_open(&arrays, &job) && plan;
    for (long call = 0; call < word[1] && good; call++) {
        const struct operands operands = arrays_at(&arrays, 0, use);
        good = job_call(&job, plan, FORWARD, operands.in, operands.out);
    }
    const int axis = problem.layout == LAYOUT_BATCH;
    if (good && word[1] == 0 &&
        (good = replay_traffic(&job, axis, &choice, &arrays, &CACHES, bytes)))
        printf("%f %f\n", bytes[0], bytes[1]);
    symfft_plan_destroy(plan);
    arrays_close(&arrays);
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
