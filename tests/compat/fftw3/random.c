/* An FFTW program of random guru problems with complex values, which prints all its results. */
#include <stdlib.h>

#include "printing.h"

enum family { DFT, R2C, C2R, FAMILIES };
enum { MOST = 12, HALF = CAPACITY / 2 };

struct problem {
    enum family family;
    bool split, in_place;
    int rank, count; /* of the transform's dimensions, and of all */
    int n[2][MOST];  /* by side: the input, and the output */
    struct layout layouts[2];
};

static bool is_real(const struct problem *p, int side) { return p->family == (side ? C2R : R2C); }

/* The reals from one unit of a stride to the next. */
static int unit(const struct problem *p, int side) { return is_real(p, side) || p->split ? 1 : 2; }

static plan plan_for(const struct problem *p, real *x, real *y)
{
    FFTW(iodim64) d[MOST];
    for (int i = 0; i < p->count; i++)
        d[i] = (FFTW(iodim64)){p->n[p->family == C2R][i], p->layouts[0].strides[i],
                               p->layouts[1].strides[i]};
    const int rank = p->rank, batch = p->count - rank, sign = below(2) ? 1 : -1;
    if (p->split && p->family == DFT)
        return FFTW(plan_guru64_split_dft)(rank, d, batch, d + rank, x, x + HALF, y, y + HALF,
                                           ESTIMATE);
    if (p->split && p->family == R2C)
        return FFTW(plan_guru64_split_dft_r2c)(rank, d, batch, d + rank, x, y, y + HALF, ESTIMATE);
    if (p->split)
        return FFTW(plan_guru64_split_dft_c2r)(rank, d, batch, d + rank, x, x + HALF, y, ESTIMATE);
    if (p->family == DFT)
        return FFTW(plan_guru64_dft)(rank, d, batch, d + rank, (void *)x, (void *)y, sign,
                                     ESTIMATE);
    if (p->family == R2C)
        return FFTW(plan_guru64_dft_r2c)(rank, d, batch, d + rank, x, (void *)y, ESTIMATE);
    return FFTW(plan_guru64_dft_c2r)(rank, d, batch, d + rank, (void *)x, y, ESTIMATE);
}

/* Out of place the gaps are printed too. In place they may hold what is left of the input. */
static void run(const char *name, const struct problem *p)
{
    const struct layout *to = &p->layouts[1];
    real *result = p->in_place ? in : out, *y = result + (ptrdiff_t)unit(p, 1) * to->origin;
    report(name, plan_for(p, in + (ptrdiff_t)unit(p, 0) * p->layouts[0].origin, y), result,
           p->in_place ? 0 : unit(p, 1) * to->size);
    static real values[CAPACITY];
    int count = 0;
    for (int point = 0, rest = 0; rest == 0; point++) {
        ptrdiff_t at = 0;
        rest = point;
        for (int i = 0; i < p->count; rest /= p->n[1][i++])
            at += (ptrdiff_t)unit(p, 1) * (rest % p->n[1][i]) * to->strides[i];
        for (ptrdiff_t part = 0; rest == 0 && part < (is_real(p, 1) ? 1 : 2); part++)
            values[count++] = y[at + part * (p->split ? HALF : 1)];
    }
    print(name, values, count);
}

static struct problem random_problem(int count, int longest)
{
    struct problem p = {(enum family)below(FAMILIES), below(3) == 0, .count = count};

    p.rank = count > 8 ? count - below(2) : below(count + 1);
    for (int i = 0; i < count; i++)
        p.n[0][i] = p.n[1][i] = longest == 2 ? 2 : 1 + below(longest);
    if (p.family != DFT && p.rank > 0)
        p.n[p.family == R2C][p.rank - 1] = p.n[0][p.rank - 1] / 2 + 1;
    return p;
}

/* FFTW 3.3.10 recurses for ever on some problems of three or more dimensions with a reversed one. */
static struct layout layout_for_fftw(int count, const int n[])
{
    struct layout layout = random_layout(count, n);
    for (int i = 0; i < count && count > 2; i++) {
        layout.strides[i] = abs(layout.strides[i]);
        layout.origin = 0;
    }
    return layout;
}

/* Row-major, with the last of the transform's dimensions contiguous, and padded if it is real. */
static void lay_out_rows(struct problem *p)
{
    p->layouts[0] = p->layouts[1] = (struct layout){.size = 0};
    const int *spectrum = p->n[p->family == R2C];
    for (int place = 0, size = 1; place < p->count; place++) {
        const int i = place < p->rank ? p->rank - 1 - place : place;
        for (int side = 0; side < 2; side++)
            p->layouts[side].strides[i] = place > 0 && is_real(p, side) ? 2 * size : size;
        size *= spectrum[i];
    }
}

static void in_place(void)
{
    struct problem p = random_problem(1 + below(4), 6);
    p.in_place = true;
    p.split &= p.family == DFT;
    if (p.family == DFT)
        p.layouts[0] = p.layouts[1] = layout_for_fftw(p.count, p.n[0]);
    else
        lay_out_rows(&p);
    if (p.family == DFT || p.rank > 0)
        run("in-place", &p);
}

/* Of a matrix of short vectors, which is square at times, and with a transform along its rows or none. */
static void transposition(void)
{
    const int rows = 2 + below(20), columns = below(3) ? rows : 2 + below(20), depth = 1 + below(3);
    const struct problem p = {
        DFT,
        below(3) == 0,
        true,
        rows == columns ? below(2) : 0,
        3,
        {{columns, rows, depth}, {columns, rows, depth}},
        {{.strides = {depth, depth * columns, 1}}, {.strides = {depth * rows, depth, 1}}}};
    run("transposition", &p);
}

int main(void)
{
    in = FFTW(alloc_real)(CAPACITY);
    out = FFTW(alloc_real)(CAPACITY);
    for (int i = 0; i < 412; i++) {
        /* The last ones have more dimensions than a native plan. */
        struct problem p =
            i < 400 ? random_problem(1 + i % 4, i % 4 < 2 ? 36 : 6) : random_problem(9 + i % 2, 2);
        for (int side = 0; side < 2; side++)
            p.layouts[side] = layout_for_fftw(p.count, p.n[side]);
        if (p.count > 8) /* FFTW can take minutes to transpose so many */
            lay_out_rows(&p);
        run("apart", &p);
    }
    for (int i = 0; i < 150; i++)
        in_place();
    for (int i = 0; i < 40; i++)
        transposition();
    FFTW(free)(in);
    FFTW(free)(out);
    FFTW(cleanup)();
    return EXIT_SUCCESS;
}
