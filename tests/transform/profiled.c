/* A profile changes plans, and so the last bits of results: but not in the reproducible mode. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "plan/plan.h"
#include "profile/cpu.h"
#include "support/test.h"
#include "transform/harness/check.h"

enum { N = 48, SEQUENCES = 64 };

/* Its choices are ones that the cost model would never make. */
static void load_eccentric_profile(symfft_isa isa)
{
    char cpu[PROFILE_CPU_SIZE], path[] = "profile-XXXXXX";
    symfft_cpu_identity(cpu);
    FILE *file = fdopen(mkstemp(path), "w");
    assert_non_null(file);
    (void)fputs("format,cpu,library,record,kind,n,batch,precision,layout,isa,path,factors,tile,"
                "prefetch,ns\n",
                file);
    for (int bits = 32; bits <= 64; bits += 32)
        for (int layout = 0; layout < 2; layout++)
            (void)fprintf(
                file,
                "symfft-profile-1,%s,v%s,timing,dct2,%d,%d,f%d,%s,%s,prepost,r2x2x2x2x3,16,on,1\n",
                cpu, symfft_version(), N, SEQUENCES, bits, layout == 0 ? "batch" : "transform",
                symfft_isa_name(isa));
    assert_int_equal(fclose(file), 0);
    const symfft_status status = symfft_profile_load(path);
    assert_int_equal(unlink(path), 0);
    assert_ok(status);
}

static void assert_deaf_to_the_profile(const struct setup *setup)
{
    double *in = random_values(element_count(setup), 1);
    assert_ok(symfft_profile_load(NULL));
    double *without = run_setup(setup, FORTH, in);
    load_eccentric_profile(setup->options.isa);
    double *with = run_setup(setup, FORTH, in);
    assert_same_bits(setup, with, without, element_count(setup));
    free(in);
    free(without);
    free(with);
}

static void who_follows_the_profile(void **state)
{
    (void)state;
    for (enum storage storage = 0; storage < STORAGE_COUNT; storage++) {
        struct setup setup = batch_setup(SYMFFT_DCT2, N, SEQUENCES, storage);
        while (next_target(&setup)) {
            load_eccentric_profile(setup.options.isa);
            assert_described(&setup, "path=prepost factors=2x2x2x2x3 tile=16 source=profile");
            check_setup(&setup);

            struct setup reproducible = setup, ignoring = setup;
            reproducible.options.reproducible = 1;
            ignoring.options.ignore_profile = 1;
            assert_deaf_to_the_profile(&reproducible);
            assert_deaf_to_the_profile(&ignoring);
        }
    }
}

static void a_row_chooses_the_prefetching(void **state)
{
    (void)state;
    struct setup setup = batch_setup(SYMFFT_DCT2, N, SEQUENCES, BATCH_CONTIGUOUS);
    load_eccentric_profile(SYMFFT_ISA_SCALAR);
    for (int ignored = 0; ignored < 2; ignored++) {
        setup.options.ignore_profile = ignored;
        symfft_plan *plan = plan_setup(&setup);
        assert_int_equal(plan->stages->prefetch[0], ignored ? PREFETCH_OFF : PREFETCH_ON);
        symfft_plan_destroy(plan);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(who_follows_the_profile),
                                       cmocka_unit_test(a_row_chooses_the_prefetching)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
