/* The table S(j) = sin(pi j / 2 NT), j = 1..NT-1, NT = 2^(MS-2), for the type `real`. The
 * transforms never read it, but callers may. */
#include <math.h>

#include "tcst/dimensions.h"
#include "tcst/errors.h"

static void fill_table(real s[], int order)
{
    if (order < 3)
        return;
    const size_t nt = (size_t)1 << (order - 2);
    const double step = 1.57079632679489661923 / (double)nt;
    for (size_t j = 1; j <= nt / 2; j++) {
        s[j - 1] = (real)sin(step * (double)j);
        s[nt - j - 1] = (real)cos(step * (double)j);
    }
}

/* The middle entry is sin(pi / 4). */
static bool table_is_plausible(const real s[], int order)
{
    if (order < 3)
        return true;
    return order <= MAX_TABLE_ORDER &&
           islessequal(fabs(s[((size_t)1 << (order - 3)) - 1] - sqrt(0.5)), 1e-7);
}

/** Make `s` a table that serves `dimensions`, given MS on entry, and return the new MS. */
static int update_table(real s[], int ms, const struct dimensions *dimensions)
{
    if (ms >= dimensions->table_order) {
        if (table_is_plausible(s, ms))
            return ms;
        symfft_tcst_report(dimensions->routine, LEVEL_WARNING, ERROR_TABLE,
                           "S is not the sine table for MS = %d, and is computed again", ms);
    }
    fill_table(s, dimensions->table_order);
    return dimensions->table_order;
}
