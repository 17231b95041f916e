#include "stencil.h"

#include <math.h>
#include <stdlib.h>

#include "support/norm.h"
#include "support/test.h"

/* Of a residual, in units of epsilon times the largest sum of an equation's terms. */
enum { RESIDUAL_BOUND = 24 };

static bool has_coordinates(const struct problem *problem, int a)
{
    return a == problem->stretched_axis && problem->stretch <= BY_EDGES;
}

static bool has_coefficients(const struct problem *problem, int a)
{
    return a == problem->stretched_axis && problem->stretch >= BY_COEFFICIENTS;
}

/* ---- Geometry -------------------------------------------------------------------------------- */

/* Where point k is, for -1 <= k <= n. */
static double position(const struct problem *problem, int a, ptrdiff_t k)
{
    const symfft_grid_axis *axis = &problem->axes[a];
    const ptrdiff_t n = (ptrdiff_t)axis->n, inwards = k < 0 ? 1 : -1;
    const double *x = problem->coordinates + 1;
    if (!has_coordinates(problem, a))
        return (double)k * axis->spacing;
    if (k >= 0 && k < n)
        return x[k];
    switch (k < 0 ? axis->low : axis->high) {
    case SYMFFT_CYCLIC:
        return x[k + inwards * n] - (double)inwards * (x[n] - x[-1]);
    case SYMFFT_DIRICHLET:
        return x[k];
    case SYMFFT_NEUMANN:
        return 2 * x[k + inwards] - position(problem, a, k + 2 * inwards);
    default:
        return 2 * x[k] - x[k + inwards];
    }
}

static double gap(const struct problem *problem, int a, ptrdiff_t from, ptrdiff_t to)
{
    if (!has_coordinates(problem, a))
        return (double)(to - from) * problem->axes[a].spacing;
    return position(problem, a, to) - position(problem, a, from);
}

/* The part of point k's cell that lies inside the box. */
static double share_inside(const symfft_grid_axis *axis, ptrdiff_t k)
{
    const bool on_boundary = (k == 0 && axis->low == SYMFFT_NEUMANN) ||
                             (k + 1 == (ptrdiff_t)axis->n && axis->high == SYMFFT_NEUMANN);
    return on_boundary ? 0.5 : 1;
}

static double cell_width(const struct problem *problem, int a, ptrdiff_t k)
{
    if (a == problem->stretched_axis && problem->stretch == BY_EDGES)
        return (problem->edges[k + 1] - problem->edges[k]) / share_inside(&problem->axes[a], k);
    return gap(problem, a, k - 1, k + 1) / 2;
}

/* The coupling of level k to the one above (step 1) or below (step -1), with any mirror image. */
static double total_coupling(const struct problem *problem, ptrdiff_t k, int step)
{
    if (share_inside(&problem->axes[problem->stretched_axis], k) < 1)
        return problem->lower[k] + problem->upper[k];
    return step > 0 ? problem->upper[k] : problem->lower[k];
}

static double volume_along(const struct problem *problem, int a, ptrdiff_t k)
{
    if (!has_coefficients(problem, a))
        return cell_width(problem, a, k) * share_inside(&problem->axes[a], k);
    double volume = 1;
    for (ptrdiff_t j = 0; j < k; j++)
        volume *= total_coupling(problem, j, 1) / total_coupling(problem, j + 1, -1);
    return volume;
}

/* ---- The equation at one point --------------------------------------------------------------- */

struct site {
    const struct problem *problem;
    const struct field *u;
    ptrdiff_t index[AXES], offset;
};

static double face_value(const struct site *site, int a, int side)
{
    const symfft_face *face = &site->problem->faces[2 * a + side];
    ptrdiff_t offset = 0;
    for (int other = 0; other < AXES; other++)
        offset += other == a ? 0 : site->index[other] * face->strides[other];
    return face->values ? value_at(site->problem->precision, face->values, offset) : 0;
}

/* u at index k of the site's line along axis a, for -1 <= k <= n. */
static long double along(const struct site *site, int a, ptrdiff_t k)
{
    const struct problem *problem = site->problem;
    const symfft_grid_axis *axis = &problem->axes[a];
    const ptrdiff_t n = (ptrdiff_t)axis->n, inwards = k < 0 ? 1 : -1;
    if (k >= 0 && k < n)
        return value_at(problem->precision, site->u->origin,
                        site->offset + (k - site->index[a]) * axis->stride);
    const long double g = face_value(site, a, k < 0 ? 0 : 1);
    switch (k < 0 ? axis->low : axis->high) {
    case SYMFFT_CYCLIC:
        return along(site, a, k + inwards * n);
    case SYMFFT_DIRICHLET:
        return g;
    case SYMFFT_NEUMANN:
        return along(site, a, k + 2 * inwards) + g * gap(problem, a, k + 2 * inwards, k);
    case SYMFFT_DIRICHLET_STAGGERED:
        return 2 * g - along(site, a, k + inwards);
    default:
        return along(site, a, k + inwards) + g * gap(problem, a, k + inwards, k);
    }
}

struct sum {
    long double value, size;
};

static void add(struct sum *sum, long double term)
{
    sum->value += term;
    sum->size += fabsl(term);
}

static void add_axis(struct sum *sum, const struct site *site, int a, double weight)
{
    const struct problem *problem = site->problem;
    const ptrdiff_t k = site->index[a];
    long double lower = 0, diagonal = 0, upper = 0;
    if (has_coefficients(problem, a)) {
        lower = problem->lower[k];
        diagonal = problem->diagonal[k];
        upper = problem->upper[k];
    } else {
        lower = weight / (gap(problem, a, k - 1, k) * cell_width(problem, a, k));
        upper = weight / (gap(problem, a, k, k + 1) * cell_width(problem, a, k));
        diagonal = -(lower + upper);
    }
    add(sum, lower * along(site, a, k - 1));
    add(sum, diagonal * along(site, a, k));
    add(sum, upper * along(site, a, k + 1));
}

