/* Cosine transforms of many sequences at once.
 *
 * Sequence s is one cosine, of frequency s mod N, so its transform is zero but for that entry.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <symfft.h>

enum { N = 96, SEQUENCES = 1000 };

static double data[N][SEQUENCES];

int main(void)
{
    const double pi = acos(-1);
    for (int j = 0; j < N; j++)
        for (int s = 0; s < SEQUENCES; s++)
            data[j][s] = cos(pi * (j + 0.5) * (s % N) / N);

    const symfft_axis axes[] = {{SYMFFT_DCT2, N, SEQUENCES, 0}, {SYMFFT_BATCH, SEQUENCES, 1, 0}};
    symfft_plan *plan = NULL;
    char description[200];
    symfft_status status = symfft_plan_create(&plan, SYMFFT_F64, 2, axes, NULL);
    if (status == SYMFFT_OK) {
        symfft_plan_describe(plan, description, sizeof description);
        status = symfft_forward_f64(plan, &data[0][0], &data[0][0]);
    }
    symfft_plan_destroy(plan);
    if (status != SYMFFT_OK) {
        (void)fprintf(stderr, "%s: %s\n", symfft_status_message(status), symfft_last_error());
        return EXIT_FAILURE;
    }

    double squares = 0;
    for (int s = 0; s < SEQUENCES; s++) {
        data[s % N][s] -= s % N == 0 ? 2 * N : N;
        for (int k = 0; k < N; k++)
            squares += data[k][s] * data[k][s];
    }
    const double error = sqrt(squares / SEQUENCES) / N;
    printf("%s\nrelative error %.1e\n", description, error);
    return error < 1e-12 ? EXIT_SUCCESS : EXIT_FAILURE;
}
