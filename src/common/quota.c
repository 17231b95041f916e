#include "common/quota.h"

#include <fcntl.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/integers.h"

enum { PATH_SIZE = 1024, LIST_SIZE = 4096, NUMBERS_SIZE = 64 };

/* The start of a file, which is "" if there is none. */
static char *read_file(const char *folder, const char *name, char *text, size_t size)
{
    char path[PATH_SIZE + NUMBERS_SIZE];
    (void)snprintf(path, sizeof path, "%s/%s", folder, name);
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    const ssize_t length = file < 0 ? 0 : read(file, text, size - 1);
    text[length > 0 ? length : 0] = '\0';
    if (file >= 0)
        (void)close(file);
    return text;
}

/* Version 2 has "QUOTA PERIOD" in one file, and version 1 a file for each. No limit is "max" or -1. */
static int quota_in(const char *folder)
{
    char text[NUMBERS_SIZE], *rest = NULL;
    long long quota = strtoll(read_file(folder, "cpu.max", text, sizeof text), &rest, 10);
    long long period = strtoll(rest, NULL, 10);
    if (!*text) {
        quota = strtoll(read_file(folder, "cpu.cfs_quota_us", text, sizeof text), NULL, 10);
        period = strtoll(read_file(folder, "cpu.cfs_period_us", text, sizeof text), NULL, 10);
    }
    return quota > 0 && period > 0 && quota / period < INT_MAX ? (int)((quota - 1) / period + 1)
                                                               : INT_MAX;
}

/* In a container the mount point is often the group itself, and the folders below it do not exist. */
static int least_quota(const char *root, const char *mount, const char *group)
{
    char folder[PATH_SIZE];
    const size_t top = strlen(root) + strlen(mount);
    int least = INT_MAX;
    if (snprintf(folder, sizeof folder, "%s%s%s/", root, mount, group) >= PATH_SIZE)
        return least;
    for (char *slash = NULL; (slash = strrchr(folder + top, '/'));) {
        *slash = '\0';
        least = (int)lesser(least, quota_in(folder));
    }
    return least;
}

/* Each line of the list is NUMBER:CONTROLLERS:GROUP. Version 2 names no controllers. */
int symfft_read_quota(const char *root)
{
    char list[LIST_SIZE], *rest = NULL;
    int least = INT_MAX;
    for (char *line = strtok_r(read_file(root, "proc/self/cgroup", list, sizeof list), "\n", &rest);
         line; line = strtok_r(NULL, "\n", &rest)) {
        const char *controllers = strchr(line, ':');
        const char *group = controllers ? strchr(controllers + 1, ':') : NULL;
        const bool unified = group && group == controllers + 1;
        if (unified ||
            (group && (strstr(line, ":cpu,") || strstr(line, ",cpu:") || strstr(line, ":cpu:"))))
            least = (int)lesser(
                least,
                least_quota(root, unified ? "/sys/fs/cgroup" : "/sys/fs/cgroup/cpu", group + 1));
    }
    return least;
}
