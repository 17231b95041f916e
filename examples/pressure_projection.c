/* The pressure step of an incompressible flow code: it makes a velocity field free of divergence.
 *
 * The grid is a staggered one for a channel, periodic in x and y, with walls in z towards which the
 * cells get thinner. Pressure sits at the centre of a cell, and each velocity component on the
 * cell's lower face in that direction. Solving  Laplacian p = div v  and subtracting grad p from v
 * leaves only rounding errors in the divergence.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <symfft.h>

enum { NX = 64, NY = 48, NZ = 40, PLANE = NX * NY };
static const double DX = 6.0 / NX, DY = 3.0 / NY;

static double z_edge[NZ + 1];
static double z[NZ + 2]; /* the bottom wall, the centres of the cells, the top wall */
static double u[NZ][NY][NX], v[NZ][NY][NX], w[NZ + 1][NY][NX]; /* w is 0 on both walls */
static double p[NZ][NY][NX];

static void make_grid(void)
{
    for (int k = 0; k <= NZ; k++)
        z_edge[k] = tanh(2 * (2.0 * k / NZ - 1)) / tanh(2);
    for (int k = 0; k < NZ; k++)
        z[k + 1] = (z_edge[k] + z_edge[k + 1]) / 2;
    z[0] = z_edge[0];
    z[NZ + 1] = z_edge[NZ];
}

/* A parabolic profile with ripples on every scale. */
static void make_velocity(void)
{
    for (int k = 0; k < NZ; k++) {
        for (int j = 0; j < NY; j++) {
            for (int i = 0; i < NX; i++) {
                u[k][j][i] = 1 - z[k + 1] * z[k + 1] + 0.1 * sin(i * j + k);
                v[k][j][i] = 0.1 * sin(j * k + i);
                w[k][j][i] = k == 0 ? 0 : 0.1 * sin(k * i + j);
            }
        }
    }
}

/* Put the divergence into p, and return its root mean square. */
static double take_divergence(void)
{
    double sum = 0;
    for (int k = 0; k < NZ; k++) {
        for (int j = 0; j < NY; j++) {
            for (int i = 0; i < NX; i++) {
                p[k][j][i] = (u[k][j][(i + 1) % NX] - u[k][j][i]) / DX +
                             (v[k][(j + 1) % NY][i] - v[k][j][i]) / DY +
                             (w[k + 1][j][i] - w[k][j][i]) / (z_edge[k + 1] - z_edge[k]);
                sum += p[k][j][i] * p[k][j][i];
            }
        }
    }
    return sqrt(sum / (PLANE * NZ));
}

static void subtract_gradient(void)
{
    for (int k = 0; k < NZ; k++) {
        for (int j = 0; j < NY; j++) {
            for (int i = 0; i < NX; i++) {
                u[k][j][i] -= (p[k][j][i] - p[k][j][(i + NX - 1) % NX]) / DX;
                v[k][j][i] -= (p[k][j][i] - p[k][(j + NY - 1) % NY][i]) / DY;
                if (k > 0)
                    w[k][j][i] -= (p[k][j][i] - p[k - 1][j][i]) / (z[k + 1] - z[k]);
            }
        }
    }
}

int main(void)
{
    make_grid();
    make_velocity();
    const double before = take_divergence();

    /* No flow passes through a wall, so the pressure has no slope there. */
    const symfft_grid_axis axes[] = {
        {NX, 1, DX, SYMFFT_CYCLIC, SYMFFT_CYCLIC},
        {NY, NX, DY, SYMFFT_CYCLIC, SYMFFT_CYCLIC},
        {NZ, PLANE, 0, SYMFFT_NEUMANN_STAGGERED, SYMFFT_NEUMANN_STAGGERED}};
    const symfft_stretching stretching = {.axis = 2, .coordinates = z, .edges = z_edge};
    symfft_poisson *solver = NULL;
    double mean = 0;
    if (symfft_poisson_create_stretched(&solver, SYMFFT_F64, 3, axes, &stretching, NULL) !=
            SYMFFT_OK ||
        symfft_poisson_solve_f64(solver, 0, (double *)p, (double *)p, &mean) != SYMFFT_OK) {
        (void)fprintf(stderr, "%s\n", symfft_last_error());
        symfft_poisson_destroy(solver);
        return EXIT_FAILURE;
    }
    symfft_poisson_destroy(solver);

    subtract_gradient();
    const double after = take_divergence();
    printf("divergence before: %.2e (root mean square)\n", before);
    printf("divergence after:  %.2e\n", after);
    printf("mean divergence:   %.2e (a net inflow, which no pressure could remove)\n", mean);
    return after < 1e-12 * before ? EXIT_SUCCESS : EXIT_FAILURE;
}
