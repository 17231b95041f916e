/* The heat equation u_t = u_xx + u_yy in one step of any size: transform, let each mode decay, and
 * transform back.
 *
 * The unit square is periodic in x. In y it is held at zero below and insulated above, half a cell
 * from the nearest points. The array has a halo, which the transforms step over.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <symfft.h>

enum { NX = 64, NY = 48, ROW = NX + 2 };

static double u[NY + 2][ROW];

static void require(symfft_status status)
{
    if (status != SYMFFT_OK) {
        (void)fprintf(stderr, "%s: %s\n", symfft_status_message(status), symfft_last_error());
        exit(EXIT_FAILURE);
    }
}

static double exact(int i, int j, double t)
{
    const double pi = acos(-1), x = (double)i / NX, y = (j + 0.5) / NY;
    return exp(-0.25 * pi * pi * t) * sin(0.5 * pi * y) +
           exp(-6.25 * pi * pi * t) * sin(1.5 * pi * y) * sin(2 * pi * x + 1);
}

static void advance(double t)
{
    symfft_axis axes[] = {{.n = NX, .stride = 1}, {.n = NY, .stride = ROW}};
    require(symfft_kind_for_boundaries(SYMFFT_CYCLIC, SYMFFT_CYCLIC, &axes[0].kind));
    require(symfft_kind_for_boundaries(SYMFFT_DIRICHLET_STAGGERED, SYMFFT_NEUMANN_STAGGERED,
                                       &axes[1].kind));

    const symfft_options options = {.eigenvalues = SYMFFT_EIGENVALUES_SPECTRAL};
    symfft_plan *plan = NULL;
    double along_x[NX], along_y[NY];
    require(symfft_plan_create(&plan, SYMFFT_F64, 2, axes, &options));
    require(symfft_plan_eigenvalues(plan, 0, along_x));
    require(symfft_plan_eigenvalues(plan, 1, along_y));

    /* The eigenvalues are for unit spacing, and the spacings here are 1 / NX and 1 / NY. */
    require(symfft_forward_f64(plan, &u[1][1], &u[1][1]));
    for (int j = 0; j < NY; j++)
        for (int i = 0; i < NX; i++)
            u[j + 1][i + 1] *= exp(t * (along_x[i] * NX * NX + along_y[j] * NY * NY));
    require(symfft_backward_f64(plan, &u[1][1], &u[1][1]));
    symfft_plan_destroy(plan);
}

int main(void)
{
    const double t = 0.02;
    for (int j = 0; j < NY; j++)
        for (int i = 0; i < NX; i++)
            u[j + 1][i + 1] = exact(i, j, 0);

    advance(t);

    double squares = 0;
    for (int j = 0; j < NY; j++)
        for (int i = 0; i < NX; i++)
            squares += pow(u[j + 1][i + 1] - exact(i, j, t), 2);
    const double error = sqrt(squares / (NX * NY));
    printf("root-mean-square error at t = %g: %.1e\n", t, error);
    return error < 1e-13 ? EXIT_SUCCESS : EXIT_FAILURE;
}
