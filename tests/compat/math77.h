/* STCST or DTCST as a C program declares it. */
#ifndef TESTS_COMPAT_MATH77_H
#define TESTS_COMPAT_MATH77_H

#include <stddef.h>

#include "real.h"

#if REAL_BYTES == 4
#define TCST stcst_
#else
#define TCST dtcst_
#endif

void TCST(real *a, const char *tcs, const char *mode, const int *m, const int *nd, int *ms, real *s,
          size_t tcs_length, size_t mode_length);
void ermset_(const int *delta);

#endif
