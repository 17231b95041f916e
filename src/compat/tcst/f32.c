#include "common/real_f32.h"

#define ROUTINE_SYMBOL stcst_
#define ROUTINE_NAME "STCST"
#include "tcst/routine.h"
