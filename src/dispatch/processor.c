#define _DARWIN_C_SOURCE
#include "dispatch/processor.h"

#include <fcntl.h>
#include <math.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#if defined(__x86_64__)
#include <cpuid.h>
#endif
#ifdef __APPLE__
#include <sys/sysctl.h>
#endif

#include "common/sizes.h"

enum { MOST_CACHES = 8, WORD_SIZE = 16, MOST_WAYS = 64 };

const struct processor symfft_typical_processor = {
    .cache_bytes = {32 << 10, 1 << 20, 16 << 20}, .l1_ways = 8, .l1_sets = 64};

static struct processor running;

static void read_signature(void)
{
#if defined(__x86_64__)
    unsigned eax = 0, vendor[3] = {0}, unused[3];
    (void)__get_cpuid(0, &eax, &vendor[0], &vendor[2], &vendor[1]);
    memcpy(running.vendor, vendor, sizeof vendor);
    (void)__get_cpuid(1, &eax, &unused[0], &unused[1], &unused[2]);
    running.family = (eax >> 8 & 0xF) + (eax >> 20 & 0xFF);
    running.model = (eax >> 4 & 0xF) | (eax >> 12 & 0xF0);
#endif
}

/* Many cores share a larger L3 than the typical one, and virtual machines report anything. */
static void take_size(long level, double bytes)
{
    static const double MOST_OVER_TYPICAL[CACHE_LEVELS] = {8, 4, 1};
    const double typical = symfft_typical_processor.cache_bytes[level - 1];
    if (bytes >= typical / 8)
        running.cache_bytes[level - 1] = fmin(bytes, MOST_OVER_TYPICAL[level - 1] * typical);
}

/* Ways that do not fit the size are passed over. Each is then taken to be one page, as it mostly is. */
static void take_ways(long ways)
{
    const long lines = (long)running.cache_bytes[0] / CACHE_LINE;
    const long sets = ways > 1 && ways <= MOST_WAYS && lines % ways == 0 ? lines / ways : 0;
    running.l1_sets = sets > 0 && (sets & (sets - 1)) == 0 ? (int)sets : PAGE_BYTES / CACHE_LINE;
    running.l1_ways = (int)(lines / running.l1_sets);
}

#ifdef __APPLE__

/* Those of the fastest cores, or where all are alike, of any. 0 if it is not reported. */
static double read_size(const char *cache)
{
    static const char *const PREFIXES[] = {"hw.perflevel0", "hw"};
    for (size_t i = 0; i < sizeof PREFIXES / sizeof *PREFIXES; i++) {
        char name[64];
        uint64_t bytes = 0; /* some have 32 bits, which are the low ones on all of Apple's CPUs */
        size_t size = sizeof bytes;
        (void)snprintf(name, sizeof name, "%s.%scachesize", PREFIXES[i], cache);
        if (sysctlbyname(name, &bytes, &size, NULL, 0) == 0)
            return (double)bytes;
    }
    return 0;
}

/* The ways are not reported. Apple's own cores have 8, as Intel's of its day did. */
static void read_caches(void)
{
    static const char *const CACHES[CACHE_LEVELS] = {"l1d", "l2", "l3"};
    for (int level = 1; level <= CACHE_LEVELS; level++)
        take_size(level, read_size(CACHES[level - 1]));
    take_ways(symfft_typical_processor.l1_ways);
}

#else

/* Always of the first core, so that all threads agree where cores differ. "" if it is not reported. */
static const char *read_fact(int cache, const char *name, char word[WORD_SIZE])
{
    char path[80];
    (void)snprintf(path, sizeof path, "/sys/devices/system/cpu/cpu0/cache/index%d/%s", cache, name);
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    const ssize_t length = file < 0 ? 0 : read(file, word, WORD_SIZE - 1);
    word[length > 0 ? length : 0] = '\0';
    if (file >= 0)
        (void)close(file);
    return word;
}

static long read_number(int cache, const char *name)
{
    char word[WORD_SIZE];
    return strtol(read_fact(cache, name, word), NULL, 10);
}

static void read_caches(void)
{
    char type[WORD_SIZE];
    for (int cache = 0; cache < MOST_CACHES && *read_fact(cache, "type", type); cache++) {
        const long level = read_number(cache, "level");
        if (type[0] == 'I' || level < 1 || level > CACHE_LEVELS)
            continue;
        take_size(level, 1024 * (double)read_number(cache, "size"));
        if (level == 1)
            take_ways(read_number(cache, "ways_of_associativity"));
    }
}

#endif

static void describe(void)
{
    running = symfft_typical_processor;
    read_signature();
    read_caches();
}

const struct processor *symfft_this_processor(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, describe);
    return &running;
}
