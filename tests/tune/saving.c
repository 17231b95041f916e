/* Two tuners that both get the lock, as on nodes whose file system locks only locally. A process
 * never waits for its own lock, so the linker has one save interrupt another in this one. */
#include <stdlib.h>
#include <unistd.h>

#include "names.h"
#include "profile/cpu.h"
#include "store/store.h"
#include "store/writer.h"
#include "support/test.h"

typedef void writer(FILE *file, const struct profile *profile);
extern writer real_write __asm__("__real_profile_write");
extern writer interrupted_write __asm__("__wrap_profile_write");

static const char PATH[] = "profile.csv";

static bool save_length(int n)
{
    struct profile fresh = {0};
    struct timing timing = {
        .problem = {SYMFFT_RFFT, (size_t)n, 1, SYMFFT_F64, .layout = LAYOUT_TRANSFORM},
        .choice = {SYMFFT_ISA_SCALAR, SYMFFT_PATH_COMPACT, 1, 1, .factors = {n}},
        .origin = this_origin()};
    for (enum column column = COLUMN_NS; column < COLUMN_PARAMETER; column++)
        timing.figures[column] = 1;
    symfft_cpu_identity(fresh.cpu);
    const bool saved = symfft_table_add_timing(&fresh, &timing) && store_add(PATH, &fresh);
    symfft_table_clear(&fresh);
    return saved;
}

static int rival_length; /* what the other node saves during the next write; 0 for nothing */

void interrupted_write(FILE *file, const struct profile *profile)
{
    const int n = rival_length;
    rival_length = 0;
    real_write(file, profile);
    if (n > 0)
        assert_true(save_length(n));
}

static void both_succeed_and_keep_each_others_rows(void **state)
{
    (void)state;
    char folder[] = "/tmp/symfft-saving-XXXXXX", message[PROFILE_MESSAGE_SIZE];
    assert_true(mkdtemp(folder) && chdir(folder) == 0);
    /* At first there is no file, and then there is one. */
    for (int n = 2; n <= 4; n += 2) {
        rival_length = n + 1;
        assert_true(save_length(n));
        struct profile profile;
        if (symfft_profile_read_native(PATH, &profile, message) != SYMFFT_OK)
            fail_msg("%s", message);
        assert_int_equal(profile.timing_count, n);
        symfft_table_clear(&profile);
    }
    assert_true(unlink(PATH) == 0 && rmdir(folder) == 0); /* so nothing else is left */
}

static bool save_parameter(const char *name, double value)
{
    struct profile fresh = {0};
    struct parameter parameter = {SYMFFT_ISA_SCALAR, SYMFFT_F64, "", value, this_origin()};
    (void)snprintf(parameter.name, sizeof parameter.name, "%s", name);
    symfft_cpu_identity(fresh.cpu);
    const bool saved = symfft_table_add_parameter(&fresh, &parameter) && store_add(PATH, &fresh);
    symfft_table_clear(&fresh);
    return saved;
}

static void trips_outlast_a_model(void **state)
{
    (void)state;
    char folder[] = "/tmp/symfft-saving-XXXXXX", message[PROFILE_MESSAGE_SIZE];
    assert_true(mkdtemp(folder) && chdir(folder) == 0);
    assert_true(save_parameter("join_axes_9x9_t1", 0) && save_parameter("join_axes_9x9_t2", 0) &&
                save_parameter("join_axes_9x9_t1", 1) && save_parameter("weight", 1));
    struct profile profile;
    assert_ok(symfft_profile_read_native(PATH, &profile, message));
    assert_int_equal(profile.parameter_count, 3);
    assert_true(profile.parameters[0].value == 1 && profile.parameters[1].value == 0);
    symfft_table_clear(&profile);
    assert_true(unlink(PATH) == 0 && rmdir(folder) == 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_succeed_and_keep_each_others_rows),
        cmocka_unit_test(trips_outlast_a_model),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
