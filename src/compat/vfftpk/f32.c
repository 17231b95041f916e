#include "common/real_f32.h"

#include "vfftpk/routines.h"
