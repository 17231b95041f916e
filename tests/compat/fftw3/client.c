/* An FFTW program of real-to-real transforms, which prints all its results. */
#include <stdlib.h>
#include <unistd.h>

#include "printing.h"

static void basic_planners(void)
{
    static const int lengths[] = {1, 2, 3, 4, 5, 8, 12, 17, 60, 128, 257};
    for (kind k = 0; k < (kind)KINDS; k++) {
        const kind second = (k + 1) % KINDS, third = (k + 5) % KINDS;
        for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++) {
            const int n = lengths[i];
            report("1d", FFTW(plan_r2r_1d)(n, in, out, k, ESTIMATE), out, n + 1);
            report("1d-in-place", FFTW(plan_r2r_1d)(n, in, in, k, ESTIMATE), in, n + 1);
        }
        for (kind other = 0; other < (kind)KINDS; other++)
            report("2d", FFTW(plan_r2r_2d)(5, 6, in, out, k, other, ESTIMATE), out, 31);
        report("2d-thin", FFTW(plan_r2r_2d)(1, 6, in, out, k, FFTW_HC2R, ESTIMATE), out, 7);
        report("3d", FFTW(plan_r2r_3d)(3, 4, 7, in, in, k, second, third, ESTIMATE), in, 85);
    }
    report("rank-0", FFTW(plan_r2r)(0, NULL, in, out, NULL, ESTIMATE), out, 2);

    static const int n[] = {2, 3, 2, 2, 1, 3, 2, 2, 3, 2, 2, 2};
    static const kind kinds[] = {0, 1, 2, 3, 5, 4, 6, 7, 2, 8, 9, 10};
    report("rank-12", FFTW(plan_r2r)(12, n, in, out, kinds, ESTIMATE), out, 6913);
    report("rank-10-spread",
           FFTW(plan_many_r2r)(10, n, 1, in, NULL, 1, 0, out, NULL, 2, 0, kinds, ESTIMATE), out,
           3456);
}

/* Sizes, embeddings, strides and distances for the input and the output. */
static const struct many {
    const char *name;
    int rank, n[3], howmany;
    struct {
        int embed[3], stride, distance;
    } in, out;
    bool in_place;
} MANY[] = {
    {"rows", 1, {12}, 19, {{0}, 1, 12}, {{0}, 1, 13}, false},
    {"columns", 1, {12}, 19, {{0}, 19, 1}, {{0}, 19, 1}, true},
    {"rows-to-columns", 1, {10}, 9, {{0}, 1, 10}, {{0}, 9, 1}, false},
    {"embedded", 3, {3, 4, 5}, 2, {{9, 5, 7}, 2, 1}, {{3, 6, 5}, 1, 100}, false},
    {"halo", 2, {6, 5}, 3, {{8, 7}, 1, 56}, {{8, 7}, 1, 56}, true},
    {"one-with-no-distance", 1, {9}, 1, {{0}, 2, 0}, {{0}, 2, 0}, true},
    {"none", 1, {9}, 0, {{0}, 1, 9}, {{0}, 1, 9}, false},
    {"sliding-windows", 1, {16}, 11, {{0}, 1, 3}, {{0}, 1, 16}, false},
    {"one-input-for-all", 2, {4, 5}, 3, {{0}, 1, 0}, {{0}, 1, 20}, false},
    {"constant-sequences", 1, {6}, 4, {{0}, 0, 1}, {{0}, 1, 6}, false},
    {"interlocked-output", 1, {5}, 2, {{0}, 1, 5}, {{0}, 2, 3}, false},
    {"interlocked-in-place", 1, {5}, 2, {{0}, 2, 3}, {{0}, 2, 3}, true},
    {"copy", 0, {0}, 7, {{0}, 1, 3}, {{0}, 1, 2}, false},
    {"negative-howmany", 1, {4}, -1, {{0}, 1, 4}, {{0}, 1, 4}, false},
    {"negative-rank", -1, {4}, 1, {{0}, 1, 4}, {{0}, 1, 4}, false},
    {"no-points", 2, {4, 0}, 1, {{0}, 1, 4}, {{0}, 1, 4}, false},
};

static void advanced_planner(void)
{
    for (const struct many *c = MANY; c < MANY + sizeof MANY / sizeof *MANY; c++)
        for (kind k = 0; k < (kind)KINDS; k++) {
            const kind kinds[] = {k, (k + 2) % KINDS, (k + 7) % KINDS};
            real *result = c->in_place ? in : out;
            report(c->name,
                   FFTW(plan_many_r2r)(
                       c->rank, c->n, c->howmany, in, c->in.embed[0] ? c->in.embed : NULL,
                       c->in.stride, c->in.distance, result, c->out.embed[0] ? c->out.embed : NULL,
                       c->out.stride, c->out.distance, kinds, ESTIMATE | FFTW_PRESERVE_INPUT),
                   result, 250);
        }
}

static void random_guru_problem(int dimensions, int longest, bool one_layout)
{
    int n[12];
    kind kinds[12];
    for (int i = 0; i < dimensions; i++) {
        n[i] = below(12) == 0 ? 1 : 2 + below(longest - 1);
        kinds[i] = (kind)below(KINDS);
    }
    const bool in_place = one_layout && below(3) > 0;
    const struct layout from = random_layout(dimensions, n);
    const struct layout to = one_layout ? from : random_layout(dimensions, n);
    iodim narrow[12];
    FFTW(iodim64) wide[12];
    for (int i = 0; i < dimensions; i++) {
        narrow[i] = (iodim){n[i], from.strides[i], to.strides[i]};
        wide[i] = (FFTW(iodim64)){n[i], from.strides[i], to.strides[i]};
    }
    const int rank = below(dimensions + 1), batch = dimensions - rank;
    real *result = in_place ? in : out, *x = in + from.origin, *y = result + to.origin;
    report("guru",
           below(2) ? FFTW(plan_guru_r2r)(rank, narrow, batch, narrow + rank, x, y, kinds, ESTIMATE)
                    : FFTW(plan_guru64_r2r)(rank, wide, batch, wide + rank, x, y, kinds, ESTIMATE),
           result, to.size);
}

