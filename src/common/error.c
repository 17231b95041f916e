#include "common/error.h"

#include <stdarg.h>
#include <stdio.h>

static const char *const MESSAGES[] = {
    [SYMFFT_OK] = "success",
    [SYMFFT_ERROR_NULL] = "a required pointer is null",
    [SYMFFT_ERROR_MEMORY] = "out of memory",
    [SYMFFT_ERROR_PRECISION] = "wrong precision: it must be F64 or F32, and match the plan's",
    [SYMFFT_ERROR_RANK] = "the rank must be 1..8 for a transform and 1..3 for a solver",
    [SYMFFT_ERROR_KIND] = "unknown or unsuitable kind of transform",
    [SYMFFT_ERROR_EMPTY] = "a transformed axis has length n = 0",
    [SYMFFT_ERROR_DCT1_POINT] = "DCT1 (Neumann at both ends) needs at least two points, n >= 2",
    [SYMFFT_ERROR_TOO_LARGE] = "the array is too large: a size overflows or passes a limit",
    [SYMFFT_ERROR_OVERLAP] = "the strides make elements of the array overlap",
    [SYMFFT_ERROR_IN_PLACE] = "in place, the input and output strides must be the same",
    [SYMFFT_ERROR_OPTION] = "an option is out of range or does not apply to this problem",
    [SYMFFT_ERROR_FACTORS] = "the forced factors do not fit the period of the transform",
    [SYMFFT_ERROR_AXIS] = "no axis has this index",
    [SYMFFT_ERROR_BOUNDARY] = "unknown boundary, or a cyclic end paired with a non-cyclic one",
    [SYMFFT_ERROR_SPACING] = "the spacing, coordinates or coefficients of an axis are unusable",
    [SYMFFT_ERROR_LAMBDA] = "lambda is not finite, or hits an eigenvalue: the problem is singular",
    [SYMFFT_ERROR_PROFILE] = "the profile is unreadable, damaged or made for another CPU",
    [SYMFFT_ERROR_MISMATCH] = "the ranks of the communicator disagree on the problem",
    [SYMFFT_ERROR_MPI] = "MPI is not running, or one of its calls failed",
    [SYMFFT_ERROR_LAYOUT] = "an array does not have the shape and strides that were planned for",
};

static _Thread_local char last_error[512];

const char *symfft_status_message(symfft_status status)
{
    const size_t index = (size_t)status;
    return index < sizeof MESSAGES / sizeof *MESSAGES ? MESSAGES[index] : "unknown status";
}

const char *symfft_last_error(void) { return last_error; }

symfft_status symfft_fail(symfft_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(last_error, sizeof last_error, format, arguments);
    va_end(arguments);
    return status;
}
