/* Text that is written a piece at a time, with the semantics of snprintf. */
#ifndef SYMFFT_COMMON_TEXT_H
#define SYMFFT_COMMON_TEXT_H

#include <stdarg.h>
#include <stdio.h>

struct text {
    char *buffer;
    size_t size;
    size_t length; /* of the whole text, whether or not it fits */
};

static inline struct text text_begin(char *buffer, size_t size)
{
    if (buffer && size > 0)
        buffer[0] = '\0';
    return (struct text){buffer, buffer ? size : 0, 0};
}

__attribute__((format(printf, 2, 3))) static inline void text_add(struct text *text,
                                                                  const char *format, ...)
{
    const size_t room = text->length < text->size ? text->size - text->length : 0;
    va_list arguments;
    va_start(arguments, format);
    text->length +=
        (size_t)vsnprintf(room ? text->buffer + text->length : NULL, room, format, arguments);
    va_end(arguments);
}

#endif
