/* A program of random problems for FFTW's MPI interface. It prints each rank's rows and results. */
#include <fftw3-mpi.h>
#include <stdlib.h>
#include <string.h>

#include "printing.h"

enum family { DFT, R2C, C2R, R2R, TRANSPOSE, FAMILIES };
enum { MOST = 5, GUARD = 8, UNTOUCHED = 77 };

struct problem {
    enum family family;
    int rank, sign;
    ptrdiff_t n[MOST], extents[MOST], howmany, blocks[2];
    kind kinds[MOST];
    unsigned flags;
};

/* A rank's rows of the input and the output, and the values in each. */
struct rows {
    ptrdiff_t room, count[2], start[2], values[2];
};

static int me, ranks;

static void print_all(const char *name, const real values[], ptrdiff_t count)
{
    static real received[CAPACITY];
    MPI_Request request;
    MPI_Isend(values, (int)((size_t)count * sizeof(real)), MPI_BYTE, 0, 0, MPI_COMM_WORLD,
              &request);
    for (int rank = 0; me == 0 && rank < ranks; rank++) {
        MPI_Status status;
        int bytes;
        MPI_Recv(received, sizeof received, MPI_BYTE, rank, 0, MPI_COMM_WORLD, &status);
        MPI_Get_count(&status, MPI_BYTE, &bytes);
        print(name, received, bytes / (int)sizeof(real));
    }
    MPI_Wait(&request, MPI_STATUS_IGNORE);
}

static int cut_of(const struct problem *p, int end)
{
    return p->family == TRANSPOSE
               ? end
               : (p->flags & (end ? FFTW_MPI_TRANSPOSED_OUT : FFTW_MPI_TRANSPOSED_IN)) != 0;
}

static struct rows rows_of(const struct problem *p)
{
    struct rows rows = {.values = {p->howmany, p->howmany}};
    if (p->rank == 1) {
        rows.room = FFTW(mpi_local_size_many_1d)(p->n[0], p->howmany, MPI_COMM_WORLD, p->sign,
                                                 p->flags, &rows.count[0], &rows.start[0],
                                                 &rows.count[1], &rows.start[1]);
        return rows;
    }
    ptrdiff_t blocks[2] = {0}, count[2], start[2];
    for (int end = 0; end < 2; end++) {
        const int cut = cut_of(p, end);
        blocks[cut] = p->blocks[end];
        const ptrdiff_t room = FFTW(mpi_local_size_many_transposed)(
            p->rank, p->extents, p->howmany, blocks[0], blocks[1], MPI_COMM_WORLD, &count[0],
            &start[0], &count[1], &start[1]);
        rows.room = room > rows.room ? room : rows.room;
        rows.count[end] = count[cut];
        rows.start[end] = start[cut];
        for (int i = 0; i < p->rank; i++)
            rows.values[end] *= i == cut ? 1 : p->extents[i];
    }
    return rows;
}

static plan plan_for(const struct problem *p, void *x, void *y)
{
    const unsigned flags = p->flags | FFTW_ESTIMATE;
    const ptrdiff_t *b = p->blocks;
    switch (p->family) {
    case DFT:
        return FFTW(mpi_plan_many_dft)(p->rank, p->n, p->howmany, b[0], b[1], x, y, MPI_COMM_WORLD,
                                       p->sign, flags);
    case R2C:
        return FFTW(mpi_plan_many_dft_r2c)(p->rank, p->n, p->howmany, b[0], b[1], x, y,
                                           MPI_COMM_WORLD, flags);
    case C2R:
        return FFTW(mpi_plan_many_dft_c2r)(p->rank, p->n, p->howmany, b[0], b[1], x, y,
                                           MPI_COMM_WORLD, flags);
    case R2R:
        return FFTW(mpi_plan_many_r2r)(p->rank, p->n, p->howmany, b[0], b[1], x, y, MPI_COMM_WORLD,
                                       p->kinds, flags);
    default:
        return FFTW(mpi_plan_many_transpose)(p->n[0], p->n[1], p->howmany, b[0], b[1], x, y,
                                             MPI_COMM_WORLD, flags);
    }
}

static void execute_on(const struct problem *p, plan made, void *x, void *y)
{
    if (p->family == DFT)
        FFTW(mpi_execute_dft)(made, x, y);
    else if (p->family == R2C)
        FFTW(mpi_execute_dft_r2c)(made, x, y);
    else if (p->family == C2R)
        FFTW(mpi_execute_dft_c2r)(made, x, y);
    else
        FFTW(mpi_execute_r2r)(made, x, y);
}

