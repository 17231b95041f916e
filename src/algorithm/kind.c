#include "algorithm/kind.h"

#include <math.h>

#include "algorithm/twiddles.h"
#include "common/error.h"
#include "common/integers.h"

/* A kind is its two ends, and the rest follows. */
static const struct {
    const char *name;
    symfft_boundary low, high;
} KINDS[] = {
    [SYMFFT_BATCH] = {"batch", SYMFFT_CYCLIC, SYMFFT_CYCLIC},
    [SYMFFT_RFFT] = {"rfft", SYMFFT_CYCLIC, SYMFFT_CYCLIC},
    [SYMFFT_DCT1] = {"dct1", SYMFFT_NEUMANN, SYMFFT_NEUMANN},
    [SYMFFT_DCT2] = {"dct2", SYMFFT_NEUMANN_STAGGERED, SYMFFT_NEUMANN_STAGGERED},
    [SYMFFT_DCT3] = {"dct3", SYMFFT_NEUMANN, SYMFFT_DIRICHLET},
    [SYMFFT_DCT4] = {"dct4", SYMFFT_NEUMANN_STAGGERED, SYMFFT_DIRICHLET_STAGGERED},
    [SYMFFT_DCT5] = {"dct5", SYMFFT_NEUMANN, SYMFFT_NEUMANN_STAGGERED},
    [SYMFFT_DCT6] = {"dct6", SYMFFT_NEUMANN_STAGGERED, SYMFFT_NEUMANN},
    [SYMFFT_DCT7] = {"dct7", SYMFFT_NEUMANN, SYMFFT_DIRICHLET_STAGGERED},
    [SYMFFT_DCT8] = {"dct8", SYMFFT_NEUMANN_STAGGERED, SYMFFT_DIRICHLET},
    [SYMFFT_DST1] = {"dst1", SYMFFT_DIRICHLET, SYMFFT_DIRICHLET},
    [SYMFFT_DST2] = {"dst2", SYMFFT_DIRICHLET_STAGGERED, SYMFFT_DIRICHLET_STAGGERED},
    [SYMFFT_DST3] = {"dst3", SYMFFT_DIRICHLET, SYMFFT_NEUMANN},
    [SYMFFT_DST4] = {"dst4", SYMFFT_DIRICHLET_STAGGERED, SYMFFT_NEUMANN_STAGGERED},
    [SYMFFT_DST5] = {"dst5", SYMFFT_DIRICHLET, SYMFFT_DIRICHLET_STAGGERED},
    [SYMFFT_DST6] = {"dst6", SYMFFT_DIRICHLET_STAGGERED, SYMFFT_DIRICHLET},
    [SYMFFT_DST7] = {"dst7", SYMFFT_DIRICHLET, SYMFFT_NEUMANN_STAGGERED},
    [SYMFFT_DST8] = {"dst8", SYMFFT_DIRICHLET_STAGGERED, SYMFFT_NEUMANN},
    [SYMFFT_R2C] = {"r2c", SYMFFT_CYCLIC, SYMFFT_CYCLIC},
    [SYMFFT_C2C] = {"c2c", SYMFFT_CYCLIC, SYMFFT_CYCLIC},
};

static const struct end {
    bool odd, staggered;
    int extra; /* what it adds to a period of 2n */
} ENDS[] = {
    [SYMFFT_DIRICHLET] = {true, false, 1},
    [SYMFFT_NEUMANN] = {false, false, -1},
    [SYMFFT_DIRICHLET_STAGGERED] = {true, true, 0},
    [SYMFFT_NEUMANN_STAGGERED] = {false, true, 0},
};

struct symmetry symfft_symmetry(symfft_kind kind, size_t n)
{
    const struct end low = ENDS[KINDS[kind].low], high = ENDS[KINDS[kind].high];
    return (struct symmetry){.period = 2 * (int64_t)n + low.extra + high.extra,
                             .shift = low.staggered,
                             .frequency_shift = low.odd != high.odd,
                             .odd = low.odd};
}

