/* The roots of unity, against the C library's long double. */
#include "algorithm/twiddles.h"

#include <float.h>
#include <math.h>

#include "support/random.h"
#include "support/test.h"

/* The reference is good only for small angles, so the others are checked by their symmetries. */
static void are_rounded_nearly_correctly(void **state)
{
    (void)state;
    const double bound = (LDBL_MANT_DIG > DBL_MANT_DIG ? 0.29 : 1.5) * DBL_EPSILON;
    struct random random = {3};
    for (int i = 0; i < 20000; i++) {
        const int64_t n = 4 * (2 + (int64_t)random_below(&random, (size_t)2 << i % 30));
        const int64_t j = (int64_t)random_below(&random, (size_t)n / 8 + 1);
        const long double angle = 6.283185307179586476925286766559L * j / n;
        const struct root w = root_of_unity(j, n);
        assert_true(fabsl(w.re - cosl(angle)) <= bound && fabsl(w.im - sinl(angle)) <= bound);
        assert_true(fabsl(w.im - sinl(angle)) <=
                    3 * DBL_EPSILON * sinl(angle)); /* as eigenvalues need */
        const struct root steep = root_of_unity(n / 4 - j, n), left = root_of_unity(n / 2 - j, n),
                          below = root_of_unity(-j, n);
        assert_true(steep.re == w.im && steep.im == w.re);
        assert_true(left.re == -w.re && left.im == w.im);
        assert_true(below.re == w.re && below.im == -w.im);
    }
}

static void are_exact_where_they_can_be(void **state)
{
    (void)state;
    assert_true(root_of_unity(0, 7).re == 1 && root_of_unity(0, 7).im == 0);
    assert_true(root_of_unity(5, 20).re == 0 && root_of_unity(5, 20).im == 1);
    assert_true(root_of_unity(1, 6).re == 0.5 && root_of_unity(7, 84).im == 0.5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(are_rounded_nearly_correctly),
                                       cmocka_unit_test(are_exact_where_they_can_be)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
