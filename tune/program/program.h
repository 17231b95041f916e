/* Tuning the plans of a record, and saying what that saves. */
#ifndef TUNE_PROGRAM_PROGRAM_H
#define TUNE_PROGRAM_PROGRAM_H

#include "program/record.h"
#include "search/tuner.h"

/** Add their rows to the profile at `path`, whose contents are `saved`.
 *  @return false after complaining, or if the work was interrupted. */
bool program_tune(const struct record *record, bool quick, bool load, const char *path,
                  const struct profile *saved);

#endif
