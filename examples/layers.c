/* The stream function of each layer of an ocean model, from its vorticity, in one call. The layers do not
 * feel one another, and each loses its own mean.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <symfft.h>

#define PI 3.14159265358979323846

enum { N = 96, PLANE = N * N, LAYERS = 4 };

static const double H = 2 * PI / N;
static double u[LAYERS][N][N];

int main(void)
{
    for (int layer = 0; layer < LAYERS; layer++)
        for (int j = 0; j < N; j++)
            for (int i = 0; i < N; i++)
                u[layer][j][i] = layer - 2 * (layer + 1) * cos(i * H) * cos(j * H);

    const symfft_grid_axis axes[] = {{N, 1, H, SYMFFT_CYCLIC, SYMFFT_CYCLIC},
                                     {N, N, H, SYMFFT_CYCLIC, SYMFFT_CYCLIC},
                                     {LAYERS, PLANE, 0, SYMFFT_INDEPENDENT, SYMFFT_INDEPENDENT}};
    symfft_poisson *solver = NULL;
    double means[LAYERS];
    if (symfft_poisson_create(&solver, SYMFFT_F64, 3, axes, NULL) != SYMFFT_OK ||
        symfft_poisson_solve_f64(solver, 0, &u[0][0][0], &u[0][0][0], means) != SYMFFT_OK) {
        (void)fprintf(stderr, "%s\n", symfft_last_error());
        return EXIT_FAILURE;
    }
    symfft_poisson_destroy(solver);

    int wrong = 0;
    for (int layer = 0; layer < LAYERS; layer++) {
        printf("layer %d: mean vorticity %.3f, amplitude %.3f\n", layer, means[layer],
               u[layer][0][0]);
        wrong += !(fabs(means[layer] - layer) < 1e-12 && fabs(u[layer][0][0] - (layer + 1)) < 0.01);
    }
    return wrong ? EXIT_FAILURE : EXIT_SUCCESS;
}
