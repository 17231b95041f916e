#include "problem.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/test.h"

int pair_of(symfft_boundary low, symfft_boundary high)
{
    return low == SYMFFT_CYCLIC ? 0 : 1 + 4 * ((int)low - 1) + ((int)high - 1);
}

struct problem problem_of(symfft_precision precision, int rank, const size_t n[], const int pairs[])
{
    struct problem problem = {.precision = precision, .rank = rank, .stretched_axis = -1};
    ptrdiff_t stride = 1;
    for (int a = 0; a < AXES; a++) {
        symfft_grid_axis *axis = &problem.axes[a];
        *axis = (symfft_grid_axis){a < rank ? n[a] : 1, stride, 1, SYMFFT_CYCLIC, SYMFFT_CYCLIC};
        if (a < rank && pairs[a] > 0) {
            axis->low = (symfft_boundary)(1 + (pairs[a] - 1) / 4);
            axis->high = (symfft_boundary)(1 + (pairs[a] - 1) % 4);
        }
        if (axis->n == 1 && axis->low == SYMFFT_NEUMANN && axis->high == SYMFFT_NEUMANN)
            axis->n = 2;
        stride *= (ptrdiff_t)axis->n;
    }
    return problem;
}

void problem_set_ends(struct problem *problem, int axis, symfft_boundary low, symfft_boundary high)
{
    problem->axes[axis].low = low;
    problem->axes[axis].high = high;
}

static double random_size(struct random *random) { return exp(random_real(random)); }

static void stretch_coordinates(struct problem *problem, struct random *random)
{
    const symfft_grid_axis *axis = &problem->axes[problem->stretched_axis];
    const size_t n = axis->n;
    double *x = problem->coordinates;
    x[0] = random_real(random);
    for (size_t k = 1; k <= n + 1; k++)
        x[k] = x[k - 1] + random_size(random);
    if (axis->low == SYMFFT_NEUMANN)
        x[0] = x[1];
    if (axis->high == SYMFFT_NEUMANN)
        x[n + 1] = x[n];
    for (size_t k = 0; k <= n; k++)
        problem->edges[k] = x[k] + (0.5 + 0.3 * random_real(random)) * (x[k + 1] - x[k]);
}

/* As an anelastic model has them: conductances between levels, over the levels' volumes. */
static void stretch_coefficients(struct problem *problem, struct random *random)
{
    const size_t n = problem->axes[problem->stretched_axis].n;
    const double first = random_size(random);
    double below = first;
    for (size_t k = 0; k < n; k++) {
        const double above = k + 1 < n ? random_size(random) : first, volume = random_size(random);
        problem->lower[k] = below / volume;
        problem->upper[k] = above / volume;
        problem->weights[k] = random_size(random);
        problem->diagonal[k] = -(problem->lower[k] + problem->upper[k]);
        if (problem->stretch == BY_DIAGONAL)
            problem->diagonal[k] += random_real(random) - 0.7;
        below = above;
    }
}

void problem_stretch(struct problem *problem, int axis, enum stretch stretch, struct random *random)
{
    assert_true(problem->axes[axis].n <= MAX_STRETCHED);
    problem->stretch = stretch;
    problem->stretched_axis = stretch == UNIFORM ? -1 : axis;
    if (stretch == BY_COORDINATES || stretch == BY_EDGES)
        stretch_coordinates(problem, random);
    else if (stretch != UNIFORM)
        stretch_coefficients(problem, random);
}

void problem_shuffle_layout(struct problem *problem, struct random *random)
{
    const size_t rank = (size_t)problem->rank, first = random_below(random, rank);
    const size_t step = random_below(random, 2) ? 1 : rank - 1;
    size_t stride = random_below(random, 4) == 0 ? 3 : 1;
    for (size_t place = 0; place < rank; place++) {
        symfft_grid_axis *axis = &problem->axes[(first + place * step) % rank];
        axis->stride = random_below(random, 6) == 0 ? -(ptrdiff_t)stride : (ptrdiff_t)stride;
        stride *= axis->n + random_below(random, 3);
    }
}

static size_t size_of(symfft_precision precision)
{
    return precision == SYMFFT_F32 ? sizeof(float) : sizeof(double);
}

double value_at(symfft_precision precision, const void *array, ptrdiff_t offset)
{
    if (precision == SYMFFT_F32)
        return ((const float *)array)[offset];
    return ((const double *)array)[offset];
}

static void set_value(symfft_precision precision, void *array, ptrdiff_t offset, double value)
{
    if (precision == SYMFFT_F32)
        ((float *)array)[offset] = (float)value;
    else
        ((double *)array)[offset] = value;
}

void problem_add_faces(struct problem *problem, struct random *random)
{
    problem->has_faces = true;
    for (int face = 0; face < 2 * problem->rank; face++) {
        const symfft_boundary end =
            face % 2 ? problem->axes[face / 2].high : problem->axes[face / 2].low;
        if (end == SYMFFT_CYCLIC || end == SYMFFT_UNBOUNDED || end == SYMFFT_INDEPENDENT)
            continue;
        ptrdiff_t count = 1;
        for (int a = AXES - 1; a >= 0; a--) {
            problem->faces[face].strides[a] = count;
            count *= a == face / 2 ? 1 : (ptrdiff_t)problem->axes[a].n;
        }
        void *values = calloc((size_t)count, size_of(problem->precision));
        assert_non_null(values);
        for (ptrdiff_t i = 0; i < count; i++)
            set_value(problem->precision, values, i, random_real(random));
        problem->faces[face].values = values;
    }
}

void problem_release(struct problem *problem)
{
    for (size_t face = 0; face < COUNT(problem->faces); face++)
        free((void *)problem->faces[face].values);
}

