/* A container's CPU quota, read from made-up trees of /proc and /sys. */
#define _GNU_SOURCE
#include "common/quota.h"

#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "support/test.h"

#define LIST "proc/self/cgroup"
#define GROUPS "sys/fs/cgroup/"

static void write_file(const char *root, const char *name, const char *text)
{
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s/%s", root, name);
    for (char *slash = path + strlen(root); (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        (void)mkdir(path, S_IRWXU);
    }
    FILE *file = fopen(path, "w");
    assert_true(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    return remove(path);
}

static void the_least_quota_above_the_process_holds(void **state)
{
    (void)state;
    /* clang-format off */
    static const struct {
        int cores;
        const char *files[4][2];
    } CASES[] = {
        {INT_MAX, {{NULL}}},
        {INT_MAX, {{LIST, "0::/\n"}, {GROUPS "cpu.max", "max 100000\n"}}},
        {INT_MAX, {{LIST, "0::/\n"}, {GROUPS "cpu.max", "5 0\n"}}},
        {2, {{LIST, "0::/\n"}, {GROUPS "cpu.max", "200000 100000\n"}}},
        {1, {{LIST, "0::/\n"}, {GROUPS "cpu.max", "10000 100000\n"}}},
        {3, {{LIST, "0::/job/step\n"}, {GROUPS "job/cpu.max", "250000 100000\n"},
             {GROUPS "job/step/cpu.max", "800000 100000\n"}}},
        {4, {{LIST, "0::/not/mounted\n"}, {GROUPS "cpu.max", "400000 100000\n"}}},
        {5, {{LIST, "7:cpuset:/a\n4:cpu,cpuacct:/b\n"}, {GROUPS "cpu/b/cpu.cfs_quota_us", "500\n"},
             {GROUPS "cpu/b/cpu.cfs_period_us", "100\n"}}},
        {INT_MAX, {{LIST, "4:cpu:/\n"}, {GROUPS "cpu/cpu.cfs_quota_us", "-1\n"},
                   {GROUPS "cpu/cpu.cfs_period_us", "100000\n"}}},
    };
    /* clang-format on */
    for (size_t i = 0; i < COUNT(CASES); i++) {
        char root[] = "quota-XXXXXX";
        assert_non_null(mkdtemp(root));
        for (size_t f = 0; CASES[i].files[f][0]; f++)
            write_file(root, CASES[i].files[f][0], CASES[i].files[f][1]);
        const int cores = symfft_read_quota(root);
        assert_int_equal(nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
        assert_int_equal(cores, CASES[i].cores);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_least_quota_above_the_process_holds)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
