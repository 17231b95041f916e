/* The file that SYMFFT_RECORD names, to which any number of processes add lines. docs/tuning.md
 * defines them, and symfft-tune reads them. */
#ifndef SYMFFT_LEDGER_RECORD_H
#define SYMFFT_LEDGER_RECORD_H

#include <stdbool.h>

#define RECORD_FAMILY "symfft-record"
#define RECORD_FORMAT RECORD_FAMILY "-1"
#define RECORD_BYTE_ORDER_MARK "\xEF\xBB\xBF"

enum { RECORD_PATH_SIZE = 4096 };

/** The file, by a path that outlasts a change of folder. @return false if the variable is unset. */
bool symfft_record_locate(char path[RECORD_PATH_SIZE]);

/** Add whole lines, unless the file holds something else. @return NULL, or why not. */
const char *symfft_record_append(const char *path, const char *lines);

#endif
