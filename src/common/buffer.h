/* A growing array of bytes. Zero-initialise it, and free() its data. */
#ifndef SYMFFT_COMMON_BUFFER_H
#define SYMFFT_COMMON_BUFFER_H

#include <stdbool.h>
#include <stddef.h>

struct buffer {
    void *data;
    size_t size, capacity;
};

bool symfft_buffer_reserve(struct buffer *buffer, size_t capacity);

/** Add `bytes` uninitialised bytes. @return the first of them, or NULL if memory is short. */
static inline void *buffer_extend(struct buffer *buffer, size_t bytes)
{
    if (buffer->size + bytes >= buffer->capacity &&
        !symfft_buffer_reserve(buffer, buffer->size + bytes))
        return NULL;
    buffer->size += bytes;
    return (char *)buffer->data + buffer->size - bytes;
}

/** Give back a large buffer's spare room, if the allocator will take it. The data may move. */
void symfft_buffer_trim(struct buffer *buffer);

#endif