static void guru_planners(void)
{
    for (int i = 0; i < 200; i++)
        random_guru_problem(1 + i % 4, 7, below(2));
    /* More dimensions than one native plan has. FFTW can take minutes to transpose so many. */
    for (int i = 0; i < 12; i++)
        random_guru_problem(9 + i % 3, 2, true);

    const iodim transpose[] = {{37, 21, 1}, {21, 1, 37}}, empty[] = {{8, 1, 1}, {0, 8, 8}};
    report("transpose", FFTW(plan_guru_r2r)(0, NULL, 2, transpose, in, in, NULL, ESTIMATE), in,
           780);
    /* FFTW 3.3.10 gets this one wrong for the other kinds. */
    for (kind k = FFTW_R2HC; k <= FFTW_DHT; k++)
        report("transposing",
               FFTW(plan_guru_r2r)(1, transpose, 1, transpose + 1, in, in, &k, ESTIMATE), in, 780);

    const kind kinds[] = {FFTW_DHT, FFTW_DHT};
    report("empty-batch", FFTW(plan_guru_r2r)(1, empty, 1, empty + 1, in, out, kinds, 0), out, 8);
    report("empty-batch-of-no-transform",
           FFTW(plan_many_r2r)(1, (int[]){1}, 0, in, NULL, 1, 1, out, NULL, 1, 1,
                               (kind[]){FFTW_REDFT00}, 0),
           out, 8);
    report("empty-transform", FFTW(plan_guru_r2r)(2, empty, 0, NULL, in, out, kinds, 0), out, 8);
}

static void flags_and_new_arrays(void)
{
    static const unsigned flags[] = {FFTW_MEASURE, FFTW_PATIENT | FFTW_CONSERVE_MEMORY,
                                     FFTW_EXHAUSTIVE | FFTW_DESTROY_INPUT};
    FFTW(set_timelimit)(0.01);
    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++)
        report("flags", FFTW(plan_r2r_1d)(10, in, out, FFTW_REDFT10, flags[i]), out, 10);
    FFTW(set_timelimit)(FFTW_NO_TIMELIMIT);
    /* What FFTW learns within a time limit depends on the machine's load. */
    FFTW(forget_wisdom)();
    FFTW(destroy_plan)(FFTW(plan_r2r_1d)(10, in, out, FFTW_REDFT10, ESTIMATE));
    report("known", FFTW(plan_r2r_1d)(10, in, out, FFTW_REDFT10, ESTIMATE | FFTW_WISDOM_ONLY), out,
           10);

    plan p = FFTW(plan_r2r_2d)(6, 9, in, out, FFTW_HC2R, FFTW_DHT,
                               ESTIMATE | FFTW_UNALIGNED | FFTW_PRESERVE_INPUT);
    fill(out, 60);
    FFTW(execute_r2r)(p, out + 1, in + 3);
    FFTW(destroy_plan)(p);
    FFTW(destroy_plan)(NULL);
    print("new-output", in, 60);
    print("preserved-input", out, 60);
    printf("alignment %d %d\n", FFTW(alignment_of)(in), FFTW(alignment_of)(in + 1));
}

/* As MicroHH: one run saves wisdom and the next must load it; then slices, in both layouts. */
static void slices_after_a_restart(int nx, int ny)
{
    char path[] = "wisdom.XXXXXX";
    close(mkstemp(path));
    printf("export %d\n", FFTW(export_wisdom_to_filename)(path));
    FFTW(forget_wisdom)();
    printf("import %d\n", FFTW(import_wisdom_from_filename)(path));
    unlink(path);

    static const kind kinds[] = {FFTW_R2HC, FFTW_HC2R, FFTW_REDFT10, FFTW_REDFT01};
    for (const kind *k = kinds; k < kinds + 4; k++) {
        plan x = FFTW(plan_many_r2r)(1, &nx, ny, in, &nx, 1, nx, out, &nx, 1, nx, k, ESTIMATE);
        plan y = FFTW(plan_many_r2r)(1, &ny, nx, in, &ny, nx, 1, out, &ny, nx, 1, k, ESTIMATE);
        FFTW(forget_wisdom)();
        FFTW(execute)(x);
        report("slice-x", x, out, nx * ny);
        report("slice-y", y, out, nx * ny);
    }
}

int main(void)
{
    printf("threads %d\n", FFTW(init_threads)());
    FFTW(make_planner_thread_safe)();
    in = FFTW(alloc_real)(CAPACITY);
    out = FFTW(malloc)(CAPACITY * sizeof(real));

    basic_planners();
    advanced_planner();
    guru_planners();
    flags_and_new_arrays();
    for (int threads = -1; threads <= 2; threads += 3) {
        FFTW(plan_with_nthreads)(threads);
        printf("planner-threads %d\n", FFTW(planner_nthreads)());
        slices_after_a_restart(96, 40);
    }

    FFTW(free)(in);
    FFTW(free)(out);
    FFTW(cleanup_threads)();
    printf("planner-threads %d\n", FFTW(planner_nthreads)());
    FFTW(cleanup)();
    return EXIT_SUCCESS;
}
