#include "support/norm.h"

#include <float.h>
#include <math.h>

double epsilon_of(symfft_precision precision)
{
    return precision == SYMFFT_F64 ? DBL_EPSILON : FLT_EPSILON;
}

void error_norm_add(struct error_norm *norm, long double actual, long double exact)
{
    norm->error += (actual - exact) * (actual - exact);
    norm->exact += exact * exact;
}

double error_norm_relative(const struct error_norm *norm)
{
    return norm->error == 0 ? 0 : (double)sqrtl(norm->error / norm->exact);
}

double relative_error_f64(const double actual[], const double exact[], size_t count)
{
    struct error_norm norm = {0};
    for (size_t i = 0; i < count; i++)
        error_norm_add(&norm, actual[i], exact[i]);
    return error_norm_relative(&norm);
}

double relative_error_f32(const float actual[], const double exact[], size_t count)
{
    struct error_norm norm = {0};
    for (size_t i = 0; i < count; i++)
        error_norm_add(&norm, actual[i], exact[i]);
    return error_norm_relative(&norm);
}
