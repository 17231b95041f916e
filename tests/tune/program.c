/* A user's program, for `symfft-tune run`. It prints its plans, and ends with the status that it is given.
 * If a second argument is "grid", it uses only a grid that is large enough to go by slabs. If that is
 * "fork", it has a worker make 1000 calls and leave abruptly. If it is "complex", so are the plans. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <symfft.h>
#include <sys/wait.h>
#include <unistd.h>

static void use(int rank, const symfft_axis axes[], symfft_options options, int apart, int calls)
{
    static double arrays[2][1 << 20];
    char text[1024];
    symfft_plan *plan = NULL;
    if (symfft_plan_create(&plan, SYMFFT_F64, rank, axes, &options) != SYMFFT_OK)
        abort();
    for (int i = 0; i < calls; i++)
        (i % 4 == 3 ? symfft_backward_f64 : symfft_forward_f64)(plan, arrays[0], arrays[apart]);
    symfft_plan_describe(plan, text, sizeof text);
    printf("%s\n", text);
    symfft_plan_destroy(plan);
}

static void solve(int rank, const symfft_grid_axis axes[], int calls)
{
    static double u[1 << 20];
    symfft_poisson *solver = NULL;
    symfft_poisson_create(&solver, SYMFFT_F64, rank, axes, &(symfft_options){.threads = 1});
    for (int i = 0; i < calls; i++)
        symfft_poisson_solve_f64(solver, 0, u, u, NULL);
    symfft_poisson_destroy(solver);
}

static void work_in_child(void)
{
    double x[16] = {0};
    symfft_plan *plan = NULL;
    symfft_plan_create(&plan, SYMFFT_F64, 1, &(symfft_axis){SYMFFT_DCT2, 16, 1, 0}, NULL);
    if (fork() == 0) {
        for (int i = 0; i < 1000; i++)
            symfft_forward_f64(plan, x, x);
        _exit(EXIT_SUCCESS);
    }
    wait(NULL);
    symfft_plan_destroy(plan);
}

int main(int argc, char *argv[])
{
    const symfft_options usual = {.threads = 1};
    if (argc > 2 && strcmp(argv[2], "fork") == 0) {
        work_in_child();
        return EXIT_SUCCESS;
    }
    if (argc > 2 && strcmp(argv[2], "complex") == 0) {
        use(2, (symfft_axis[]){{SYMFFT_C2C, 48, 1, 0}, {SYMFFT_DCT2, 20, 48, 0}}, usual, 1, 40);
        use(2, (symfft_axis[]){{SYMFFT_R2C, 60, 1, 1}, {SYMFFT_C2C, 45, 60, 31}}, usual, 1, 40);
        return EXIT_SUCCESS;
    }
    if (argc > 2) {
        use(3,
            (symfft_axis[]){
                {SYMFFT_RFFT, 64, 1, 0}, {SYMFFT_RFFT, 64, 64, 0}, {SYMFFT_BATCH, 150, 4096, 0}},
            usual, 0, 1);
        solve(3,
              (symfft_grid_axis[]){{64, 1, .spacing = 1},
                                   {64, 64, .spacing = 1},
                                   {150, 4096, 1, SYMFFT_DIRICHLET, SYMFFT_DIRICHLET}},
              1);
        return EXIT_SUCCESS;
    }
    use(2, (symfft_axis[]){{SYMFFT_BATCH, 50, 1, 0}, {SYMFFT_DST2, 24, 56, 0}}, usual, 1, 4000);
    use(2, (symfft_axis[]){{SYMFFT_DCT2, 30, 1, 0}, {SYMFFT_DCT4, 40, 32, 0}}, usual, 0, 2000);
    use(2, (symfft_axis[]){{SYMFFT_R2C, 60, 1, 1}, {SYMFFT_BATCH, 20, 62, 31}}, usual, 0, 4000);
    use(1, &(symfft_axis){SYMFFT_DCT3, 1000, 1, 0}, (symfft_options){.reproducible = 1}, 0, 4000);
    use(2, (symfft_axis[]){{SYMFFT_BATCH, 8192, 1, 0}, {SYMFFT_DST4, 16, 8192, 0}},
        (symfft_options){.threads = 2}, 0, 40);
    solve(2,
          (symfft_grid_axis[]){{36, 1, .spacing = 1},
                               {20, 36, 1, SYMFFT_DIRICHLET, SYMFFT_DIRICHLET}},
          4000);
    return argc > 1 ? (int)strtol(argv[1], NULL, 10) : EXIT_SUCCESS;
}
