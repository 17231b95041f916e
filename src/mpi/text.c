#include "mpi/text.h"

#include <stdarg.h>
#include <stdio.h>

struct text symfft_text_begin(char *buffer, size_t size)
{
    if (buffer && size > 0)
        buffer[0] = '\0';
    return (struct text){buffer, buffer ? size : 0, 0};
}

void symfft_text_add(struct text *text, const char *format, ...)
{
    const size_t room = text->length < text->size ? text->size - text->length : 0;
    va_list arguments;
    va_start(arguments, format);
    text->length +=
        (size_t)vsnprintf(room ? text->buffer + text->length : NULL, room, format, arguments);
    va_end(arguments);
}