static struct sum left_side(const struct site *site)
{
    const struct problem *problem = site->problem;
    const double weight = problem->stretch >= BY_COEFFICIENTS
                              ? problem->weights[site->index[problem->stretched_axis]]
                              : 1;
    struct sum sum = {0, 0};
    add(&sum, weight * problem->lambda * along(site, 0, site->index[0]));
    for (int a = 0; a < problem->rank; a++)
        if (problem->axes[a].low != SYMFFT_INDEPENDENT)
            add_axis(&sum, site, a, weight);
    return sum;
}

/* Its equation then needs a value that the solver does not return. */
static bool is_at_open_end(const struct site *site)
{
    bool found = false;
    for (int a = 0; a < site->problem->rank; a++) {
        const symfft_grid_axis *axis = &site->problem->axes[a];
        const size_t k = (size_t)site->index[a];
        found = found || (k == 0 && axis->low == SYMFFT_UNBOUNDED) ||
                (k + 1 == axis->n && axis->high == SYMFFT_UNBOUNDED);
    }
    return found;
}

/* ---- The whole solution ---------------------------------------------------------------------- */

static bool is_singular(const struct problem *problem)
{
    bool singular = problem->lambda == 0 && problem->stretch != BY_DIAGONAL;
    for (int a = 0; a < problem->rank; a++) {
        const symfft_boundary ends[] = {problem->axes[a].low, problem->axes[a].high};
        for (size_t i = 0; i < COUNT(ends); i++)
            singular = singular && ends[i] != SYMFFT_DIRICHLET &&
                       ends[i] != SYMFFT_DIRICHLET_STAGGERED && ends[i] != SYMFFT_UNBOUNDED;
    }
    return singular;
}

static double relative_residual(const struct problem *problem, const struct field *f,
                                const struct field *u, const double means[])
{
    long double worst = 0, size = 0;
    for (size_t point = 0; point < problem_points(problem); point++) {
        struct site site = {problem, u, {0}, problem_offset(problem, point)};
        problem_index(problem, point, site.index);
        if (is_at_open_end(&site))
            continue;
        struct sum sum = left_side(&site);
        add(&sum, -value_at(f->precision, f->origin, site.offset));
        add(&sum, means[problem_slice(problem, point)]);
        if (isnan(sum.value))
            return NAN;
        worst = fabsl(sum.value) > worst ? fabsl(sum.value) : worst;
        size = sum.size > size ? sum.size : size;
    }
    return worst > 0 ? (double)(worst / size) : 0;
}

/* The worst of the slices. */
static double relative_mean(const struct problem *problem, const struct field *u)
{
    struct sum *sums = calloc(problem_slices(problem), sizeof *sums);
    assert_non_null(sums);
    for (size_t point = 0; point < problem_points(problem); point++) {
        ptrdiff_t index[AXES];
        problem_index(problem, point, index);
        long double term = field_get(problem, u, point);
        for (int a = 0; a < problem->rank; a++)
            term *= volume_along(problem, a, index[a]);
        add(&sums[problem_slice(problem, point)], term);
    }
    double worst = 0;
    for (size_t slice = 0; slice < problem_slices(problem); slice++)
        if (sums[slice].size > 0)
            worst = fmax(worst, (double)(fabsl(sums[slice].value) / sums[slice].size));
    free(sums);
    return worst;
}

static size_t count_numbers(const struct field *field)
{
    size_t count = 0;
    for (size_t i = 0; i < field->elements; i++)
        count += isnan(value_at(field->precision, field->storage, (ptrdiff_t)i)) ? 0 : 1;
    return count;
}

static void require(bool holds, const struct problem *problem, const char *what, double value)
{
    if (holds)
        return;
    for (int a = 0; a < problem->rank; a++) {
        const symfft_grid_axis *axis = &problem->axes[a];
        print_error("axis %d: n %zu, stride %td, spacing %g, ends %d and %d\n", a, axis->n,
                    axis->stride, axis->spacing, axis->low, axis->high);
    }
    fail_msg("%s: %g (precision %d, isa %d, lambda %g, stretch %d of axis %d, faces %d)", what,
             value, problem->precision, problem->options.isa, problem->lambda, problem->stretch,
             problem->stretched_axis, problem->has_faces);
}

void assert_solves(const struct problem *problem, struct random *random)
{
    struct field f = field_create(problem, random), input = field_copy(&f);
    struct field output = field_create(problem, NULL);
    struct field *u = problem->in_place ? &input : &output;
    double *means = problem_solve_slices(problem, &input, u);
    const double epsilon = epsilon_of(problem->precision);

    const double residual = relative_residual(problem, &f, u, means) / epsilon;
    require(residual <= RESIDUAL_BOUND, problem, "residual in epsilons", residual);
    if (is_singular(problem)) {
        const double left = relative_mean(problem, u) / epsilon;
        require(left <= RESIDUAL_BOUND, problem, "mean of u in epsilons", left);
    } else {
        for (size_t i = 0; i < problem_slices(problem); i++)
            require(means[i] == 0, problem, "a mean was removed from a regular problem", means[i]);
    }
    const size_t written = count_numbers(u);
    require(written == problem_points(problem), problem, "elements written", (double)written);
    assert_true(problem->in_place || field_same_bits(&f, &input));

    free(means);
    field_destroy(&f);
    field_destroy(&input);
    field_destroy(&output);
}
