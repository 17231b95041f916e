#ifndef SYMFFT_LEDGER_USE_H
#define SYMFFT_LEDGER_USE_H

#include <stdbool.h>

#include "common/direction.h"

/** A way to call a plan. Its number is twice the direction, plus 1 if it is in place. */
enum { USES = 4 };
static inline int use_of(enum direction direction, bool in_place)
{
    return 2 * (int)direction + in_place;
}
static inline enum direction direction_of(int use) { return (enum direction)(use / 2); }
static inline bool is_in_place(int use) { return use % 2; }

#endif
