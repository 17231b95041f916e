/* Krogh's trigonometric, cosine and sine transform from MATH77, for the type `real`. The file that
 * includes this one defines ROUTINE_SYMBOL and ROUTINE_NAME. */
#include <string.h>

#include "common/plan_cache.h"
#include "tcst/dimensions.h"
#include "tcst/errors.h"
#include "tcst/sine_table.h"
#include "tcst/trigonometric_order.h"

enum { MS_TABLE_ONLY = -1, MS_FAILED = -2 };

/* The first slot along a sine dimension holds no data. */
static void clear_padding(real a[], const struct dimension *dimension)
{
    for (size_t k = 0; k < dimension->outer; k++)
        memset(a + k * dimension->extent * dimension->inner, 0, dimension->inner * sizeof(real));
}

static symfft_status transform_dimension(real a[], const struct dimension *dimension)
{
    if (dimension->kind != SYMFFT_RFFT) {
        real *first = dimension->kind == SYMFFT_DST1 ? a + dimension->inner : a;
        return real_forward(dimension->plan, first, first);
    }
    if (!dimension->analysis) {
        reorder_trigonometric(a, dimension);
        return real_backward(dimension->plan, a, a);
    }
    const symfft_status status = real_forward(dimension->plan, a, a);
    if (status == SYMFFT_OK)
        reorder_trigonometric(a, dimension);
    return status;
}

static bool transform(real a[], const struct dimensions *dimensions)
{
    /* All padding goes first, so that no other dimension computes with what it held. */
    for (int i = 0; i < dimensions->count; i++)
        if (dimensions->at[i].kind == SYMFFT_DST1)
            clear_padding(a, &dimensions->at[i]);

    for (int i = 0; i < dimensions->count; i++)
        if (transform_dimension(a, &dimensions->at[i]) != SYMFFT_OK) {
            symfft_tcst_report(ROUTINE_NAME, LEVEL_ERROR, ERROR_RESOURCES,
                               "A may be partly transformed: %s", symfft_last_error());
            return false;
        }
    return true;
}

/* Fortran appends the lengths of TCS and MODE, which are not needed. */
SYMFFT_API void ROUTINE_SYMBOL(real a[], const char *tcs, const char *mode, const int m[],
                               const int *nd, int *ms, real s[])
{
    const bool table_only = *ms == MS_TABLE_ONLY;
    struct dimensions dimensions = {.routine = ROUTINE_NAME};
    const bool ready = symfft_tcst_read(&dimensions, tcs, mode, m, *nd) &&
                       (table_only || symfft_tcst_plan(&dimensions, PRECISION));
    *ms = ready ? update_table(s, *ms, &dimensions) : MS_FAILED;
    if (ready && !table_only && !transform(a, &dimensions))
        *ms = MS_FAILED;
    symfft_return_plans();
}
