/* Solves a Poisson problem on the unit cube whose solution is known, and prints the error and the
 * time. The box is periodic in x and y. At the bottom the slope is given, and at the top the value.
 *
 *     u = sin(2 pi x) cos(2 pi y) exp(z),     Laplacian u = (1 - 8 pi^2) u
 */
#define _POSIX_C_SOURCE 200809L

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <symfft.h>

#define PI 3.14159265358979323846

enum { N = 128, PLANE = N * N, POINTS = N * PLANE, REPEATS = 5 };

static double bottom[PLANE], top[PLANE];
static double f[POINTS], u[POINTS];

static double centre(int i) { return (i + 0.5) / N; }

static void pose_problem(void)
{
    for (int j = 0; j < N; j++) {
        for (int i = 0; i < N; i++) {
            bottom[j * N + i] = sin(2 * PI * centre(i)) * cos(2 * PI * centre(j));
            top[j * N + i] = bottom[j * N + i] * exp(1);
        }
    }
    for (int k = 0; k < N; k++)
        for (int p = 0; p < PLANE; p++)
            f[k * PLANE + p] = (1 - 8 * PI * PI) * exp(centre(k)) * bottom[p];
}

static double relative_error(void)
{
    double error = 0, size = 0;
    for (int k = 0; k < N; k++) {
        for (int p = 0; p < PLANE; p++) {
            const double exact = exp(centre(k)) * bottom[p];
            error += pow(u[k * PLANE + p] - exact, 2);
            size += exact * exact;
        }
    }
    return sqrt(error / size);
}

static double seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

int main(void)
{
    const double h = 1.0 / N;
    const symfft_grid_axis axes[] = {
        {N, 1, h, SYMFFT_CYCLIC, SYMFFT_CYCLIC},
        {N, N, h, SYMFFT_CYCLIC, SYMFFT_CYCLIC},
        {N, PLANE, h, SYMFFT_NEUMANN_STAGGERED, SYMFFT_DIRICHLET_STAGGERED}};
    const symfft_face faces[6] = {[4] = {bottom, {1, N}}, [5] = {top, {1, N}}};
    pose_problem();

    symfft_poisson *solver = NULL;
    symfft_status status = symfft_poisson_create(&solver, SYMFFT_F64, 3, axes, NULL);
    double best = INFINITY;
    for (int repeat = 0; status == SYMFFT_OK && repeat < REPEATS; repeat++) {
        const double start = seconds();
        status = symfft_poisson_solve_faces_f64(solver, 0, faces, f, u, NULL);
        best = fmin(best, seconds() - start);
    }
    char description[512];
    symfft_poisson_describe(solver, description, sizeof description);
    symfft_poisson_destroy(solver);
    if (status != SYMFFT_OK) {
        (void)fprintf(stderr, "%s\n", symfft_last_error());
        return EXIT_FAILURE;
    }

    const double error = relative_error();
    printf("%s", description);
    printf("error: %.2e relative to the exact solution, or %.2f h^2\n", error, error / (h * h));
    printf("time:  %.2f ms, or %.2f ns per point (best of %d solves)\n", 1e3 * best,
           1e9 * best / POINTS, REPEATS);
    return error < 4 * h * h ? EXIT_SUCCESS : EXIT_FAILURE;
}
