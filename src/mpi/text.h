/* Text that is written a piece at a time, with the semantics of snprintf. */
#ifndef SYMFFT_MPI_TEXT_H
#define SYMFFT_MPI_TEXT_H

#include <stddef.h>

struct text {
    char *buffer;
    size_t size;
    size_t length; /* of the whole text, whether or not it fits */
};

struct text symfft_text_begin(char *buffer, size_t size);

__attribute__((format(printf, 2, 3))) void symfft_text_add(struct text *text, const char *format,
                                                           ...);

#endif
