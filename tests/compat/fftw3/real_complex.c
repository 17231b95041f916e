/* An FFTW program of transforms between real and complex along one dimension, which prints all its
 * results.  */
#include <stdlib.h>

#include "printing.h"

enum { KEEP = ESTIMATE | FFTW_PRESERVE_INPUT };

static FFTW(complex) * pairs(real *array) { return (FFTW(complex) *)array; }

/* What an in-place c2r leaves in the padding is not defined. */
static void report_rows(const char *name, plan p, int n, int rows, int distance)
{
    fill(in, CAPACITY);
    FFTW(execute)(p);
    FFTW(destroy_plan)(p);
    for (ptrdiff_t row = 0; row < rows; row++)
        print(name, in + row * distance, n);
}

static void basic_and_advanced_planners(int n)
{
    enum { MANY = 19 };
    const int half = n / 2 + 1, padded = 2 * half;
    report("r2c", FFTW(plan_dft_r2c_1d)(n, in, pairs(out), KEEP), out, n + 4);
    report("c2r", FFTW(plan_dft_c2r_1d)(n, pairs(in), out, KEEP), out, n + 1);
    report("r2c-in-place", FFTW(plan_dft_r2c)(1, &n, in, pairs(in), ESTIMATE), in, n + 4);
    report_rows("c2r-in-place", FFTW(plan_dft_c2r)(1, &n, pairs(in), in, ESTIMATE), n, 1, 0);
    report("r2c-columns",
           FFTW(plan_many_dft_r2c)(1, &n, MANY, in, NULL, MANY, 1, pairs(out), NULL, MANY, 1, KEEP),
           out, MANY * padded + 1);
    report("c2r-columns",
           FFTW(plan_many_dft_c2r)(1, &n, MANY, pairs(in), NULL, MANY, 1, out, NULL, MANY, 1, KEEP),
           out, MANY * n + 1);
    report("r2c-padded-rows",
           FFTW(plan_many_dft_r2c)(1, &n, MANY, in, NULL, 1, padded, pairs(in), NULL, 1, half,
                                   ESTIMATE),
           in, MANY * padded + 1);
    report_rows("c2r-padded-rows",
                FFTW(plan_many_dft_c2r)(1, &n, MANY, pairs(in), NULL, 1, half, in, NULL, 1, padded,
                                        ESTIMATE),
                n, MANY, padded);
    if (n > 2) /* FFTW has no plan for two points */
        report("r2c-columns-in-place",
               FFTW(plan_many_dft_r2c)(1, &n, 3, in, NULL, 3, 1, pairs(in), NULL, 3, 1, ESTIMATE),
               in, 3 * padded);
    report("c2r-of-one-spectrum",
           FFTW(plan_many_dft_c2r)(1, &n, 3, pairs(in), NULL, 1, 0, out, NULL, 1, n, KEEP), out,
           3 * n);
}

static void random_guru_problem(int dimensions, int longest)
{
    int n[12] = {0}, halved[12] = {0};
    for (int i = 0; i < dimensions; i++)
        n[i] = halved[i] = 1 + below(i == 0 ? 20 : longest);
    halved[0] = n[0] / 2 + 1;
    const struct layout reals = random_layout(dimensions, n),
                        parts = random_layout(dimensions, halved);
    iodim there[12];
    FFTW(iodim64) back[12];
    for (int i = 0; i < dimensions; i++) {
        there[i] = (iodim){n[i], reals.strides[i], parts.strides[i]};
        back[i] = (FFTW(iodim64)){n[i], parts.strides[i], reals.strides[i]};
    }
    const int batch = dimensions - 1;
    real *x = in + reals.origin, *y = out + reals.origin;
    report("guru-r2c",
           FFTW(plan_guru_dft_r2c)(1, there, batch, there + 1, x, pairs(out) + parts.origin, KEEP),
           out, 2 * parts.size);
    report("guru-c2r",
           FFTW(plan_guru64_dft_c2r)(1, back, batch, back + 1, pairs(in) + parts.origin, y, KEEP),
           out, reals.size);
    real *to = out + parts.origin, *from = in + parts.origin;
    report("split-r2c",
           FFTW(plan_guru_split_dft_r2c)(1, there, batch, there + 1, x, to, to + parts.size, KEEP),
           out, 2 * parts.size);
    report(
        "split-c2r",
        FFTW(plan_guru64_split_dft_c2r)(1, back, batch, back + 1, from + parts.size, from, y, KEEP),
        out, reals.size);
}

static void new_arrays(void)
{
    enum { N = 10, FLAGS = KEEP | FFTW_UNALIGNED };
    const iodim apart = {N, 1, 1}, together = {N, 1, 2};
    plan plans[] = {FFTW(plan_dft_r2c_1d)(N, in, pairs(out), FLAGS),
                    FFTW(plan_dft_c2r_1d)(N, pairs(in), out, FLAGS),
                    FFTW(plan_guru_split_dft_r2c)(1, &apart, 0, NULL, in, out, out + 7, FLAGS),
                    FFTW(plan_guru_split_dft_c2r)(1, &apart, 0, NULL, in, in + 7, out, FLAGS),
                    FFTW(plan_guru_split_dft_r2c)(1, &together, 0, NULL, in, out, out + 1, FLAGS)};
    fill(in, 100);
    fill(out, 100);
    FFTW(execute_dft_r2c)(plans[0], out + 1, pairs(in + 3));
    FFTW(execute_dft_c2r)(plans[1], pairs(out + 5), in + 21);
    FFTW(execute_split_dft_r2c)(plans[2], out + 9, in + 41, in + 48);
    FFTW(execute_split_dft_c2r)(plans[3], out + 13, out + 20, in + 61);
    FFTW(execute_split_dft_r2c)(plans[4], out + 17, in + 81, in + 82);
    print("new-output", in, 100);
    print("preserved-input", out, 100);
    for (size_t i = 0; i < sizeof plans / sizeof(plan); i++)
        FFTW(destroy_plan)(plans[i]);
}

int main(void)
{
    static const int LENGTHS[] = {1, 2, 3, 4, 7, 16, 30, 97, 256};
    in = FFTW(alloc_real)(CAPACITY);
    out = FFTW(alloc_real)(CAPACITY);
    for (size_t i = 0; i < sizeof LENGTHS / sizeof *LENGTHS; i++)
        basic_and_advanced_planners(LENGTHS[i]);
    for (int i = 0; i < 80; i++)
        random_guru_problem(1 + i % 4, 5);
    random_guru_problem(10, 2);
    new_arrays();
    report("no-points", FFTW(plan_dft_r2c_1d)(0, in, pairs(out), KEEP), out, 4);
    report("no-sequences",
           FFTW(plan_many_dft_r2c)(1, LENGTHS + 3, 0, in, NULL, 1, 4, pairs(out), NULL, 1, 3, KEEP),
           out, 6);
    FFTW(free)(in);
    FFTW(free)(out);
    FFTW(cleanup)();
    return EXIT_SUCCESS;
}
