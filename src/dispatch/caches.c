#include "dispatch/caches.h"

#include <fcntl.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_CACHES = 8, WORD_SIZE = 16 };

const double symfft_typical_caches[CACHE_LEVELS] = {32 << 10, 1 << 20, 16 << 20};

static double sizes[CACHE_LEVELS];

/* Always of the first core, so that all threads agree where cores differ. */
static bool read_fact(int cache, const char *name, char word[WORD_SIZE])
{
    char path[64];
    (void)snprintf(path, sizeof path, "/sys/devices/system/cpu/cpu0/cache/index%d/%s", cache, name);
    memset(word, 0, WORD_SIZE);
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    const bool found = file >= 0 && read(file, word, WORD_SIZE - 1) > 0;
    if (file >= 0)
        (void)close(file);
    return found;
}

/* Many cores share a larger L3 than the typical one, and virtual machines report anything. */
static void read_sizes(void)
{
    static const double MOST_OVER_TYPICAL[CACHE_LEVELS] = {8, 4, 1};
    memcpy(sizes, symfft_typical_caches, sizeof sizes);
    char type[WORD_SIZE], level[WORD_SIZE], kib[WORD_SIZE];
    for (int cache = 0; cache < MOST_CACHES && read_fact(cache, "type", type) &&
                        read_fact(cache, "level", level) && read_fact(cache, "size", kib);
         cache++) {
        const int index = level[0] - '1';
        if (type[0] == 'I' || index < 0 || index >= CACHE_LEVELS)
            continue;
        const double bytes = 1024 * (double)strtol(kib, NULL, 10),
                     typical = symfft_typical_caches[index];
        const double most = MOST_OVER_TYPICAL[index] * typical;
        if (bytes >= typical / 8)
            sizes[index] = bytes < most ? bytes : most;
    }
}

const double *symfft_cpu_caches(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, read_sizes);
    return sizes;
}
