/* A host with an OpenMP team of its own finds it as it left it. */
#include <fenv.h>
#include <float.h>
#include <omp.h>
#include <string.h>

#include "support/test.h"
#include "work.h"

enum { TEAM = 4, N = 128, SEQUENCES = 512 };

static int private_value;
#pragma omp threadprivate(private_value)

static void assert_team_survives(bool (*work)(size_t, int), size_t size, int threads)
{
    int values[TEAM] = {0};
#pragma omp parallel
    private_value = 100 + omp_get_thread_num();
    assert_true(work(size, threads));
#pragma omp parallel
    values[omp_get_thread_num()] = private_value;
    for (int i = 0; i < TEAM; i++)
        assert_int_equal(values[i], 100 + i);
}

/* There is work for two threads, then for many; and the option asks for fewer, then for more. */
static void threadprivate_data_survives(void **state)
{
    (void)state;
    for (int threads = 0; threads <= TEAM + 2; threads++) {
        assert_team_survives(transform_ones, 256, threads);
        assert_team_survives(transform_ones, 8192, threads);
        assert_team_survives(solve_ones, 8, threads);
        assert_team_survives(solve_ones, 256, threads);
    }
}

/* ---- The floating-point environment ---------------------------------------------------------- */

static void flush_to_zero(bool on)
{
#if defined(__x86_64__)
    const unsigned bits = 0x8040, mode = __builtin_ia32_stmxcsr();
    __builtin_ia32_ldmxcsr(on ? mode | bits : mode & ~bits);
#elif defined(__aarch64__)
    uint64_t mode = 0;
    __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
    __asm__ volatile("msr fpcr, %0" : : "r"(on ? mode | 1U << 24 : mode & ~(1ULL << 24)));
#else
    (void)on;
    skip();
#endif
}

static float data[N][SEQUENCES];

/* Only the sequences from `first` on have the value, and the others are zero. */
static void transform_constant(float value, int first, int threads)
{
    const symfft_axis axes[] = {{SYMFFT_DCT2, N, SEQUENCES, 0}, {SYMFFT_BATCH, SEQUENCES, 1, 0}};
    symfft_plan *plan = NULL;
    for (int i = 0; i < N * SEQUENCES; i++)
        data[i / SEQUENCES][i % SEQUENCES] = i % SEQUENCES < first ? 0 : value;
    assert_ok(symfft_plan_create(&plan, SYMFFT_F32, 2, axes,
                                 &(symfft_options){.threads = threads, .tile = 16}));
    assert_ok(symfft_forward_f32(plan, &data[0][0], &data[0][0]));
    symfft_plan_destroy(plan);
}

static void workers_flush_when_the_caller_does(void **state)
{
    (void)state;
    for (int round = 0; round < 4; round++) {
        const bool flushes = round % 2 == 0;
        flush_to_zero(flushes);
        transform_constant(1e-39F, 0, 0);
        flush_to_zero(false);
        for (int i = 0; i < SEQUENCES; i++)
            assert_near(data[0][i], flushes ? 0 : 2.56e-37, 1e-41);
    }
}

static void workers_round_as_the_caller_does_and_get_their_mode_back(void **state)
{
    (void)state;
    static float serial[N][SEQUENCES];
    int modes[TEAM] = {0};
#pragma omp parallel
    (void)fesetround(FE_DOWNWARD);
    (void)fesetround(FE_UPWARD); /* outside the region, whose end may restore it */
    transform_constant(0.1F, 0, 1);
    memcpy(serial, data, sizeof data);
    transform_constant(0.1F, 0, 0);
#pragma omp parallel
    {
        modes[omp_get_thread_num()] = fegetround();
        (void)fesetround(FE_TONEAREST);
    }
    (void)fesetround(FE_TONEAREST);
    assert_memory_equal(data, serial, sizeof data);
    assert_int_equal(modes[0], FE_UPWARD);
#ifndef KMP_VERSION_MAJOR /* LLVM's runtime hands the caller's mode to every region by itself */
    for (int i = 1; i < TEAM; i++)
        assert_int_equal(modes[i], FE_DOWNWARD);
#endif
}

static void the_caller_learns_of_a_workers_overflow(void **state)
{
    (void)state;
    assert_int_equal(feclearexcept(FE_ALL_EXCEPT), 0);
    transform_constant(1, SEQUENCES - 1, 0);
    assert_int_equal(fetestexcept(FE_OVERFLOW), 0);
    transform_constant(FLT_MAX, SEQUENCES - 1, 0);
    assert_int_equal(fetestexcept(FE_OVERFLOW), FE_OVERFLOW);
}

int main(void)
{
    omp_set_dynamic(0);
    omp_set_num_threads(TEAM);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threadprivate_data_survives),
        cmocka_unit_test(workers_flush_when_the_caller_does),
        cmocka_unit_test(workers_round_as_the_caller_does_and_get_their_mode_back),
        cmocka_unit_test(the_caller_learns_of_a_workers_overflow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
