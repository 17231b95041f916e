/* Choosing the instruction set. CTest runs this under each value of SYMFFT_ISA, and CI on emulated
 * CPUs too. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/test.h"
#include "transform/harness/check.h"
#include "transform/harness/varied.h"

/* By the compiler's own probe, which also asks whether the system saves the registers. */
static bool cpu_has(symfft_isa isa)
{
#if defined(__x86_64__)
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    if (isa == SYMFFT_ISA_AVX2)
        return avx2;
    if (isa == SYMFFT_ISA_AVX512)
        return avx2 && __builtin_cpu_supports("avx512f");
#elif defined(__aarch64__)
    if (isa == SYMFFT_ISA_NEON)
        return true;
#endif
    return isa == SYMFFT_ISA_SCALAR;
}

static symfft_isa expected_isa(symfft_isa cap)
{
    const char *variable = getenv("SYMFFT_ISA");
    symfft_isa best = SYMFFT_ISA_SCALAR;
    for (symfft_isa isa = SYMFFT_ISA_SCALAR; symfft_isa_name(isa); isa++) {
        if (cpu_has(isa))
            best = isa;
        if (isa == cap || (variable && strcmp(variable, symfft_isa_name(isa)) == 0))
            break;
    }
    return best;
}

static void the_best_under_each_cap_is_used(void **state)
{
    (void)state;
    struct setup setup = batch_setup(SYMFFT_DCT2, 64, 256, BATCH_CONTIGUOUS);
    for (symfft_isa cap = SYMFFT_ISA_AUTO; symfft_isa_name(cap); cap++) {
        char text[32];
        (void)sprintf(text, "isa=%s ", symfft_isa_name(expected_isa(cap)));
        setup.options.isa = cap;
        assert_int_equal(symfft_best_isa(cap), expected_isa(cap));
        assert_described(&setup, text);
        check_setup(&setup);
    }
}

static void every_part_of_the_engine_runs(void **state)
{
    (void)state;
    for (size_t i = 0; i < VARIED_SETUP_COUNT; i++)
        check_targets(VARIED_SETUPS[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_best_under_each_cap_is_used),
        cmocka_unit_test(every_part_of_the_engine_runs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
