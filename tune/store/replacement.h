/* Replacing a file in one step, by one process at a time. */
#ifndef TUNE_STORE_REPLACEMENT_H
#define TUNE_STORE_REPLACEMENT_H

#include <stdio.h>

#include "plan/profile/file.h"

struct replacement {
    FILE *file; /* for the new contents */
    char target[PROFILE_PATH_SIZE];
    char draft[PROFILE_PATH_SIZE + 16];
};

/** Wait until no other process is replacing `path`, then open an empty draft beside it. Like the
 *  next, this complains if it fails. */
bool replacement_begin(struct replacement *replacement, const char *path);

/** Put the draft in the file's place. If that fails, the file is as it was. */
bool replacement_commit(struct replacement *replacement);

void replacement_abandon(struct replacement *replacement);

#endif
