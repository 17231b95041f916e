/* The first plan of a process leaves its signal handlers alone. This is no cmocka program, since
 * cmocka installs handlers of its own. */
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <symfft.h>

enum { FAULT_COUNT = 5 };
static const int FAULTS[FAULT_COUNT] = {SIGILL, SIGFPE, SIGSEGV, SIGBUS, SIGTRAP};

static void on_fault(int number, siginfo_t *info, void *context)
{
    (void)info;
    (void)context;
    _Exit(128 + number);
}

static bool is_same(const struct sigaction *a, const struct sigaction *b)
{
    return a->sa_sigaction == b->sa_sigaction && a->sa_flags == b->sa_flags &&
           sigismember(&a->sa_mask, SIGUSR1) == sigismember(&b->sa_mask, SIGUSR1);
}

int main(void)
{
    struct sigaction ours = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO};
    sigemptyset(&ours.sa_mask);
    sigaddset(&ours.sa_mask, SIGUSR1);
    struct sigaction before[FAULT_COUNT], after;
    for (int i = 0; i < FAULT_COUNT; i++)
        if (sigaction(FAULTS[i], &ours, NULL) != 0 || sigaction(FAULTS[i], NULL, &before[i]) != 0)
            return EXIT_FAILURE;

    const symfft_axis axes[] = {{SYMFFT_DCT2, 128, 256, 0}, {SYMFFT_BATCH, 256, 1, 0}};
    symfft_plan *plan = NULL;
    if (symfft_plan_create(&plan, SYMFFT_F64, 2, axes, NULL) != SYMFFT_OK)
        return EXIT_FAILURE;
    symfft_plan_destroy(plan);

    for (int i = 0; i < FAULT_COUNT; i++)
        if (sigaction(FAULTS[i], NULL, &after) != 0 || !is_same(&before[i], &after)) {
            printf("Planning changed the handler of signal %d\n", FAULTS[i]);
            return EXIT_FAILURE;
        }
    return EXIT_SUCCESS;
}
