#include "common/buffer.h"

#include <stdlib.h>

enum { SMALLEST_CAPACITY = 256 };

bool symfft_buffer_reserve(struct buffer *buffer, size_t capacity)
{
    capacity += capacity / 2 + SMALLEST_CAPACITY;
    void *data = realloc(buffer->data, capacity);
    if (!data)
        return false;
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

void symfft_buffer_trim(struct buffer *buffer)
{
    enum { WORTH_A_CALL = 1 << 14 };
    void *data = buffer->size >= WORTH_A_CALL ? realloc(buffer->data, buffer->size) : NULL;
    if (data) {
        buffer->data = data;
        buffer->capacity = buffer->size;
    }
}
