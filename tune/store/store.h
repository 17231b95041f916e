/* Adding to the profile on disk, which other tuners may be adding to as well. Each function
 * complains if it fails. */
#ifndef TUNE_STORE_STORE_H
#define TUNE_STORE_STORE_H

#include "profile/file.h"

/** The file to write: `output` unless it is NULL, or else one that programs will find. */
bool store_locate(const char *output, char path[PROFILE_PATH_SIZE]);

/** Read what is at `path`, and make sure that it can be replaced. No file, or one of no bytes, is
 *  the empty profile; a damaged or foreign one is an error. */
bool store_inspect(const char *path, struct profile *profile);

/** Merge the sorted `fresh` into the file. Its timings replace those of the same problems, and its
 *  models those of the same instruction set and precision. */
bool store_add(const char *path, const struct profile *fresh);

/** Say where the rows are, and whether programs will find them there. */
void store_announce(const char *path);

#endif
