/* The lock makes writers take turns, and fcntl() makes it work over NFS. But some cluster file
 * systems have no locks, or none between nodes, so each writer also has a draft of its own. */
#include "store/replacement.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "system.h"

#define DRAFT_SUFFIX ".draft~"

enum { SECONDS_UNTIL_ABANDONED = 600 };

static bool cannot_write(const char *path)
{
    return complain("cannot write %s: %s", path, strerror(errno));
}

/* ---- The lock -------------------------------------------------------------------------------- */

/* @return the descriptor of the lock's file, or -1. */
static int take_lock(const char *path)
{
    for (;;) {
        const int descriptor = open(path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
        struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
        struct stat held, named;
        if (descriptor < 0 || fcntl(descriptor, F_SETLKW, &lock) != 0 ||
            fstat(descriptor, &held) != 0)
            return descriptor;
        if (stat(path, &named) == 0 && named.st_ino == held.st_ino)
            return descriptor;
        (void)close(descriptor); /* the process that we waited for has removed this file */
    }
}

static void release_lock(const struct replacement *replacement)
{
    if (replacement->lock < 0)
        return;
    (void)unlink(replacement->lock_path);
    (void)close(replacement->lock);
}

/* ---- Drafts ---------------------------------------------------------------------------------- */

/* Processes on two nodes may have one number, so only O_EXCL makes the name our own. */
static FILE *create_draft(struct replacement *replacement)
{
    for (long number = getpid();; number++) {
        spell(replacement->draft, sizeof replacement->draft, "%s" DRAFT_SUFFIX "%ld",
              replacement->target, number);
        FILE *file = fopen(replacement->draft, "wxe");
        if (file || errno != EEXIST)
            return file;
    }
}

/* Those of killed processes. Our own draft tells the time by the file server's clock. */
static void remove_old_drafts(const struct replacement *replacement)
{
    const char *slash = strrchr(replacement->draft, '/');
    const char *name = slash ? slash + 1 : replacement->draft;
    const size_t stem = (size_t)(strrchr(name, '~') + 1 - name);
    char path[sizeof replacement->draft];
    spell(path, sizeof path, "%.*s.", (int)(name - replacement->draft), replacement->draft);
    struct stat own, other;
    DIR *folder = stat(replacement->draft, &own) == 0 ? opendir(path) : NULL;
    if (!folder)
        return;
    for (const struct dirent *entry = NULL; (entry = readdir(folder));)
        if (strncmp(entry->d_name, name, stem) == 0 &&
            fstatat(dirfd(folder), entry->d_name, &other, 0) == 0 &&
            other.st_mtime < own.st_mtime - SECONDS_UNTIL_ABANDONED)
            (void)unlinkat(dirfd(folder), entry->d_name, 0);
    (void)closedir(folder);
}

/* ---- Replacing ------------------------------------------------------------------------------- */

/* All zero if there is no such file. */
static struct stat status_of(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? status : (struct stat){0};
}

bool replacement_begin(struct replacement *replacement, const char *path)
{
    char *resolved = realpath(path, NULL); /* a symbolic link stays one */
    spell(replacement->target, sizeof replacement->target, "%s", resolved ? resolved : path);
    spell(replacement->lock_path, sizeof replacement->lock_path, "%s.lock~", replacement->target);
    free(resolved);
    const mode_t mode = status_of(path).st_mode;
    if (mode && !S_ISREG(mode))
        return complain("cannot write %s: not a regular file", path);
    if (mode && access(path, W_OK) != 0)
        return cannot_write(path);
    replacement->lock = take_lock(replacement->lock_path);
    replacement->original = status_of(path);
    replacement->file = create_draft(replacement);
    if (!replacement->file) {
        cannot_write(path);
        release_lock(replacement);
        return false;
    }
    if (mode)
        (void)fchmod(fileno(replacement->file), mode & 0777);
    remove_old_drafts(replacement);
    return true;
}

bool replacement_flush(const struct replacement *replacement)
{
    FILE *file = replacement->file;
    return (fflush(file) == 0 && !ferror(file) && fsync(fileno(file)) == 0) ||
           cannot_write(replacement->target);
}

bool replacement_is_overtaken(const struct replacement *replacement)
{
    const struct stat then = replacement->original, now = status_of(replacement->target);
    return now.st_ino != then.st_ino || now.st_size != then.st_size ||
           now.st_mtime != then.st_mtime;
}

bool replacement_commit(struct replacement *replacement)
{
    const bool done =
        replacement_flush(replacement) &&
        (rename(replacement->draft, replacement->target) == 0 || cannot_write(replacement->target));
    if (!done)
        (void)unlink(replacement->draft);
    (void)fclose(replacement->file);
    release_lock(replacement);
    return done;
}

void replacement_abandon(struct replacement *replacement)
{
    (void)unlink(replacement->draft);
    (void)fclose(replacement->file);
    release_lock(replacement);
}
