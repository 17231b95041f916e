/* The potential of a ball of unit mass in empty space, from a box that barely holds it. Outside the ball
 * it is -1/r, as if the box were not there.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <symfft.h>

#define PI 3.14159265358979323846

enum { N = 64, PLANE = N * N };

static const double H = 2.0 / N; /* the box is [-1, 1]^3, and the ball's radius is 1 */
static double u[N][N][N];

static double radius(int i, int j, int k)
{
    return hypot(hypot((i + 0.5) * H - 1, (j + 0.5) * H - 1), (k + 0.5) * H - 1);
}

static double density(double r) { return r < 1 ? 105 / (32 * PI) * pow(1 - r * r, 2) : 0; }

int main(void)
{
    for (int k = 0; k < N; k++)
        for (int j = 0; j < N; j++)
            for (int i = 0; i < N; i++)
                u[k][j][i] = 4 * PI * density(radius(i, j, k));

    const symfft_grid_axis axes[] = {{N, 1, H, SYMFFT_UNBOUNDED, SYMFFT_UNBOUNDED},
                                     {N, N, H, SYMFFT_UNBOUNDED, SYMFFT_UNBOUNDED},
                                     {N, PLANE, H, SYMFFT_UNBOUNDED, SYMFFT_UNBOUNDED}};
    symfft_poisson *solver = NULL;
    if (symfft_poisson_create(&solver, SYMFFT_F64, 3, axes, NULL) != SYMFFT_OK ||
        symfft_poisson_solve_f64(solver, 0, &u[0][0][0], &u[0][0][0], NULL) != SYMFFT_OK) {
        (void)fprintf(stderr, "%s\n", symfft_last_error());
        return EXIT_FAILURE;
    }
    symfft_poisson_destroy(solver);

    const double exact = -1 / radius(0, 0, 0);
    printf("the potential in a corner is %.5f, and -1/r is %.5f\n", u[0][0][0], exact);
    return fabs(u[0][0][0] - exact) < 1e-4 ? EXIT_SUCCESS : EXIT_FAILURE;
}
