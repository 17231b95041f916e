/* Failing with a reason that symfft_last_error() can repeat. */
#ifndef SYMFFT_COMMON_ERROR_H
#define SYMFFT_COMMON_ERROR_H

#include <symfft.h>

/** Keep the formatted text as this thread's latest failure, and return `status`. */
__attribute__((format(printf, 2, 3))) symfft_status symfft_fail(symfft_status status,
                                                                const char *format, ...);

#endif
