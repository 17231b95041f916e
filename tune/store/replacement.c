/* The draft is also the lock. So no lock file is left behind, the draft of a killed process is
 * simply used again, and fcntl() makes it work over NFS. */
#include "store/replacement.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system.h"

static bool cannot_write(const char *path)
{
    return complain("cannot write %s: %s", path, strerror(errno));
}

static int open_locked(const char *draft)
{
    for (;;) {
        const int descriptor = open(draft, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
        struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
        struct stat held, named;
        /* Some cluster file systems have no locks; the replacement is still atomic there. */
        if (descriptor < 0 || fcntl(descriptor, F_SETLKW, &lock) != 0 ||
            fstat(descriptor, &held) != 0)
            return descriptor;
        /* The process that we waited for has renamed or removed its draft. */
        if (stat(draft, &named) == 0 && named.st_ino == held.st_ino)
            return descriptor;
        (void)close(descriptor);
    }
}

bool replacement_begin(struct replacement *replacement, const char *path)
{
    char *resolved = realpath(path, NULL); /* a symbolic link stays one */
    spell(replacement->target, sizeof replacement->target, "%s", resolved ? resolved : path);
    spell(replacement->draft, sizeof replacement->draft, "%s.draft~", replacement->target);
    free(resolved);
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return complain("cannot write %s: not a regular file", path);
    if (exists && access(path, W_OK) != 0)
        return cannot_write(path);
    const int descriptor = open_locked(replacement->draft);
    if (descriptor < 0)
        return cannot_write(path);
    if (exists)
        (void)fchmod(descriptor, old.st_mode & 0777);
    replacement->file = ftruncate(descriptor, 0) == 0 ? fdopen(descriptor, "w") : NULL;
    if (replacement->file)
        return true;
    cannot_write(path);
    (void)unlink(replacement->draft);
    (void)close(descriptor);
    return false;
}

bool replacement_commit(struct replacement *replacement)
{
    FILE *file = replacement->file;
    if (fflush(file) != 0 || ferror(file) || fsync(fileno(file)) != 0 ||
        rename(replacement->draft, replacement->target) != 0) {
        cannot_write(replacement->target);
        replacement_abandon(replacement);
        return false;
    }
    (void)fclose(file);
    return true;
}

void replacement_abandon(struct replacement *replacement)
{
    (void)unlink(replacement->draft);
    (void)fclose(replacement->file);
}
