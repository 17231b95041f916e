#include "common/buffer.h"

#include <stdlib.h>

enum { SMALLEST_CAPACITY = 1024 };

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
