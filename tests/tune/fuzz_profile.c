/* libFuzzer's target: any bytes are refused with a reason, or are a profile that can be looked up,
 * planned with, and written so that it reads back. */
#include <stdlib.h>
#include <string.h>

#include "profile/fitted.h"
#include "profile/parse.h"
#include "store/writer.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void require(bool condition)
{
    if (!condition)
        abort();
}

static void use(const struct profile *profile)
{
    for (size_t i = 0; i < profile->timing_count; i++) {
        const struct problem *problem = &profile->timings[i].problem;
        require(symfft_table_timing(profile, problem) == &profile->timings[i]);
        const struct timing *nearest = symfft_table_nearest(profile, problem, SYMFFT_ISA_AUTO);
        require(!nearest || !symfft_choice_flaw(problem, &nearest->choice));
    }
    struct fitted fitted;
    if (symfft_fitted_load(profile, SYMFFT_ISA_SCALAR, SYMFFT_F64, &fitted)) {
        const struct problem problem = {SYMFFT_DST1, 63, 100, SYMFFT_F64, .layout = LAYOUT_BATCH};
        struct choice choice = {.isa = SYMFFT_ISA_SCALAR};
        struct model model;
        symfft_fitted_blend(&fitted, &model);
        require(symfft_model_choose(&model, &problem, &choice));
        require(!symfft_choice_flaw(&problem, &choice));
    }
}

static void write_and_read(const struct profile *profile)
{
    char *text = NULL, reason[PROFILE_REASON_SIZE];
    size_t size = 0;
    FILE *file = open_memstream(&text, &size);
    require(file != NULL);
    profile_write(file, profile);
    require(fclose(file) == 0);
    struct profile again;
    require(symfft_profile_parse((unsigned char *)text, size, &again, reason) == SYMFFT_OK);
    require(again.timing_count == profile->timing_count);
    require(again.parameter_count == profile->parameter_count);
    for (size_t i = 0; i < again.timing_count; i++)
        require(memcmp(&again.timings[i].choice, &profile->timings[i].choice,
                       sizeof(struct choice)) == 0);
    symfft_table_clear(&again);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    struct profile profile;
    char reason[PROFILE_REASON_SIZE];
    if (symfft_profile_parse(bytes, size, &profile, reason) == SYMFFT_OK) {
        use(&profile);
        write_and_read(&profile);
    } else {
        require(strncmp(reason, "line ", 5) == 0 && !profile.timings && !profile.parameters);
    }
    symfft_table_clear(&profile);
    return 0;
}
