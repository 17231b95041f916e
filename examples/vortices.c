/* A pseudo-spectral solver of the two-dimensional Navier-Stokes equations on a periodic square,
 *
 *     w_t + u w_x + v w_y = nu (w_xx + w_yy),
 *
 * where w is the vorticity. Derivatives are taken in the spectrum, and products on the grid.
 * Taylor and Green's vortices keep their shape as they decay, and a uniform stream carries them along.
 */
#include <complex.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <symfft.h>

enum { N = 32, HALF = N / 2 + 1, POINTS = N * N, MODES = N * HALF, STEPS = 200 };

static const double NU = 0.05, STREAM_X = 1, STREAM_Y = -0.5, END = 1;

static void require(symfft_status status)
{
    if (status != SYMFFT_OK) {
        (void)fprintf(stderr, "%s: %s\n", symfft_status_message(status), symfft_last_error());
        exit(EXIT_FAILURE);
    }
}

static double exact(int point, double t)
{
    const int i = point % N, j = point / N;
    const double h = 2 * acos(-1) / N;
    return exp(-13 * NU * t) * sin(2 * (i * h - STREAM_X * t)) * sin(3 * (j * h - STREAM_Y * t));
}

/* Only kx >= 0 is stored. The upper half of the rows has the negative ky. */
static int kx(int mode) { return mode % HALF; }
static int ky(int mode) { return (mode / HALF + N / 2) % N - N / 2; }
static int k_squared(int mode) { return kx(mode) * kx(mode) + ky(mode) * ky(mode); }

static void find_rate(const symfft_plan *plan, const double complex w[], double complex rate[])
{
    enum { U, V, W_X, W_Y, FIELDS };
    static double complex spectra[FIELDS][MODES];
    static double fields[FIELDS][POINTS], advection[POINTS];
    for (int m = 0; m < MODES; m++) {
        const double complex stream_function = m ? w[m] / k_squared(m) : 0;
        spectra[U][m] = m ? I * ky(m) * stream_function : STREAM_X;
        spectra[V][m] = m ? -I * kx(m) * stream_function : STREAM_Y;
        spectra[W_X][m] = I * kx(m) * w[m];
        spectra[W_Y][m] = I * ky(m) * w[m];
    }
    for (int f = 0; f < FIELDS; f++)
        require(symfft_backward_f64(plan, (double *)spectra[f], fields[f]));
    for (int p = 0; p < POINTS; p++)
        advection[p] = fields[U][p] * fields[W_X][p] + fields[V][p] * fields[W_Y][p];
    require(symfft_forward_f64(plan, advection, (double *)rate));
    for (int m = 0; m < MODES; m++) {
        const int is_resolved = 3 * kx(m) < N && 3 * abs(ky(m)) < N; /* Orszag's two-thirds rule */
        rate[m] = is_resolved ? -rate[m] - NU * k_squared(m) * w[m] : 0;
    }
}

/* One step of Jameson's four-stage Runge-Kutta method. */
static void advance(const symfft_plan *plan, double complex w[], double dt)
{
    static double complex start[MODES], rate[MODES];
    for (int m = 0; m < MODES; m++)
        start[m] = w[m];
    for (int divisor = 4; divisor >= 1; divisor--) {
        find_rate(plan, w, rate);
        for (int m = 0; m < MODES; m++)
            w[m] = start[m] + dt / divisor * rate[m];
    }
}

int main(void)
{
    static double grid[POINTS];
    static double complex w[MODES];
    const symfft_axis axes[] = {{SYMFFT_R2C, N, 1, 1}, {SYMFFT_C2C, N, N, HALF}};
    const symfft_options options = {.scaling = SYMFFT_SCALE_FORWARD}; /* so w holds amplitudes */
    symfft_plan *plan = NULL;
    require(symfft_plan_create(&plan, SYMFFT_F64, 2, axes, &options));

    for (int p = 0; p < POINTS; p++)
        grid[p] = exact(p, 0);
    require(symfft_forward_f64(plan, grid, (double *)w));
    for (int step = 0; step < STEPS; step++)
        advance(plan, w, END / STEPS);
    require(symfft_backward_f64(plan, (double *)w, grid));
    symfft_plan_destroy(plan);

    double squares = 0;
    for (int p = 0; p < POINTS; p++)
        squares += pow(grid[p] - exact(p, END), 2);
    const double error = sqrt(squares / POINTS);
    printf("root-mean-square error of the vorticity at t = %g: %.1e\n", END, error);
    return error < 1e-8 ? EXIT_SUCCESS : EXIT_FAILURE;
}
