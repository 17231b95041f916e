#include "common/real_f64.h"

#include "vfftpk/routines.h"
