/* The floating-point environment belongs to the caller, who may have turned traps on. */
#include <fenv.h>
#include <malloc.h>
#include <math.h>
#include <stdlib.h>

#include "support/test.h"
#include "transform/harness/check.h"
#include "transform/harness/varied.h"

/* Planning is included. Idle lanes are the danger: they must not compute on stale memory, which is
 * made here to hold bytes of 0x7f, numbers close to the largest. */
static void no_exception_that_programs_trap(void **state)
{
    (void)state;
    mallopt(M_PERTURB, 0x80);
    for (size_t i = 0; i < VARIED_SETUP_COUNT; i++) {
        struct setup setup = VARIED_SETUPS[i];
        double *in = random_values(element_count(&setup), 1);
        setup.options.threads = 1;
        while (next_target(&setup))
            for (enum way way = FORTH; way <= BACK; way++) {
                assert_int_equal(feclearexcept(FE_ALL_EXCEPT), 0);
                free(run_setup(&setup, way, in));
                const int raised = fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
                if (raised != 0)
                    fail_msg("raised the exceptions %#x\n%s", raised, setup_text(&setup));
            }
        free(in);
    }
    mallopt(M_PERTURB, 0);
}

static void the_rounding_mode_stays(void **state)
{
    (void)state;
    struct setup setup = VARIED_SETUPS[1];
    double *in = random_values(element_count(&setup), 2);
    while (next_target(&setup)) {
        assert_int_equal(fesetround(FE_TOWARDZERO), 0);
        free(run_setup(&setup, FORTH, in));
        const int mode = fegetround();
        assert_int_equal(fesetround(FE_TONEAREST), 0);
        assert_int_equal(mode, FE_TOWARDZERO);
    }
    free(in);
}

static void subnormals_are_not_flushed(void **state)
{
    (void)state;
    struct setup setup = {.rank = 1, .axes = {{SYMFFT_RFFT, 4, 1, 0}}};
    while (next_target(&setup)) {
        const double tiny = ldexp(1, setup.precision == SYMFFT_F64 ? -1060 : -140);
        double *out = run_setup(&setup, FORTH, (double[]){tiny, tiny, tiny, tiny});
        assert_true(out[0] > 0 && out[0] == 4 * tiny);
        free(out);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_exception_that_programs_trap),
        cmocka_unit_test(the_rounding_mode_stays),
        cmocka_unit_test(subnormals_are_not_flushed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
