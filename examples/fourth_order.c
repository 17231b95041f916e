/* How fast the error falls with each sort of eigenvalues, for u = exp(cos x) between two insulating walls,
 * at x = 0 and x = pi.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <symfft.h>

#define PI 3.14159265358979323846

enum { MOST = 64 };

/* Of the solution of u'' - u = f. */
static double largest_error(int n, symfft_eigenvalues eigenvalues)
{
    const double h = PI / n;
    double u[MOST], exact[MOST], error = 0;
    for (int i = 0; i < n; i++) {
        const double x = (i + 0.5) * h;
        exact[i] = exp(cos(x));
        u[i] = (sin(x) * sin(x) - cos(x) - 1) * exact[i];
    }
    const symfft_grid_axis axis = {(size_t)n, 1, h, SYMFFT_NEUMANN_STAGGERED,
                                   SYMFFT_NEUMANN_STAGGERED};
    const symfft_options options = {.eigenvalues = eigenvalues};
    symfft_poisson *solver = NULL;
    if (symfft_poisson_create(&solver, SYMFFT_F64, 1, &axis, &options) != SYMFFT_OK ||
        symfft_poisson_solve_f64(solver, -1, u, u, NULL) != SYMFFT_OK) {
        (void)fprintf(stderr, "%s\n", symfft_last_error());
        exit(EXIT_FAILURE);
    }
    symfft_poisson_destroy(solver);
    for (int i = 0; i < n; i++)
        error = fmax(error, fabs(u[i] - exact[i]));
    return error;
}

int main(void)
{
    printf("   n  second order  fourth order  spectral\n");
    for (int n = 8; n <= MOST; n *= 2)
        printf("%4d  %12.1e  %12.1e  %8.1e\n", n, largest_error(n, SYMFFT_EIGENVALUES_DIFFERENCE),
               largest_error(n, SYMFFT_EIGENVALUES_FOURTH_ORDER),
               largest_error(n, SYMFFT_EIGENVALUES_SPECTRAL));
    const double gain = largest_error(MOST / 2, SYMFFT_EIGENVALUES_FOURTH_ORDER) /
                        largest_error(MOST, SYMFFT_EIGENVALUES_FOURTH_ORDER);
    return gain > 15 && gain < 17 ? EXIT_SUCCESS : EXIT_FAILURE;
}
