/* libFuzzer's target: any bytes are refused with their line, or are jobs that can be run. */
#include <stdlib.h>
#include <string.h>

#include "program/record.h"
#include "search/arrays.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void require(bool condition)
{
    if (!condition)
        abort();
}

static void run(const struct job *job)
{
    enum { SMALL = 1 << 14 };
    if (job_elements(job) == 0 || footprint_of(job, FORWARD).span > SMALL ||
        footprint_of(job, BACKWARD).span > SMALL || job_elements(job) > SMALL || job->arrays > 64)
        return;
    struct arrays arrays;
    symfft_plan *plan = job_plan(job, NULL);
    require(arrays_open(&arrays, job) && plan);
    for (int use = 0; use < USES; use++) {
        const struct operands last =
            arrays_at(&arrays, arrays.count - 1, job->calls[use] > 0 ? use : 1);
        require(job->calls[use] == 0 || job_call(job, plan, direction_of(use), last.in, last.out));
    }
    symfft_plan_destroy(plan);
    arrays_close(&arrays);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    FILE *file = size > 0 ? fmemopen((void *)bytes, size, "r") : NULL;
    if (!file)
        return 0;
    struct record record;
    char reason[PROFILE_REASON_SIZE];
    require(record_read(file, &record, reason) || strncmp(reason, "line ", 5) == 0);
    for (size_t i = 0; i < record.count; i++)
        if (!record.plans[i].fixed) /* the tuner never runs those */
            run(&record.plans[i].job);
    record_clear(&record);
    require(fclose(file) == 0);
    return 0;
}
