#ifndef TUNE_STORE_WRITER_H
#define TUNE_STORE_WRITER_H

#include <stdio.h>

#include "profile/table.h"

/** Write a profile as CSV. The caller looks at ferror(). */
void profile_write(FILE *file, const struct profile *profile);

#endif
