/* Visiting a ring in the order 0, n-1, 1, n-2, ... keeps neighbours within two places of each
 * other, so one band solver serves rings and open chains. */
#include "poisson/lines/pivoting.h"

#include <float.h>
#include <math.h>

enum {
    REACH = 2,           /* of the band, to each side of the diagonal */
    BAND = 2 * REACH + 1 /* and of the upper triangle, once exchanges have filled it in */
};

/* An equation, from the column being eliminated on. */
struct equation {
    double entry[BAND];
    double right;
};

static size_t level_at(const struct tridiagonal_matrix *matrix, size_t place)
{
    if (!matrix->cyclic)
        return place;
    return place % 2 == 0 ? place / 2 : matrix->n - 1 - place / 2;
}

static size_t place_of(const struct tridiagonal_matrix *matrix, size_t k)
{
    if (!matrix->cyclic)
        return k;
    return 2 * k < matrix->n ? 2 * k : 2 * (matrix->n - 1 - k) + 1;
}

static double upper_of(const struct tridiagonal_matrix *matrix, size_t k)
{
    return matrix->cyclic || k + 1 < matrix->n ? 1 : 0;
}

/* The equation at `place`, seen from `column`; all zeros past the last. */
static struct equation equation_at(const struct tridiagonal_matrix *matrix, double sigma,
                                   const double f[], size_t place, size_t column)
{
    struct equation equation = {{0}, 0};
    if (place >= matrix->n)
        return equation;
    const size_t n = matrix->n, k = level_at(matrix, place);
    const struct matrix_row *row = &matrix->rows[k];
    const double upper = upper_of(matrix, k);
    equation.entry[place - column] = (row->lower + upper) + (row->excess + sigma * row->mass);
    if (row->lower != 0)
        equation.entry[place_of(matrix, k > 0 ? k - 1 : n - 1) - column] -= row->lower;
    if (upper != 0)
        equation.entry[place_of(matrix, k + 1 < n ? k + 1 : 0) - column] -= upper;
    equation.right = row->scale * f[k];
    return equation;
}

/* Cancel the leading entry of `equation` with `pivot`, and move on by one column. */
static struct equation reduced(const struct equation *equation, const struct equation *pivot)
{
    const double multiple = equation->entry[0] / pivot->entry[0];
    struct equation result = {{0}, equation->right - multiple * pivot->right};
    for (int j = 1; j < BAND; j++)
        result.entry[j - 1] = equation->entry[j] - multiple * pivot->entry[j];
    return result;
}

static bool triangulate(const struct tridiagonal_matrix *matrix, double sigma, const double f[],
                        struct equation triangle[])
{
    struct equation window[REACH + 1];
    for (size_t i = 0; i < REACH; i++)
        window[i] = equation_at(matrix, sigma, f, i, 0);
    for (size_t column = 0; column < matrix->n; column++) {
        window[REACH] = equation_at(matrix, sigma, f, column + REACH, column);
        int largest = 0;
        for (int i = 1; i <= REACH; i++)
            if (fabs(window[i].entry[0]) > fabs(window[largest].entry[0]))
                largest = i;
        if (window[largest].entry[0] == 0)
            return false;
        triangle[column] = window[largest];
        window[largest] = window[0];
        for (int i = 0; i < REACH; i++)
            window[i] = reduced(&window[i + 1], &triangle[column]);
    }
    return true;
}

bool symfft_pivoting_solve(const struct tridiagonal_matrix *matrix, double sigma, double line[],
                           double work[])
{
    struct equation *triangle = (struct equation *)work;
    if (!triangulate(matrix, sigma, line, triangle))
        return false;
    for (size_t place = matrix->n; place-- > 0;) {
        struct equation *equation = &triangle[place];
        for (size_t j = BAND - 1; j > 0; j--)
            if (place + j < matrix->n)
                equation->right -= equation->entry[j] * triangle[place + j].right;
        equation->right /= equation->entry[0];
        line[level_at(matrix, place)] = equation->right;
    }
    return true;
}

/* ---- The distance to the nearest eigenvalue -------------------------------------------------- */

static double weight_of(const struct matrix_row *row) { return -row->mass / row->scale; }

/* Scale x to unit length in the norm that makes the matrix symmetric, and return its old length. */
static double normalise(const struct tridiagonal_matrix *matrix, double x[])
{
    double largest = 0, sum = 0;
    for (size_t k = 0; k < matrix->n; k++)
        largest = fmax(largest, fabs(x[k]));
    for (size_t k = 0; k < matrix->n; k++) {
        x[k] /= largest;
        sum += matrix->rows[k].volume * weight_of(&matrix->rows[k]) * x[k] * x[k];
    }
    const double length = sqrt(sum);
    for (size_t k = 0; k < matrix->n; k++)
        x[k] /= length;
    return largest * length;
}

/* How far rounding the rows can move the eigenvalue whose unit eigenvector is x. */
static double eigenvalue_noise(const struct tridiagonal_matrix *matrix, const double x[])
{
    double sum = 0;
    for (size_t k = 0; k < matrix->n; k++) {
        const struct matrix_row *row = &matrix->rows[k];
        const double size = row->lower + upper_of(matrix, k) + fabs(row->excess);
        sum += row->volume * (size / -row->scale) * x[k] * x[k];
    }
    return 8 * DBL_EPSILON * sum;
}

/* Inverse iteration: a solve stretches a vector by at most the reciprocal of the distance, and near
 * an eigenvalue the second solve attains that. */
bool symfft_pivoting_is_singular(const struct tridiagonal_matrix *matrix, double sigma,
                                 double tolerance, double work[])
{
    double *x = work + (PIVOTING_WORK - 1) * matrix->n;
    /* Any start without a symmetry will do: this is Knuth's 64-bit linear congruential sequence. */
    uint64_t state = 1;
    for (size_t k = 0; k < matrix->n; k++) {
        state = state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
        x[k] = (double)(state >> 11U) * 0x1p-53 - 0.25;
    }
    double growth = 0;
    for (int step = 0; step < 2; step++) {
        for (size_t k = 0; k < matrix->n; k++)
            x[k] *= weight_of(&matrix->rows[k]);
        if (!symfft_pivoting_solve(matrix, sigma, x, work))
            return true;
        growth = normalise(matrix, x);
    }
    return !(growth * (tolerance + eigenvalue_noise(matrix, x)) < 1);
}
