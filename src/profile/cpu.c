#define _DARWIN_C_SOURCE
#include "profile/cpu.h"

#include <stdio.h>
#include <stdlib.h>

#include "dispatch/processor.h"
#include "profile/csv.h"

#if defined(__x86_64__)
#include <cpuid.h>

static void describe_cpu(char *text, size_t size)
{
    const struct processor *cpu = symfft_this_processor();
    unsigned brand[13] = {0};
    for (size_t part = 0; part < 3; part++) {
        unsigned *words = &brand[4 * part];
        (void)__get_cpuid(0x80000002 + (unsigned)part, &words[0], &words[1], &words[2], &words[3]);
    }
    (void)snprintf(text, size, "x86 %s f%u m%u", (const char *)brand, cpu->family, cpu->model);
}

#elif defined(__APPLE__)
#include <sys/sysctl.h>

static void describe_cpu(char *text, size_t size)
{
    char brand[64] = "";
    size_t length = sizeof brand - 1;
    (void)sysctlbyname("machdep.cpu.brand_string", brand, &length, NULL, 0);
    (void)snprintf(text, size, "arm64 %s", brand);
}

#elif defined(__aarch64__)

/* Always the first core's register, so that all threads agree where cores differ. */
static void describe_cpu(char *text, size_t size)
{
    char line[32] = "";
    FILE *file = fopen("/sys/devices/system/cpu/cpu0/regs/identification/midr_el1", "re");
    const unsigned long midr = file && fgets(line, sizeof line, file) ? strtoul(line, NULL, 16) : 0;
    if (file)
        (void)fclose(file);
    (void)snprintf(text, size, "arm64 i%02lx p%03lx", midr >> 24 & 0xFF, midr >> 4 & 0xFFF);
}

#else

static void describe_cpu(char *text, size_t size) { (void)snprintf(text, size, "generic"); }

#endif

void symfft_cpu_identity(char identity[PROFILE_CPU_SIZE])
{
    char text[PROFILE_CPU_SIZE];
    describe_cpu(text, sizeof text);
    size_t length = 0;
    for (const char *at = text; *at; at++) {
        const char c = to_lower(*at);
        if (is_lower(c) || is_digit(c))
            identity[length++] = c;
        else if (length > 0 && identity[length - 1] != '-')
            identity[length++] = '-';
    }
    identity[length] = '\0';
}
