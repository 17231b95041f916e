/* The inverse of -(Laplacian + lambda) is the integral over all times t of exp(t (Laplacian + lambda)),
 * and that exponential is a product with one factor for each axis: the heat kernel if it is unbounded, and
 * otherwise exp(t eigenvalue). So the table is a sum of about a hundred products of three short vectors.
 * See Gabbard and van Rees, "Lattice Green's Functions for High Order Finite Difference Stencils". */
#include "poisson/open/green.h"

#include <math.h>
#include <string.h>

#include "algorithm/kind.h"
#include "common/arena.h"
#include "common/error.h"
#include "common/threads.h"
#include "dispatch/isa.h"
#include "exec/execute.h"
#include "plan/part.h"
#include "poisson/open/heat.h"

enum { MOST_OPEN_LENGTH = SYMFFT_MAX_LENGTH / 4 };

/* exp(-FADED) is below rounding. */
static const double FADED = 40;

/* ---- Branches -------------------------------------------------------------------------------- */

static struct branches open_branches(const struct grid_axis *axis)
{
    static const symfft_boundary WALLS[] = {SYMFFT_NEUMANN_STAGGERED, SYMFFT_DIRICHLET_STAGGERED};
    const bool low = axis->ends[LOW] == SYMFFT_UNBOUNDED,
               high = axis->ends[HIGH] == SYMFFT_UNBOUNDED;
    struct branches b = {.count = MAX_BRANCHES, .step = 1};
    for (int i = 0; i < MAX_BRANCHES; i++)
        (void)symfft_kind_for_boundaries(low ? WALLS[i] : axis->ends[LOW],
                                         high ? WALLS[i] : axis->ends[HIGH], &b.kinds[i]);
    b.n = symfft_next_fast_length(b.kinds[0], axis->n);
    b.padding_below = high ? 0 : b.n - axis->n;
    /* Between two open ends the branches share all frequencies but one. Beside a wall they alternate. */
    b.reach = low && high ? b.n : symfft_period(b.kinds[0], b.n);
    b.first[1] = low && high ? 1 : b.n;
    b.entries = b.first[1] + b.n;
    return b;
}

static symfft_status init_axis(struct branches *b, const struct grid *grid, int a, size_t count,
                               const symfft_options *options)
{
    const struct grid_axis *axis = &grid->axes[a];
    if (!is_open(axis)) {
        const size_t step = !is_independent(axis);
        *b = (struct branches){1, {axis->kind}, count, .entries = step ? count : 1, .step = step};
        return SYMFFT_OK;
    }
    if (count > MOST_OPEN_LENGTH)
        return symfft_fail(
            SYMFFT_ERROR_TOO_LARGE,
            "axis %d has n = %zu unknowns; with several unbounded axes the limit is %d", a, count,
            MOST_OPEN_LENGTH);
    *b = open_branches(axis);
    const symfft_axis axes[] = {{SYMFFT_DCT1, b->reach + 1, 1, 0},
                                {SYMFFT_BATCH, COMBINED_ROWS, (ptrdiff_t)b->reach + 1, 0}};
    const symfft_options plain = {.threads = 1,
                                  .reproducible = options->reproducible,
                                  .ignore_profile = options->ignore_profile,
                                  .isa = options->isa};
    return symfft_plan_part(&b->spectrum, SYMFFT_F64, false, 2, axes, &plain);
}

symfft_status symfft_green_init(struct green *green, const struct grid *grid, const struct box *box,
                                const int order[GRID_AXES], const symfft_options *options)
{
    *green = (struct green){
        grid, symfft_solver_kernels(symfft_best_isa(options->isa), grid->precision), .entries = 1};
    for (int place = 0; place < GRID_AXES; place++) {
        const int a = green->order[place] = order[place];
        struct branches *b = &green->axes[a];
        const symfft_status status = init_axis(b, grid, a, box->count[a], options);
        if (status != SYMFFT_OK)
            return status;
        b->stride = (ptrdiff_t)green->entries;
        green->entries *= b->entries;
    }
    return SYMFFT_OK;
}

void symfft_green_release(struct green *green)
{
    for (int a = 0; a < GRID_AXES; a++)
        symfft_plan_destroy(green->axes[a].spectrum);
}

/* ---- The integral ---------------------------------------------------------------------------- */

/* The trapezoidal rule in s, which is log(t / unit) over all the times at which something happens. Before
 * them, and after `top` if the integrand falls only as a power, t changes as a double exponential. */
struct quadrature {
    double unit, top, first, step;
    size_t nodes;
};

static struct quadrature quadrature_for(const struct green *green, double lambda)
{
    double fastest = -lambda, slowest = -lambda, settled = 0;
    for (int a = 0; a < green->grid->rank; a++) {
        const struct grid_axis *axis = &green->grid->axes[a];
        if (is_independent(axis))
            continue;
        fastest += 4 / (axis->spacing * axis->spacing);
        if (is_open(axis)) {
            settled = fmax(settled, pow((double)green->axes[a].reach * axis->spacing, 2));
        } else {
            slowest -= axis->eigenvalues[0];
            settled = axis->n > 1 ? fmax(settled, FADED / -axis->eigenvalues[1]) : settled;
        }
    }
    struct quadrature q = {.unit = 1 / fastest, .first = -4.6};
    const double last = slowest > 0 ? log(FADED * fastest / slowest) : log(settled * fastest) + 6.4;
    q.top = slowest > 0 ? INFINITY : last - 4.4;
    q.nodes = round_up((size_t)((last - q.first) / 0.23) + 2, COMBINED_ROWS);
    q.step = (last - q.first) / (double)(q.nodes - 1);
    return q;
}

