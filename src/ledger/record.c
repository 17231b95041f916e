#include "ledger/record.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "common/environment.h"

bool symfft_record_locate(char path[RECORD_PATH_SIZE])
{
    const char *name = symfft_getenv("SYMFFT_RECORD");
    char folder[RECORD_PATH_SIZE];
    if (!name)
        return false;
    const bool relative = name[0] != '/' && getcwd(folder, sizeof folder);
    if (snprintf(path, RECORD_PATH_SIZE, "%s%s%s", relative ? folder : "", relative ? "/" : "",
                 name) >= RECORD_PATH_SIZE)
        path[0] = '\0'; /* which cannot be opened */
    return true;
}

/* Appending alone keeps the lines of one node apart, and the lock those of several. Some file systems
 * have no locks, and then the first must do. */
static const char *append(int file, const char *lines)
{
    struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    while (fcntl(file, F_SETLKW, &whole) != 0 && errno == EINTR) {
    }
    char start[sizeof RECORD_FAMILY - 1];
    const ssize_t found = pread(file, start, sizeof start, 0);
    if (found > 0 && memcmp(start, RECORD_FAMILY, (size_t)found) != 0)
        return "it holds something else";
    for (size_t left = strlen(lines); left > 0;) {
        const ssize_t written = write(file, lines, left);
        if (written < 0 && errno != EINTR)
            return strerror(errno);
        lines += written > 0 ? written : 0;
        left = strlen(lines);
    }
    return NULL;
}

/* The file is not kept open, since a host may close descriptors that it does not know. */
const char *symfft_record_append(const char *path, const char *lines)
{
    const int file = open(path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (file < 0)
        return strerror(errno);
    const char *fault = append(file, lines);
    return close(file) != 0 && !fault ? strerror(errno) : fault;
}
