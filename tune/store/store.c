#include "store/store.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "profile/fitted.h"
#include "profile/slabs.h"
#include "store/replacement.h"
#include "store/writer.h"
#include "system.h"

/* A failure shows when the file is written. */
static void make_folders_above(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        (void)mkdir(path, 0777);
        *slash = '/';
    }
}

bool store_locate(const char *output, char path[PROFILE_PATH_SIZE])
{
    const char *name = output ? output : symfft_profile_variable();
    if (name && !(*name && symfft_profile_path(name, path)))
        return complain("the profile's path is empty or too long");
    if (!name && !symfft_profile_user_path(path))
        return complain("neither XDG_CONFIG_HOME nor HOME names a folder; use --output FILE");
    if (!name || name[strlen(name) - 1] == '/')
        make_folders_above(path);
    return true;
}

/* Lock the file, and read it. */
static bool begin(const char *path, struct replacement *replacement, struct profile *profile)
{
    struct stat file;
    char message[PROFILE_MESSAGE_SIZE];
    *profile = (struct profile){0};
    if (!replacement_begin(replacement, path))
        return false;
    const bool blank = stat(path, &file) == 0 ? file.st_size == 0 : errno == ENOENT;
    if (blank || symfft_profile_read_native(path, profile, message) == SYMFFT_OK)
        return true;
    replacement_abandon(replacement);
    complain("%s", message);
    return complain("that file is left as it is; move it away, or use --output FILE");
}

bool store_inspect(const char *path, struct profile *profile)
{
    struct replacement replacement;
    if (!begin(path, &replacement, profile))
        return false;
    replacement_abandon(&replacement);
    return true;
}

/* Add the rows of `source` that `newer` does not replace. A model is replaced whole. */
static void add_rows(struct profile *merged, const struct profile *source,
                     const struct profile *newer)
{
    for (size_t i = 0; i < source->timing_count; i++)
        if (!symfft_table_timing(newer, &source->timings[i].problem))
            require_memory(symfft_table_add_timing(merged, &source->timings[i]));
    for (size_t i = 0; i < source->later_count; i++)
        require_memory(symfft_table_add_later_row(merged, &source->later_rows[i]));
    for (size_t i = 0; i < source->parameter_count; i++) {
        const struct parameter *parameter = &source->parameters[i];
        const char *heir = symfft_parameter_trips(parameter) ? parameter->name : PARAMETER_WEIGHT;
        if (!symfft_table_parameter(newer, parameter->isa, parameter->precision, heir))
            require_memory(symfft_table_add_parameter(merged, parameter));
    }
}

static struct profile merge(const struct profile *stored, const struct profile *fresh)
{
    const struct profile none = {0};
    struct profile merged = {0};
    memcpy(merged.cpu, fresh->cpu, sizeof merged.cpu);
    memcpy(merged.cpu_name, fresh->cpu_name, sizeof merged.cpu_name);
    add_rows(&merged, fresh, &none);
    add_rows(&merged, stored, fresh);
    symfft_table_sort(&merged);
    return merged;
}

/* The new file will lack what somebody added, so the old one must stay. */
static bool keep_original(const char *path, const char *addition)
{
    char copy[PROFILE_PATH_SIZE + 16];
    for (int number = 1;; number++) {
        spell(copy, sizeof copy, "%s.old%d", path, number);
        if (link(path, copy) == 0)
            break;
        if (errno != EEXIST)
            return complain("%s of %s would be lost, and the file cannot be kept as %s: %s",
                            addition, path, copy, strerror(errno));
    }
    complain("%s is not part of a profile; the file with it is now %s", addition, copy);
    return true;
}

static bool write_merged(const struct replacement *replacement, const struct profile *stored,
                         const struct profile *fresh)
{
    struct profile merged = merge(stored, fresh);
    const size_t rows = row_count(&merged);
    profile_write(replacement->file, &merged);
    symfft_table_clear(&merged);
    if (rows > PROFILE_MAX_ROWS || ftell(replacement->file) > PROFILE_MAX_BYTES)
        return complain("%s is full: a profile has at most %d rows and 16 MiB", replacement->target,
                        PROFILE_MAX_ROWS);
    return replacement_flush(replacement);
}

bool store_add(const char *path, const struct profile *fresh)
{
    if (fresh->timing_count + fresh->parameter_count == 0)
        return true;
    /* Each new attempt means that another tuner has saved, so all get through. */
    for (bool again = true; again;) {
        struct replacement replacement;
        struct profile stored;
        if (!begin(path, &replacement, &stored))
            return false;
        const bool written = write_merged(&replacement, &stored, fresh);
        again = written && replacement_is_overtaken(&replacement);
        const bool ready =
            written && !again &&
            (!*stored.addition || keep_original(replacement.target, stored.addition));
        symfft_table_clear(&stored);
        if (ready)
            return replacement_commit(&replacement);
        replacement_abandon(&replacement);
    }
    return false;
}

void store_announce(const char *path)
{
    char found[PROFILE_PATH_SIZE], message[PROFILE_MESSAGE_SIZE];
    struct stat ours, theirs;
    const bool same = symfft_profile_find(found, message) && stat(found, &theirs) == 0 &&
                      stat(path, &ours) == 0 && ours.st_ino == theirs.st_ino &&
                      ours.st_dev == theirs.st_dev;
    printf("Saved in %s\n%s\n", path,
           same ? "Programs will use it; symfft-tune show prints it"
                : "Programs will use it if SYMFFT_PROFILE names it");
}