/* It has just the room that was asked for, and then a guard. */
static real *allocate(ptrdiff_t reals)
{
    real *array = FFTW(alloc_real)((size_t)reals + GUARD);
    for (ptrdiff_t i = 0; i < reals + GUARD; i++)
        array[i] = UNTOUCHED;
    return array;
}

/* The padding of real rows is no part of the result. */
static void clear_padding(const struct problem *p, real result[], ptrdiff_t reals)
{
    const ptrdiff_t row = 2 * p->extents[p->rank - 1];
    for (ptrdiff_t i = 0; i < reals; i++)
        result[i] = i / p->howmany % row < p->n[p->rank - 1] ? result[i] : 0;
}

static void run(const char *name, const struct problem *p)
{
    const struct rows rows = rows_of(p);
    const ptrdiff_t parts = p->family < R2R ? 2 : 1, room = parts * rows.room;
    const ptrdiff_t given = parts * rows.count[0] * rows.values[0],
                    got = parts * rows.count[1] * rows.values[1];
    const bool in_place = below(2), on_new_arrays = below(2);
    print_all("rows",
              (real[]){(real)rows.count[0], (real)rows.start[0], (real)rows.count[1],
                       (real)rows.start[1]},
              4);
    real *x = allocate(room), *y = in_place ? x : allocate(room);
    plan made = plan_for(p, on_new_arrays ? in : x, !on_new_arrays ? y : in_place ? in : out);
    fill(in, CAPACITY);
    const real *own = in + (ptrdiff_t)101 * me;
    memcpy(x, own, (size_t)given * sizeof *x);
    if (made && on_new_arrays)
        execute_on(p, made, x, y);
    else if (made)
        FFTW(execute)(made);
    if (p->family == C2R)
        clear_padding(p, y, got);
    print_all(made ? name : "refused", y, made ? got : 0);
    print_all("guard", y + room, GUARD);
    if (!in_place && p->flags & FFTW_PRESERVE_INPUT)
        print_all("input", x, given);
    FFTW(destroy_plan)(made);
    FFTW(free)(x);
    FFTW(free)(in_place ? NULL : y);
}

/* One that covers n points and leaves them cut, or the default. */
static ptrdiff_t random_block(ptrdiff_t n)
{
    const ptrdiff_t block = (n + ranks - 1) / ranks + below(3);
    return below(3) == 0 && block < n ? block : FFTW_MPI_DEFAULT_BLOCK;
}

static void array_of(enum family family)
{
    static const char *const NAMES[] = {"dft", "r2c", "c2r", "r2r", "transpose"};
    struct problem p = {family, family == TRANSPOSE ? 2 : 2 + below(MOST - 1), below(2) ? 1 : -1,
                        .howmany = below(2) ? 1 : 2 + below(2)};
    for (int i = 0; i < p.rank; i++) {
        p.n[i] = p.extents[i] = 2 + below(p.rank == 2 ? 20 : i < 2 ? 7 : 6 - p.rank + 1);
        p.kinds[i] = (kind)below(KINDS);
    }
    if (family == R2C || family == C2R)
        p.extents[p.rank - 1] = p.n[p.rank - 1] / 2 + 1;
    p.flags = (family != R2C && below(2) ? FFTW_MPI_TRANSPOSED_IN : 0) |
              (family != C2R && below(2) ? FFTW_MPI_TRANSPOSED_OUT : 0) |
              (family != C2R && below(2) ? FFTW_PRESERVE_INPUT : 0);
    for (int end = 0; end < 2; end++)
        p.blocks[end] = random_block(p.extents[cut_of(&p, end)]);
    if (family == C2R && cut_of(&p, 0) == 0) /* FFTW 3.3.10 would transform too few rows */
        p.blocks[1] = p.blocks[0];
    run(NAMES[family], &p);
}

/* FFTW scrambles one end at most, on several ranks, and only lengths that have factors. */
static void sequence(void)
{
    const int factor = 1 + below(12);
    struct problem p = {DFT,
                        1,
                        below(2) ? 1 : -1,
                        {(ptrdiff_t)factor * (2 + below(24))},
                        .howmany = below(2) ? 1 : 1 + below(6)};
    if (ranks > 1 && factor > 2)
        p.flags = (unsigned[]){0, FFTW_MPI_SCRAMBLED_IN, FFTW_MPI_SCRAMBLED_OUT}[below(3)];
    if (p.howmany >= ranks && below(3) == 0) {
        p.family = R2R;
        p.flags = 0;
        p.kinds[0] = (kind)below(KINDS);
    }
    run("sequence", &p);
}

