/* Running the user's command, with a record of what it plans. */
#ifndef TUNE_PROGRAM_LAUNCH_H
#define TUNE_PROGRAM_LAUNCH_H

#include <stdbool.h>

#include "ledger/record.h"

/** Make an empty record, in the current folder if it can, since a job's other nodes may see no other.
 *  @return false after complaining. */
bool launch_prepare(char path[RECORD_PATH_SIZE]);

/** Run `command`, which ends with NULL, and wait for it. A request to stop is passed on.
 *  @return whether it ended with status 0; if not, this has complained. */
bool launch(char *const command[], const char *record);

#endif
