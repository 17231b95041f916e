#include "poisson/open/heat.h"

#include <float.h>
#include <math.h>

static const double NEGLIGIBLE = 1e-30;

/* Hankel's expansion. From x = 40 its terms fall far enough, and from x = r^2 they never rise.
 * @return the heat at distance r less that at 0, or if r is 0, the heat there. */
static double late_heat(double x, double r)
{
    static const double TWO_PI = 6.28318530717958647692;
    double term = 1, difference = 0; /* the latter is `term` less its value at distance 0 */
    double sum = r == 0;
    for (int k = 1; k == 1 || fabs(term) + fabs(difference) > DBL_EPSILON / 8 * fabs(sum); k++) {
        const double odd = 2 * k - 1;
        difference = (difference * odd * odd - term * 4 * r * r) / (8 * k * x);
        term *= (odd * odd - 4 * r * r) / (8 * k * x);
        sum += r == 0 ? term : difference;
    }
    return sum / sqrt(TWO_PI * x);
}

/* Miller's method. The ratios of neighbours obey a recurrence that forgets a wrong start as it comes
 * inwards, and all the heat adds up to 1. */
static void early_heat(double x, size_t reach, double heat[])
{
    double ratio = 0;   /* the value here over the one before */
    double outside = 0; /* the sum from here on, likewise */
    for (size_t r = reach + (size_t)(9 * sqrt(x)) + 30; r > 0; r--) {
        ratio = x / (2 * (double)r + x * ratio);
        outside = ratio * (1 + outside);
        if (r <= reach)
            heat[r] = ratio;
    }
    heat[0] = 1 / (1 + 2 * outside);
    for (size_t r = 1; r <= reach; r++)
        heat[r] = heat[r - 1] > NEGLIGIBLE ? heat[r] * heat[r - 1] : 0;
}

double symfft_heat_kernel(double time, size_t reach, double heat[])
{
    const double x = 2 * time;
    if (x < fmax(40, (double)reach * (double)reach)) {
        early_heat(x, reach, heat);
        return 0;
    }
    heat[0] = 0;
    for (size_t r = 1; r <= reach; r++)
        heat[r] = late_heat(x, (double)r);
    return late_heat(x, 0);
}
