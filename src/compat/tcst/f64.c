#include "common/real_f64.h"

#define ROUTINE_SYMBOL dtcst_
#define ROUTINE_NAME "DTCST"
#include "tcst/routine.h"
