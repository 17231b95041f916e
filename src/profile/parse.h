/* From the bytes of a file to a profile. */
#ifndef SYMFFT_PROFILE_PARSE_H
#define SYMFFT_PROFILE_PARSE_H

#include "profile/table.h"

/** Fill `*profile`, sorted, or leave it empty and put the line and the cause in `reason`. */
symfft_status symfft_profile_parse(const unsigned char *bytes, size_t size, struct profile *profile,
                                   char reason[PROFILE_REASON_SIZE]);

#endif