symfft_status problem_create(const struct problem *problem, symfft_poisson **solver)
{
    const int axis = problem->stretched_axis;
    const symfft_stretching stretchings[STRETCH_COUNT] = {
        [BY_COORDINATES] = {.axis = axis, .coordinates = problem->coordinates},
        [BY_EDGES] = {.axis = axis, .coordinates = problem->coordinates, .edges = problem->edges},
        [BY_COEFFICIENTS] = {.axis = axis,
                             .lower = problem->lower,
                             .upper = problem->upper,
                             .weights = problem->weights},
        [BY_DIAGONAL] = {.axis = axis,
                         .lower = problem->lower,
                         .diagonal = problem->diagonal,
                         .upper = problem->upper,
                         .weights = problem->weights},
    };
    if (problem->stretch == UNIFORM)
        return symfft_poisson_create(solver, problem->precision, problem->rank, problem->axes,
                                     &problem->options);
    return symfft_poisson_create_stretched(solver, problem->precision, problem->rank, problem->axes,
                                           &stretchings[problem->stretch], &problem->options);
}

symfft_status problem_solve(const struct problem *problem, const symfft_poisson *solver,
                            const struct field *f, struct field *u, double *removed_mean)
{
    const double lambda = problem->lambda;
    const bool is_float = problem->precision == SYMFFT_F32;
    if (problem->has_faces)
        return is_float ? symfft_poisson_solve_faces_f32(solver, lambda, problem->faces, f->origin,
                                                         u->origin, removed_mean)
                        : symfft_poisson_solve_faces_f64(solver, lambda, problem->faces, f->origin,
                                                         u->origin, removed_mean);
    return is_float ? symfft_poisson_solve_f32(solver, lambda, f->origin, u->origin, removed_mean)
                    : symfft_poisson_solve_f64(solver, lambda, f->origin, u->origin, removed_mean);
}

double *problem_solve_slices(const struct problem *problem, const struct field *f, struct field *u)
{
    symfft_poisson *solver = NULL;
    double *means = malloc(problem_slices(problem) * sizeof *means);
    assert_non_null(means);
    for (size_t slice = 0; slice < problem_slices(problem); slice++)
        means[slice] = NAN;
    assert_ok(problem_create(problem, &solver));
    assert_int_equal(symfft_poisson_slices(solver), problem_slices(problem));
    assert_ok(problem_solve(problem, solver, f, u, means));
    symfft_poisson_destroy(solver);
    return means;
}

double problem_solve_once(const struct problem *problem, const struct field *f, struct field *u)
{
    double *means = problem_solve_slices(problem, f, u);
    const double last = means[problem_slices(problem) - 1];
    free(means);
    return last;
}

size_t problem_slices(const struct problem *problem)
{
    return problem_slice(problem, problem_points(problem) - 1) + 1;
}

size_t problem_slice(const struct problem *problem, size_t point)
{
    ptrdiff_t index[AXES];
    problem_index(problem, point, index);
    size_t slice = 0;
    for (int a = AXES - 1; a >= 0; a--)
        if (problem->axes[a].low == SYMFFT_INDEPENDENT)
            slice = slice * problem->axes[a].n + (size_t)index[a];
    return slice;
}

size_t problem_points(const struct problem *problem)
{
    return problem->axes[0].n * problem->axes[1].n * problem->axes[2].n;
}

void problem_index(const struct problem *problem, size_t point, ptrdiff_t index[AXES])
{
    for (int a = 0; a < AXES; a++) {
        index[a] = (ptrdiff_t)(point % problem->axes[a].n);
        point /= problem->axes[a].n;
    }
}

ptrdiff_t problem_offset(const struct problem *problem, size_t point)
{
    ptrdiff_t index[AXES], offset = 0;
    problem_index(problem, point, index);
    for (int a = 0; a < AXES; a++)
        offset += index[a] * problem->axes[a].stride;
    return offset;
}

static struct field field_of(symfft_precision precision, size_t elements, size_t origin_bytes)
{
    char *storage = malloc(elements * size_of(precision));
    assert_non_null(storage);
    return (struct field){precision, storage, storage + origin_bytes, elements};
}

struct field field_create(const struct problem *problem, struct random *random)
{
    size_t before = 0, elements = 1;
    for (int a = 0; a < AXES; a++) {
        const size_t span = (problem->axes[a].n - 1) * (size_t)labs(problem->axes[a].stride);
        elements += span;
        before += problem->axes[a].stride < 0 ? span : 0;
    }
    struct field field =
        field_of(problem->precision, elements, before * size_of(problem->precision));
    for (size_t i = 0; i < elements; i++)
        set_value(field.precision, field.storage, (ptrdiff_t)i, NAN);
    for (size_t point = 0; random && point < problem_points(problem); point++)
        field_set(problem, &field, point, random_real(random));
    return field;
}

struct field field_copy(const struct field *field)
{
    const size_t origin_bytes = (size_t)((char *)field->origin - (char *)field->storage);
    struct field copy = field_of(field->precision, field->elements, origin_bytes);
    memcpy(copy.storage, field->storage, field->elements * size_of(field->precision));
    return copy;
}

bool field_same_bits(const struct field *a, const struct field *b)
{
    return memcmp(a->storage, b->storage, a->elements * size_of(a->precision)) == 0;
}

void field_destroy(struct field *field) { free(field->storage); }

double field_get(const struct problem *problem, const struct field *field, size_t point)
{
    return value_at(field->precision, field->origin, problem_offset(problem, point));
}

void field_set(const struct problem *problem, struct field *field, size_t point, double value)
{
    set_value(field->precision, field->origin, problem_offset(problem, point), value);
}
