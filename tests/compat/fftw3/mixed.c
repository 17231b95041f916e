/* An FFTW program that mixes every type of plan, and prints all its results. */
#include <stdlib.h>
#include <string.h>

#include "printing.h"

typedef FFTW(complex) pair;

static void complex_planners(pair *from, pair *to, int sign)
{
    static const int N[] = {3, 5, 4}, WIDE[] = {3, 6, 7};
    const iodim narrow[] = {{5, 4, 1}, {4, 1, 5}, {2, 20, 21}};
    const FFTW(iodim64) wide[] = {{5, 4, 1}, {4, 1, 5}, {2, 20, 21}};
    report("dft-1d", FFTW(plan_dft_1d)(30, from, to, sign, ESTIMATE), out, 62);
    report("dft-2d", FFTW(plan_dft_2d)(5, 6, from, from, sign, ESTIMATE), in, 62);
    report("dft-3d", FFTW(plan_dft_3d)(3, 5, 4, from, to, sign, ESTIMATE), out, 122);
    report("dft", FFTW(plan_dft)(3, N, from, to, sign, ESTIMATE), out, 122);
    report("many-dft",
           FFTW(plan_many_dft)(3, N, 2, from, WIDE, 2, 1, to, NULL, 1, 61, sign, ESTIMATE), out,
           244);
    report("guru-dft", FFTW(plan_guru_dft)(2, narrow, 1, narrow + 2, from, to, sign, ESTIMATE), out,
           84);
    report("guru64-dft", FFTW(plan_guru64_dft)(1, wide, 2, wide + 1, from, to, sign, ESTIMATE), out,
           84);
    report(
        "split-dft",
        FFTW(plan_guru_split_dft)(2, narrow, 1, narrow + 2, in, in + 50, out + 50, out, ESTIMATE),
        out, 100);
    report("split64-dft",
           FFTW(plan_guru64_split_dft)(1, wide, 1, wide + 2, in, in + 50, out, out + 50, ESTIMATE),
           out, 100);
    report("no-dft", FFTW(plan_dft_2d)(5, 0, from, to, sign, ESTIMATE), out, 1);
}

static void real_planners(pair *from, pair *to)
{
    static const int N[] = {3, 5, 4}, WIDE[] = {3, 6, 7};
    const iodim there[] = {{5, 4, 3}, {4, 1, 1}}, back[] = {{5, 3, 4}, {4, 1, 1}};
    report("r2r", FFTW(plan_r2r_2d)(5, 6, in, out, FFTW_REDFT10, FFTW_R2HC, ESTIMATE), out, 31);
    report("r2c-1d", FFTW(plan_dft_r2c_1d)(48, in, to, ESTIMATE), out, 51);
    report("r2c-2d", FFTW(plan_dft_r2c_2d)(5, 6, in, to, ESTIMATE), out, 41);
    report("r2c-2d-in-place", FFTW(plan_dft_r2c_2d)(5, 7, in, from, ESTIMATE), in, 41);
    report("r2c-3d", FFTW(plan_dft_r2c_3d)(3, 5, 4, in, to, ESTIMATE), out, 91);
    report("r2c-rank-0", FFTW(plan_dft_r2c)(0, NULL, in, to, ESTIMATE), out, 3);
    report("c2r-2d", FFTW(plan_dft_c2r_2d)(5, 6, from, out, ESTIMATE), out, 31);
    report("c2r-3d-in-place", FFTW(plan_dft_c2r_3d)(3, 5, 4, from, in, ESTIMATE), in, 91);
    report("many-r2c", FFTW(plan_many_dft_r2c)(3, N, 2, in, WIDE, 2, 1, to, NULL, 1, 46, ESTIMATE),
           out, 184);
    report("many-c2r",
           FFTW(plan_many_dft_c2r)(3, N, 2, from, NULL, 1, 46, out, WIDE, 2, 1, ESTIMATE), out,
           252);
    report("split-r2c",
           FFTW(plan_guru_split_dft_r2c)(2, there, 0, NULL, in, out, out + 20, ESTIMATE), out, 40);
    report("split-c2r", FFTW(plan_guru_split_dft_c2r)(2, back, 0, NULL, in, in + 20, out, ESTIMATE),
           out, 21);
    const iodim transposed[] = {{37, 21, 1}, {21, 1, 37}};
    report("transposition", FFTW(plan_guru_r2r)(0, NULL, 2, transposed, in, in, NULL, ESTIMATE), in,
           780);
}

