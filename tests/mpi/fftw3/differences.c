/* What symfft-fftw3-mpi promises beyond FFTW's results. */
#include <fftw3-mpi.h>
#include <malloc.h>
#include <stdlib.h>
#include <string.h>

#include "../world.h"

#define WORLD MPI_COMM_WORLD

static fftw_complex z[64], w[64];

static void refuses_on_every_rank(void **state)
{
    (void)state;
    const bool last = world_rank() == world_size() - 1;
    const ptrdiff_t n[] = {8, 8}, huge = (ptrdiff_t)1 << 40;
    assert_null(fftw_mpi_plan_dft_2d(8, last ? 0 : 8, z, z, WORLD, 1, 0));
    assert_null(fftw_mpi_plan_dft_2d(8, last ? 7 : 8, z, z, WORLD, 1, 0));
    assert_null(fftw_mpi_plan_dft_2d(8, 8, z, z, WORLD, last ? 1 : -1, 0));
    assert_null(fftw_mpi_plan_dft_2d(8, 8, z, z, WORLD, 1, last ? FFTW_MPI_TRANSPOSED_OUT : 0));
    assert_null(last ? fftw_mpi_plan_dft_1d(64, z, z, WORLD, 1, 0)
                     : fftw_mpi_plan_transpose(8, 8, *z, *w, WORLD, 0));
    assert_null(
        fftw_mpi_plan_many_dft(2, n, 1, 1, 0, z, z, WORLD, 1, 0)); /* blocks that are too small */
    assert_null(fftw_mpi_plan_many_dft(2, n, -1, 0, 0, z, z, WORLD, 1, 0));
    assert_null(fftw_mpi_plan_dft_r2c(1, n, *z, z, WORLD, 0));
    assert_null(fftw_mpi_plan_dft_2d(huge, huge, z, z, WORLD, 1, 0));
    assert_null(fftw_mpi_plan_transpose(huge, 2, *z, *w, WORLD, 0));
    assert_null(fftw_mpi_plan_dft_2d(8, 8, z, z, MPI_COMM_NULL, 1, 0));
    /* Only the first rank has a row, and so only its planner fails. */
    assert_null(fftw_mpi_plan_r2r_2d(1, 1, *z, *z, WORLD, FFTW_DHT, FFTW_REDFT00, 0));
}

static void a_rank_that_owns_nothing_needs_no_arrays(void **state)
{
    (void)state;
    fftw_complex *in = world_rank() == 0 ? z : NULL, *out = world_rank() == 0 ? w : NULL;
    fftw_plan plan = fftw_mpi_plan_dft_3d(1, 1, 4, in, out, WORLD, FFTW_FORWARD, 0);
    memcpy(z, (fftw_complex[4]){{0, 0}, {1, 0}}, sizeof(fftw_complex[4]));
    fftw_execute(plan);
    fftw_destroy_plan(plan);
    const double expected[] = {1, 0, 0, -1, -1, 0, 0, 1};
    for (int i = 0; out && i < 8; i++)
        assert_true(w[i / 2][i % 2] == expected[i]);
}

static void an_empty_batch_does_nothing(void **state)
{
    (void)state;
    fftw_plan plan =
        fftw_mpi_plan_many_dft(2, (ptrdiff_t[]){8, 8}, 0, 0, 0, NULL, NULL, WORLD, 1, 0);
    assert_non_null(plan);
    fftw_execute(plan);
    fftw_destroy_plan(plan);
}

static void is_printed_counted_and_copied(void **state)
{
    (void)state;
    fftw_plan plan = fftw_mpi_plan_dft_2d(8, 8, z, z, WORLD, FFTW_FORWARD, 0);
    char *text = fftw_sprint_plan(plan);
    assert_int_equal(count_lines(text, "step=exchange"), 2);
    assert_int_equal(count_lines(text, "forward "), 2);
    assert_true(fftw_cost(plan) > 0);
    fftw_plan copy = fftw_copy_plan(plan);
    fftw_destroy_plan(plan);
    for (int i = 0; i < 64; i++)
        z[i][0] = z[i][1] = 1;
    fftw_execute(copy);
    assert_true(z[0][0] == (world_rank() == 0 ? 64 : 0));
    fftw_destroy_plan(copy);
    free(text);
}

static size_t bytes_in_use(void)
{
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

static void all_plans_share_one_block(void **state)
{
    (void)state;
    enum { N = 240 };
    ptrdiff_t planes, first;
    const size_t block =
        sizeof *z * (size_t)fftw_mpi_local_size_3d(N, N, N, WORLD, &planes, &first);
    const size_t before = bytes_in_use();
    const fftw_plan plans[] = {
        fftw_mpi_plan_dft_3d(N, N, N, z, z, WORLD, 1, 0),
        fftw_mpi_plan_dft_3d(N, N, N, z, w, WORLD, -1, FFTW_MPI_TRANSPOSED_OUT),
        fftw_mpi_plan_many_dft_c2r(3, (ptrdiff_t[]){N, N, N - 2}, 2, 0, 0, z, *z, WORLD, 0)};
    const size_t during = bytes_in_use();
    for (size_t i = 0; i < 3; i++) {
        assert_non_null(plans[i]);
        fftw_destroy_plan(plans[i]);
    }
    if (during == before)
        skip(); /* a sanitizer has replaced malloc() */
    assert_in_range(during - before, block, block + block / 16);
    assert_true(bytes_in_use() < before + block / 16);
}

static void takes_the_threads_of_serial_plans(void **state)
{
    (void)state;
    assert_true(fftw_init_threads());
    fftw_plan_with_nthreads(3);
    fftw_plan plan = fftw_mpi_plan_dft_3d(96, 96, 96, z, z, WORLD, 1, 0);
    fftw_plan_with_nthreads(1);
    char *text = fftw_sprint_plan(plan);
    assert_non_null(strstr(text, "3 pieces"));
    free(text);
    fftw_destroy_plan(plan);
}

static void run_serially(void *(*work)(char *), char *jobs, size_t size, int count, void *data)
{
    (void)data;
    for (int i = 0; i < count; i++)
        work(jobs + (size_t)i * size);
}

int main(int argc, char *argv[])
{
    world_begin(&argc, &argv, MPI_THREAD_FUNNELED);
    ptrdiff_t count, start;
    if (argc > 1) /* this must stop the program, as it does in FFTW */
        fftw_mpi_local_size(1, (ptrdiff_t[]){28}, WORLD, &count, &start);
    fftw_threads_set_callback(run_serially, NULL); /* so that the count shows, on any machine */
    const struct CMUnitTest tests[] = {cmocka_unit_test(refuses_on_every_rank),
                                       cmocka_unit_test(a_rank_that_owns_nothing_needs_no_arrays),
                                       cmocka_unit_test(an_empty_batch_does_nothing),
                                       cmocka_unit_test(is_printed_counted_and_copied),
                                       cmocka_unit_test(all_plans_share_one_block),
                                       cmocka_unit_test(takes_the_threads_of_serial_plans)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    MPI_Finalize();
    return failures;
}
