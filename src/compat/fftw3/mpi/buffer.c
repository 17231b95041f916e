#include "fftw3/mpi/buffer.h"

#include <pthread.h>
#include <stdlib.h>

enum { ALIGNMENT = 64 };

static struct {
    pthread_mutex_t lock; /* is never held during a transform, which waits for other ranks */
    void *memory;
    size_t bytes, plans;
    bool taken;
} shared = {.lock = PTHREAD_MUTEX_INITIALIZER};

static void *allocate(size_t bytes)
{
    return aligned_alloc(ALIGNMENT, (bytes / ALIGNMENT + 1) * ALIGNMENT);
}

/* Memory that a thread has taken is freed when it comes back. */
static void replace(void *memory, size_t bytes)
{
    if (!shared.taken)
        free(shared.memory);
    shared.memory = memory;
    shared.bytes = bytes;
    shared.taken = false;
}

bool symfft_fftw_buffer_reserve(size_t bytes)
{
    (void)pthread_mutex_lock(&shared.lock);
    shared.plans++;
    const bool fits = shared.memory && bytes <= shared.bytes;
    void *larger = fits ? NULL : allocate(bytes);
    if (larger)
        replace(larger, bytes);
    (void)pthread_mutex_unlock(&shared.lock);
    return fits || larger;
}

void symfft_fftw_buffer_release(void)
{
    (void)pthread_mutex_lock(&shared.lock);
    if (--shared.plans == 0)
        replace(NULL, 0);
    (void)pthread_mutex_unlock(&shared.lock);
}

void *symfft_fftw_buffer_take(size_t bytes)
{
    (void)pthread_mutex_lock(&shared.lock);
    void *memory = shared.taken ? allocate(bytes) : shared.memory;
    shared.taken = true;
    (void)pthread_mutex_unlock(&shared.lock);
    return memory;
}

void symfft_fftw_buffer_return(void *memory)
{
    (void)pthread_mutex_lock(&shared.lock);
    if (memory == shared.memory)
        shared.taken = false;
    else
        free(memory);
    (void)pthread_mutex_unlock(&shared.lock);
}