/* The short forms, on a 6 x 5 x 4 array that any of them fits in. */
static void short_forms(void)
{
    const ptrdiff_t n[] = {6, 5, 4};
    void *x = in, *y = out;
    MPI_Comm world = MPI_COMM_WORLD;
    ptrdiff_t r[22];
    (void)FFTW(mpi_local_size)(3, n, world, r, r + 1);
    (void)FFTW(mpi_local_size_2d)(7, 3, world, r + 2, r + 3);
    (void)FFTW(mpi_local_size_3d)(9, 3, 2, world, r + 4, r + 5);
    (void)FFTW(mpi_local_size_many)(3, n, 2, 6, world, r + 6, r + 7);
    (void)FFTW(mpi_local_size_transposed)(3, n, world, r + 8, r + 9, r + 10, r + 11);
    (void)FFTW(mpi_local_size_2d_transposed)(2, 11, world, r + 12, r + 13, r + 14, r + 15);
    (void)FFTW(mpi_local_size_3d_transposed)(4, 8, 3, world, r + 16, r + 17, r + 18, r + 19);
    (void)FFTW(mpi_local_size_1d)(120, world, -1, 0, r + 20, r + 21, r + 20, r + 21);
    for (int i = 0; i < 22; i++)
        print_all("short-rows", &(real){(real)r[i]}, 1);
    const kind kinds[] = {FFTW_REDFT10, FFTW_DHT, FFTW_RODFT00};
    const plan plans[] = {
        FFTW(mpi_plan_dft_1d)(120, x, y, world, -1, ESTIMATE),
        FFTW(mpi_plan_dft_2d)(6, 5, x, y, world, 1, ESTIMATE),
        FFTW(mpi_plan_dft_3d)(6, 5, 4, x, y, world, -1, ESTIMATE),
        FFTW(mpi_plan_dft)(3, n, x, y, world, 1, ESTIMATE),
        FFTW(mpi_plan_dft_r2c_2d)(6, 5, x, y, world, ESTIMATE),
        FFTW(mpi_plan_dft_r2c_3d)(6, 5, 4, x, y, world, ESTIMATE),
        FFTW(mpi_plan_dft_r2c)(3, n, x, y, world, ESTIMATE),
        FFTW(mpi_plan_dft_c2r_2d)(6, 5, x, y, world, ESTIMATE),
        FFTW(mpi_plan_dft_c2r_3d)(6, 5, 4, x, y, world, ESTIMATE),
        FFTW(mpi_plan_dft_c2r)(3, n, x, y, world, ESTIMATE),
        FFTW(mpi_plan_r2r_2d)(6, 5, x, y, world, kinds[0], kinds[1], ESTIMATE),
        FFTW(mpi_plan_r2r_3d)(6, 5, 4, x, y, world, kinds[2], kinds[0], kinds[1], ESTIMATE),
        FFTW(mpi_plan_r2r)(3, n, x, y, world, kinds, ESTIMATE),
        FFTW(mpi_plan_transpose)(6, 5, x, y, world, ESTIMATE)};
    for (size_t i = 0; i < sizeof plans / sizeof(plan); i++) {
        fill(in, CAPACITY);
        memmove(in, in + (ptrdiff_t)101 * me, CAPACITY / 2 * sizeof *in);
        FFTW(execute)(plans[i]);
        FFTW(destroy_plan)(plans[i]);
        print_all("short-form", out, r[0] > 0 ? 4 : 0);
    }
}

int main(int argc, char *argv[])
{
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &me);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    FFTW(mpi_init)();
    FFTW(mpi_broadcast_wisdom)(MPI_COMM_WORLD);
    in = FFTW(alloc_real)(CAPACITY);
    out = FFTW(alloc_real)(CAPACITY);
    const int rounds = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 30;
    for (int round = 0; round < rounds; round++) {
        for (int family = 0; family < FAMILIES; family++)
            array_of((enum family)family);
        sequence();
        sequence();
    }
    short_forms();
    FFTW(mpi_gather_wisdom)(MPI_COMM_WORLD);
    FFTW(free)(in);
    FFTW(free)(out);
    FFTW(mpi_cleanup)();
    return MPI_Finalize();
}
