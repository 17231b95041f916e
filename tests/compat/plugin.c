/* A plugin that holds static drop-in libraries, for unloading.c. */
#include <stddef.h>

#include "math77.h"
#include "vfftpk.h"

double plugin_transform(void);

/** @return 5 + 2, the first coefficients of [1, 2, 3, 4] by VRFFTF and of ones by DTCST. */
double plugin_transform(void)
{
    const int one = 1, two = 2, four = 4;
    int ms = 0;
    double x[] = {1, 2, 3, 4}, a[] = {1, 1, 1, 1}, s[1];
    vrfftf_(&one, &four, x, NULL, &one, NULL);
    dtcst_(a, "T", "A", &two, &one, &ms, s, 1, 1);
    return x[0] + a[0];
}
