#include "ledger/record.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "common/environment.h"
#include "common/integers.h"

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

/* An editor may have put a byte-order mark or blank lines first, and a job that was killed may have
 * left only part of a word. */
static bool is_record(int file)
{
    char text[256];
    const ssize_t found = pread(file, text, sizeof text - 1, 0);
    text[found > 0 ? found : 0] = '\0';
    const char *start = text + strspn(text, RECORD_BYTE_ORDER_MARK " \t\r\n");
    const size_t length = strcspn(start, "\r\n");
    return (found <= 0 || strlen(text) == (size_t)found) &&
           strncmp(start, RECORD_FAMILY, lesser(length, strlen(RECORD_FAMILY))) == 0;
}

static bool ends_a_line(int file)
{
    char last = '\n';
    const off_t size = lseek(file, 0, SEEK_END);
    return size <= 0 || pread(file, &last, 1, size - 1) != 1 || last == '\n';
}

static const char *write_all(int file, const char *text)
{
    while (*text) {
        const ssize_t written = write(file, text, strlen(text));
        if (written < 0 && errno != EINTR)
            return strerror(errno);
        text += written > 0 ? written : 0;
    }
    return NULL;
}

/* Appending alone keeps the lines of one node apart, and the lock those of several. Some file systems
 * have no locks, and then the first must do. */
static const char *append(int file, const char *lines)
{
    struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    while (fcntl(file, F_SETLKW, &whole) != 0 && errno == EINTR) {
    }
    if (!is_record(file))
        return "it holds something else";
    const char *fault = ends_a_line(file) ? NULL : write_all(file, "\n");
    return fault ? fault : write_all(file, lines);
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
