/* What the library is compiled for, and what the CPU that runs it can do. */
#ifndef SYMFFT_DISPATCH_CPU_H
#define SYMFFT_DISPATCH_CPU_H

#include <stdbool.h>

/* Each keeps its arguments only in a build for that target. */
#define ON_ANY(...) __VA_ARGS__
#if defined(__x86_64__)
#define ON_X86_64(...) __VA_ARGS__
#else
#define ON_X86_64(...)
#endif
#if defined(__aarch64__)
#define ON_ARM64(...) __VA_ARGS__
#else
#define ON_ARM64(...)
#endif

/** On x86-64: whether both the CPU and the operating system support the set, and FMA. */
bool symfft_cpu_has_avx2(void);
bool symfft_cpu_has_avx512(void);

#endif