static void new_arrays_and_queries(pair *from, pair *to)
{
    const iodim line = {6, 1, 1};
    plan plans[] = {
        FFTW(plan_dft_1d)(6, from, to, FFTW_FORWARD, ESTIMATE),
        FFTW(plan_dft_r2c_2d)(2, 4, in, to, ESTIMATE),
        FFTW(plan_dft_c2r_2d)(2, 4, from, out, ESTIMATE),
        FFTW(plan_guru_split_dft)(1, &line, 0, NULL, in, in + 8, out, out + 8, ESTIMATE),
        FFTW(plan_r2r_1d)(6, in, out, FFTW_DHT, ESTIMATE)};
    fill(in, 80);
    fill(out, 80);
    FFTW(execute_dft)(plans[0], to, from);
    FFTW(execute_dft_r2c)(plans[1], out + 16, from + 8);
    FFTW(execute_dft_c2r)(plans[2], to + 16, in + 32);
    FFTW(execute_split_dft)(plans[3], out + 48, out + 56, in + 48, in + 56);
    FFTW(execute_r2r)(plans[4], out + 64, in + 64);
    print("new-arrays", in, 80);
    for (size_t i = 0; i < sizeof plans / sizeof(plan); i++) {
        double additions = -1, products = 0, fused = 0;
        FFTW(flops)(plans[i], &additions, &products, &fused);
        char *text = FFTW(sprint_plan)(plans[i]);
        printf("queries %d %d %d %d\n", additions >= 0, FFTW(estimate_cost)(plans[i]) >= 0,
               FFTW(cost)(plans[i]) >= 0, strlen(text) > 0);
        free(text);
        FFTW(destroy_plan)(plans[i]);
    }
}

static void wisdom(pair *from, pair *to)
{
    FFTW(destroy_plan)(FFTW(plan_dft_1d)(16, from, to, FFTW_FORWARD, FFTW_MEASURE));
    char *text = FFTW(export_wisdom_to_string)();
    FFTW(forget_wisdom)();
    printf("imported %d\n", FFTW(import_wisdom_from_string)(text));
    report("remembered",
           FFTW(plan_dft_1d)(16, from, to, FFTW_FORWARD, FFTW_MEASURE | FFTW_WISDOM_ONLY), out, 32);
    free(text);
}

static void run_backwards(void *(*work)(char *), char *jobs, size_t size, int count, void *calls)
{
    ++*(int *)calls;
    while (count-- > 0)
        work(jobs + (size_t)count * size);
}

/* The work must go to the program's own loop. */
static void own_threads(void)
{
    enum { N = 256, MANY = 301, SIZE = N * MANY };
    static int calls;
    real *x = FFTW(alloc_real)((size_t)2 * SIZE);
    FFTW(threads_set_callback)(run_backwards, &calls);
    FFTW(plan_with_nthreads)(3);
    plan plans[] = {FFTW(plan_many_dft)(1, (int[]){N}, MANY, (pair *)x, NULL, 1, N, (pair *)x, NULL,
                                        1, N, FFTW_FORWARD, ESTIMATE),
                    FFTW(plan_many_r2r)(1, (int[]){N}, MANY, x, NULL, MANY, 1, x, NULL, MANY, 1,
                                        (kind[]){FFTW_REDFT10}, ESTIMATE),
                    FFTW(plan_dft_2d)(MANY, N, (pair *)x, (pair *)x, FFTW_BACKWARD, ESTIMATE),
                    FFTW(plan_dft_r2c_2d)(MANY, N, x, (pair *)x, ESTIMATE),
                    FFTW(plan_dft_c2r_2d)(MANY, N, (pair *)x, x, ESTIMATE)};
    for (size_t i = 0; i < sizeof plans / sizeof(plan); i++) {
        calls = 0;
        fill(x, 2 * SIZE);
        FFTW(execute)(plans[i]);
        FFTW(destroy_plan)(plans[i]);
        printf("called %d\n", calls > 0);
        print("own-threads", x + (ptrdiff_t)(N + 2) * (MANY - 3), N);
    }
    FFTW(threads_set_callback)(NULL, NULL);
    FFTW(free)(x);
}

int main(void)
{
    FFTW(init_threads)();
    in = FFTW(alloc_real)(CAPACITY);
    out = FFTW(alloc_real)(CAPACITY);
    pair *from = (pair *)in, *to = (pair *)out;
    complex_planners(from, to, FFTW_FORWARD);
    complex_planners(from, to, FFTW_BACKWARD);
    real_planners(from, to);
    new_arrays_and_queries(from, to);
    own_threads();
    FFTW(plan_with_nthreads)(1);
    wisdom(from, to);
    FFTW(free)(in);
    FFTW(free)(out);
    FFTW(cleanup_threads)();
    return EXIT_SUCCESS;
}
