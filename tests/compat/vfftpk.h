/* VFFTPK as a C program declares it. */
#ifndef TESTS_COMPAT_VFFTPK_H
#define TESTS_COMPAT_VFFTPK_H

#include "real.h"

typedef void vfftpk_initialiser(const int *n, real *wsave);
typedef void vfftpk_transform(const int *m, const int *n, real *x, real *xt, const int *mdimx,
                              const real *wsave);

vfftpk_initialiser vrffti_, vsinti_, vcosti_, vsinqi_, vcosqi_;
vfftpk_transform vrfftf_, vrfftb_, vsint_, vcost_, vsinqf_, vsinqb_, vcosqf_, vcosqb_;

static const struct vfftpk_routine {
    const char *name;
    vfftpk_initialiser *initialise;
    vfftpk_transform *transform;
} VFFTPK_ROUTINES[] = {
    {"vrfftf", vrffti_, vrfftf_}, {"vrfftb", vrffti_, vrfftb_}, {"vsint", vsinti_, vsint_},
    {"vcost", vcosti_, vcost_},   {"vsinqf", vsinqi_, vsinqf_}, {"vsinqb", vsinqi_, vsinqb_},
    {"vcosqf", vcosqi_, vcosqf_}, {"vcosqb", vcosqi_, vcosqb_},
};

enum { VFFTPK_ROUTINE_COUNT = sizeof VFFTPK_ROUTINES / sizeof *VFFTPK_ROUTINES };

#endif
