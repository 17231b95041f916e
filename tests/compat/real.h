/* The precision under test. REAL_BYTES is 4, or by default 8. */
#ifndef TESTS_COMPAT_REAL_H
#define TESTS_COMPAT_REAL_H

#if REAL_BYTES == 4
typedef float real;
#else
typedef double real;
#endif

#endif
