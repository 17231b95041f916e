/* Replacing a file in one step, by one process at a time. */
#ifndef TUNE_STORE_REPLACEMENT_H
#define TUNE_STORE_REPLACEMENT_H

#include <stdio.h>
#include <sys/stat.h>

#include "profile/file.h"

struct replacement {
    FILE *file; /* for the new contents */
    char target[PROFILE_PATH_SIZE];
    char draft[PROFILE_PATH_SIZE + 32], lock_path[PROFILE_PATH_SIZE + 32];
    int lock;
    struct stat original; /* the target as it was when the lock was taken */
};

/** Wait until no other process is replacing `path`, then open an empty draft beside it. Like a
 *  flush and a commit, this complains if it fails. */
bool replacement_begin(struct replacement *replacement, const char *path);

/** Bring the draft to the disk, which is the slow part of a commit. */
bool replacement_flush(const struct replacement *replacement);

/** Whether a process that the lock did not hold back has replaced the file since the beginning. */
bool replacement_is_overtaken(const struct replacement *replacement);

/** Put the draft in the file's place. If that fails, the file is as it was. */
bool replacement_commit(struct replacement *replacement);

void replacement_abandon(struct replacement *replacement);

#endif
