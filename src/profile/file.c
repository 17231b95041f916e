#include "profile/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/environment.h"
#include "profile/cpu.h"
#include "profile/parse.h"

/* ---- Finding --------------------------------------------------------------------------------- */

const char *symfft_profile_variable(void) { return symfft_getenv("SYMFFT_PROFILE"); }

/* This CPU's file under the first `length` characters of `folder`, followed by `below`. */
static bool path_in(const char *folder, size_t length, const char *below, char *path)
{
    char cpu[PROFILE_CPU_SIZE];
    symfft_cpu_identity(cpu);
    return length < PROFILE_PATH_SIZE &&
           snprintf(path, PROFILE_PATH_SIZE, "%.*s%s/%s.csv", (int)length, folder, below, cpu) <
               PROFILE_PATH_SIZE;
}

bool symfft_profile_path(const char *name, char path[PROFILE_PATH_SIZE])
{
    struct stat status;
    const size_t length = strlen(name);
    const bool slash = length > 0 && name[length - 1] == '/';
    if (slash || (stat(name, &status) == 0 && S_ISDIR(status.st_mode)))
        return path_in(name, length - slash, "", path);
    return snprintf(path, PROFILE_PATH_SIZE, "%s", name) < PROFILE_PATH_SIZE;
}

/* As the XDG Base Directory Specification asks, a relative folder in its variables is ignored. */
bool symfft_profile_user_path(char path[PROFILE_PATH_SIZE])
{
    const char *config = symfft_getenv("XDG_CONFIG_HOME"), *home = symfft_getenv("HOME");
    if (config && *config == '/')
        return path_in(config, strlen(config), "/symfft", path);
    return home && path_in(home, strlen(home), "/.config/symfft", path);
}

/* XDG passes over a file that cannot be opened. The first such file goes into `unreadable`. */
static bool is_readable(const char *path, char unreadable[PROFILE_PATH_SIZE])
{
    struct stat file;
    if (stat(path, &file) != 0)
        return false;
    if (S_ISREG(file.st_mode) && access(path, R_OK) == 0)
        return true;
    if (!*unreadable)
        (void)snprintf(unreadable, PROFILE_PATH_SIZE, "%s", path);
    return false;
}

static bool find_system_path(const char *folders, char path[PROFILE_PATH_SIZE],
                             char unreadable[PROFILE_PATH_SIZE])
{
    while (*folders) {
        const size_t length = strcspn(folders, ":");
        if (*folders == '/' && path_in(folders, length, "/symfft", path) &&
            is_readable(path, unreadable))
            return true;
        folders += length + (folders[length] == ':');
    }
    return false;
}

bool symfft_profile_find(char path[PROFILE_PATH_SIZE], char message[PROFILE_MESSAGE_SIZE])
{
    const char *named = symfft_profile_variable();
    if (named) {
        (void)snprintf(message, PROFILE_MESSAGE_SIZE, "SYMFFT_PROFILE is too long for a path");
        return symfft_profile_path(named, path);
    }
    char unreadable[PROFILE_PATH_SIZE] = "";
    const bool has_user_path = symfft_profile_user_path(path);
    if (has_user_path && is_readable(path, unreadable))
        return true;
    const char *folders = symfft_getenv("XDG_CONFIG_DIRS");
    folders = folders ? folders : "/etc/xdg";
    (void)snprintf(message, PROFILE_MESSAGE_SIZE,
                   "SYMFFT_PROFILE is not set, there is no %s, and no symfft folder in %.200s has "
                   "a file for this CPU",
                   has_user_path ? path : "home folder", folders);
    if (find_system_path(folders, path, unreadable))
        return true;
    memcpy(path, unreadable, PROFILE_PATH_SIZE);
    return *path != '\0';
}

/* ---- Reading --------------------------------------------------------------------------------- */

static symfft_status refuse(char *reason, const char *cause)
{
    (void)snprintf(reason, PROFILE_REASON_SIZE, "%s", cause);
    return SYMFFT_ERROR_PROFILE;
}

static symfft_status refuse_by_errno(char *reason)
{
    if (strerror_r(errno, reason, PROFILE_REASON_SIZE) != 0)
        return refuse(reason, "cannot be read");
    return SYMFFT_ERROR_PROFILE;
}

/* Read until `*size` bytes or the end of the file, and set `*size` to what came. */
static bool read_bytes(int descriptor, unsigned char *bytes, size_t *size)
{
    for (size_t done = 0; done < *size;) {
        const ssize_t count = read(descriptor, bytes + done, *size - done);
        if (count > 0)
            done += (size_t)count;
        else if (count == 0)
            *size = done;
        else if (errno != EINTR)
            return false;
    }
    return true;
}

static symfft_status read_open_file(int descriptor, struct profile *profile, char *reason)
{
    struct stat file;
    if (fstat(descriptor, &file) != 0)
        return refuse_by_errno(reason);
    if (!S_ISREG(file.st_mode))
        return refuse(reason, "not a regular file");
    if (file.st_size > PROFILE_MAX_BYTES)
        return refuse(reason, "too large: a profile has at most 16 MiB");
    size_t size = (size_t)file.st_size;
    unsigned char *bytes = malloc(size + 1);
    if (!bytes) {
        (void)refuse(reason, "out of memory");
        return SYMFFT_ERROR_MEMORY;
    }
    const symfft_status status = read_bytes(descriptor, bytes, &size)
                                     ? symfft_profile_parse(bytes, size, profile, reason)
                                     : refuse_by_errno(reason);
    free(bytes);
    return status;
}

symfft_status symfft_profile_read(const char *path, struct profile *profile,
                                  char message[PROFILE_MESSAGE_SIZE])
{
    char reason[PROFILE_REASON_SIZE];
    *profile = (struct profile){0};
    /* Opening a pipe must not wait for a writer. */
    const int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    const symfft_status status =
        descriptor < 0 ? refuse_by_errno(reason) : read_open_file(descriptor, profile, reason);
    if (descriptor >= 0)
        (void)close(descriptor);
    if (status != SYMFFT_OK)
        (void)snprintf(message, PROFILE_MESSAGE_SIZE, "%.4000s: %s", path, reason);
    return status;
}

symfft_status symfft_profile_read_native(const char *path, struct profile *profile,
                                         char message[PROFILE_MESSAGE_SIZE])
{
    char cpu[PROFILE_CPU_SIZE];
    symfft_cpu_identity(cpu);
    const symfft_status status = symfft_profile_read(path, profile, message);
    if (status != SYMFFT_OK || strcmp(profile->cpu, cpu) == 0)
        return status;
    (void)snprintf(message, PROFILE_MESSAGE_SIZE,
                   "%.4000s: line %d: made for another CPU, %s; this one is %s", path,
                   profile->first_line, profile->cpu, cpu);
    symfft_table_clear(profile);
    return SYMFFT_ERROR_PROFILE;
}

size_t symfft_profile_flaws(const struct profile *profile, char message[PROFILE_REASON_SIZE])
{
    size_t count = profile->later_count;
    memcpy(message, profile->later_reason, PROFILE_REASON_SIZE);
    for (size_t i = 0; i < profile->timing_count; i++) {
        const struct timing *timing = &profile->timings[i];
        const char *flaw = symfft_choice_flaw(&timing->problem, &timing->choice);
        if (flaw && count++ == 0)
            (void)snprintf(message, PROFILE_REASON_SIZE, "line %d: %s", timing->origin.line, flaw);
    }
    return count;
}