symfft_status symfft_check_length(int axis, symfft_kind kind, size_t n)
{
    if (!is_transform(kind))
        return symfft_fail(SYMFFT_ERROR_KIND, "axis %d: %d is not a kind of transform", axis,
                           (int)kind);
    if (n == 0)
        return symfft_fail(SYMFFT_ERROR_EMPTY, "axis %d: %s has n = 0", axis, KINDS[kind].name);
    if (kind == SYMFFT_DCT1 && n == 1)
        return symfft_fail(SYMFFT_ERROR_DCT1_POINT,
                           "axis %d: dct1 needs n >= 2, as its period is 2n - 2", axis);
    if (n > SYMFFT_MAX_LENGTH)
        return symfft_fail(SYMFFT_ERROR_TOO_LARGE, "axis %d: n = %zu passes the limit of %d", axis,
                           n, SYMFFT_MAX_LENGTH);
    return SYMFFT_OK;
}

const char *symfft_kind_name(symfft_kind kind)
{
    return kind == SYMFFT_BATCH || is_transform(kind) ? KINDS[kind].name : NULL;
}

symfft_status symfft_kind_for_boundaries(symfft_boundary low, symfft_boundary high,
                                         symfft_kind *kind)
{
    if (!kind)
        return symfft_fail(SYMFFT_ERROR_NULL, "kind is null");
    for (int k = SYMFFT_RFFT; k <= SYMFFT_DST8; k++) {
        if (KINDS[k].low == low && KINDS[k].high == high) {
            *kind = (symfft_kind)k;
            return SYMFFT_OK;
        }
    }
    return symfft_fail(
        SYMFFT_ERROR_BOUNDARY,
        "boundaries %d and %d are no pair: one has no transform, or only one is cyclic", (int)low,
        (int)high);
}

size_t symfft_period(symfft_kind kind, size_t n)
{
    if (!is_transform(kind) || n == 0 || n > SYMFFT_MAX_LENGTH)
        return 0;
    return is_periodic(kind) ? n : (size_t)symfft_symmetry(kind, n).period;
}

size_t symfft_next_fast_length(symfft_kind kind, size_t n)
{
    static const int EVEN_PRIMES[] = {2, 3, 5}, ODD_PRIMES[] = {3, 5, 7};
    const size_t shortest = kind == SYMFFT_DCT1 ? 2 : 1;
    n = n < shortest ? shortest : n;
    const int64_t period = (int64_t)symfft_period(kind, n);
    if (period == 0)
        return 0;
    /* One more value adds 1 to a cyclic period, and 2 to any other. */
    if (is_periodic(kind))
        n = (size_t)symfft_next_product(period, EVEN_PRIMES);
    else if (period % 2 == 0)
        n += (size_t)(symfft_next_product(period / 2, EVEN_PRIMES) - period / 2);
    else
        n += (size_t)(symfft_next_product(period, ODD_PRIMES) - period) / 2;
    return n <= SYMFFT_MAX_LENGTH ? n : 0;
}

/* A sine keeps its digits at low frequencies, where the eigenvalue as 2 cos - 2 would lose them. */
double symfft_wavenumber(symfft_kind kind, size_t n, size_t k, symfft_eigenvalues eigenvalues)
{
    static const double PI = 3.14159265358979323846;
    const int64_t period = (int64_t)symfft_period(kind, n);
    const int64_t position = is_periodic(kind)
                                 ? 2 * (int64_t)lesser(k, n - k)
                                 : position_at(dual(symfft_symmetry(kind, n)), (int64_t)k);
    if (eigenvalues == SYMFFT_EIGENVALUES_SPECTRAL)
        return PI * (double)position / (double)period;
    /* The stencil of fourth order is D - D^2 / 12, where D is the second difference. */
    const double root = 2 * root_of_unity(position, 4 * period).im;
    return eigenvalues == SYMFFT_EIGENVALUES_DIFFERENCE ? root : root * sqrt(1 + root * root / 12);
}