/* Some nodes of the rule, and each axis's factors at them. */
struct terms {
    const struct green *green;
    double times[COMBINED_ROWS], weights[COMBINED_ROWS];
    double *factors[GRID_AXES]; /* a row of entries for each node */
    double *heat, *table;
    void *transform;
    /* Entry 0 of a kernel that is everywhere what it is at its source. */
    double at_source[COMBINED_ROWS];
};

static size_t carve(struct terms *terms, void *scratch)
{
    struct arena arena = {scratch, 0};
    size_t reach = 0, transform = 0;
    for (int a = 0; a < GRID_AXES; a++) {
        const struct branches *b = &terms->green->axes[a];
        terms->factors[a] = arena_take(&arena, COMBINED_ROWS * b->entries * sizeof(double));
        reach = greater(reach, b->reach);
        transform = greater(transform, b->spectrum ? symfft_scratch_bytes(b->spectrum) : 0);
    }
    terms->heat = arena_take(&arena, COMBINED_ROWS * (reach + 1) * sizeof(double));
    terms->transform = arena_take(&arena, transform);
    return arena.used;
}

size_t symfft_green_scratch_bytes(const struct green *green)
{
    return carve(&(struct terms){.green = green}, NULL);
}

static void set_nodes(struct terms *terms, const struct quadrature *q, double lambda, size_t first)
{
    for (size_t i = 0; i < COMBINED_ROWS; i++) {
        const double s = q->first + (double)(first + i) * q->step;
        const double early = exp(-s - 1), late = exp(s - q->top);
        const double time = terms->times[i] = q->unit * exp(s - early + late);
        terms->weights[i] = -q->step * (1 + early + late) * time * exp(lambda * time);
        terms->at_source[i] = terms->weights[i];
    }
}

static void set_closed_factors(struct terms *terms, int a)
{
    const size_t entries = terms->green->axes[a].entries;
    for (size_t i = 0; i < COMBINED_ROWS; i++) {
        for (size_t k = 0; k < entries; k++) {
            const double exponent = terms->times[i] * terms->green->grid->axes[a].eigenvalues[k];
            terms->factors[a][i * entries + k] = exponent > -2 * FADED ? exp(exponent) : 0;
        }
    }
}

static void set_open_factors(struct terms *terms, int a)
{
    const struct branches *b = &terms->green->axes[a];
    const double spacing = terms->green->grid->axes[a].spacing;
    const size_t pitch = b->reach + 1;
    double constants[COMBINED_ROWS];
    for (size_t i = 0; i < COMBINED_ROWS; i++) {
        constants[i] = symfft_heat_kernel(terms->times[i] / (spacing * spacing), b->reach,
                                          terms->heat + i * pitch);
        terms->at_source[i] *= (double)b->reach * (constants[i] + terms->heat[i * pitch]);
    }
    symfft_execute(b->spectrum, FORWARD, terms->heat, terms->heat, terms->transform);
    for (size_t i = 0; i < COMBINED_ROWS; i++)
        terms->heat[i * pitch] += 2 * (double)b->reach * constants[i];
    for (int branch = 0; branch < b->count; branch++) {
        const struct symmetry modes = dual(symfft_symmetry(b->kinds[branch], b->n));
        for (size_t k = 0; k < b->n; k++) {
            const size_t frequency =
                (size_t)position_at(modes, (int64_t)k) * b->reach / (size_t)modes.period;
            for (size_t i = 0; i < COMBINED_ROWS; i++)
                terms->factors[a][i * b->entries + b->first[branch] + k] =
                    terms->heat[i * pitch + frequency] / 2;
        }
    }
}

static void add_terms(void *context, int thread, size_t first, size_t end)
{
    const struct terms *terms = context;
    const struct green *green = terms->green;
    const int x = green->order[0], y = green->order[1], z = green->order[2];
    const size_t nx = green->axes[x].entries, ny = green->axes[y].entries,
                 nz = green->axes[z].entries;
    (void)thread;
    for (size_t row = first; row < end; row++) {
        double weights[COMBINED_ROWS];
        for (size_t i = 0; i < COMBINED_ROWS; i++)
            weights[i] = terms->weights[i] * terms->factors[y][i * ny + row % ny] *
                         terms->factors[z][i * nz + row / ny];
        green->kernels->combine(terms->table + row * nx, nx, weights, terms->factors[x]);
    }
}

/* In two dimensions the integral grows without bound, but only by a constant. */
static bool has_free_constant(const struct grid *grid, double lambda)
{
    return grid->open_axes == 2 && lambda == 0 && !grid->extremes.grounded;
}

void symfft_green_fill(const struct green *green, double lambda, double table[], int threads,
                       void *scratch)
{
    const struct quadrature quadrature = quadrature_for(green, lambda);
    struct terms terms = {.green = green, .table = table};
    (void)carve(&terms, scratch);
    memset(table, 0, green->entries * sizeof *table);
    for (size_t first = 0; first < quadrature.nodes; first += COMBINED_ROWS) {
        set_nodes(&terms, &quadrature, lambda, first);
        for (int a = 0; a < GRID_AXES; a++)
            (green->axes[a].spectrum ? set_open_factors : set_closed_factors)(&terms, a);
        symfft_parallel_for(threads, green->entries / green->axes[green->order[0]].entries,
                            add_terms, &terms);
        for (size_t i = 0; has_free_constant(green->grid, lambda) && i < COMBINED_ROWS; i++)
            table[0] -= terms.at_source[i];
    }
}
