#include "simulation.h"

#include <stdlib.h>
#include <string.h>

#include "profile/table.h"

typedef symfft_status transform(const symfft_plan *plan, const double *in, double *out);

/* The names that the linker's --wrap option gives them. */
extern transform real_forward __asm__("__real_symfft_forward_f64");
extern transform real_backward __asm__("__real_symfft_backward_f64");
extern transform simulated_forward __asm__("__wrap_symfft_forward_f64");
extern transform simulated_backward __asm__("__wrap_symfft_backward_f64");
extern double simulated_clock(void) __asm__("__wrap_clock_seconds");
extern double simulated_busy_clock(void) __asm__("__wrap_clock_busy_seconds");

size_t faulty_element = 5;
static machine *current;
static double seconds;

void simulate(machine *behave) { current = behave; }

double simulated_clock(void) { return seconds; }
double simulated_busy_clock(void) { return seconds; }

static char *after(char *text, const char *key) { return strstr(text, key) + strlen(key); }

static bool starts_with(const char *text, const char *word)
{
    return strncmp(text, word, strlen(word)) == 0;
}

static struct behaviour behaviour_of(const symfft_plan *plan)
{
    char text[256];
    symfft_plan_describe(plan, text, sizeof text);
    struct problem problem = {.n = strtoul(after(text, " n="), NULL, 10)};
    struct choice choice = {.tile = (int)strtol(after(text, "tile="), NULL, 10)};
    while (!starts_with(after(text, "kind="), symfft_kind_name(problem.kind)))
        problem.kind++;
    while (!starts_with(after(text, "isa="), symfft_isa_name(choice.isa)))
        choice.isa++;
    while (!starts_with(after(text, "path="), symfft_path_names[choice.path]))
        choice.path++;
    for (char *at = after(text, "factors"); *at == '=' || *at == 'x';)
        choice.factors[choice.factor_count++] = (int)strtol(at + 1, &at, 10);
    return current(&problem, &choice);
}

/* The tuner times zeros, whose transform need not be computed. */
static struct behaviour run(transform *real, const symfft_plan *plan, const double *in, double *out)
{
    const struct behaviour behaviour = behaviour_of(plan);
    seconds += 1e-9 * behaviour.ns;
    if (in[0] != 0 && real(plan, in, out) != SYMFFT_OK)
        abort();
    return behaviour;
}

symfft_status simulated_forward(const symfft_plan *plan, const double *in, double *out)
{
    const bool checking = in[0] != 0;
    const struct behaviour behaviour = run(real_forward, plan, in, out);
    out[faulty_element] += checking ? behaviour.fault : 0;
    return SYMFFT_OK;
}

symfft_status simulated_backward(const symfft_plan *plan, const double *in, double *out)
{
    run(real_backward, plan, in, out);
    return SYMFFT_OK;
}
