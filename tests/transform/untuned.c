/* What the built-in model would choose on other CPUs, against the times of the candidates that
 * `symfft-tune candidates` recorded there. Nothing is timed here. */
#include <glob.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cost/microarchitecture.h"
#include "cost/model.h"
#include "dispatch/isa.h"
#include "support/test.h"

/* The untuned time over the best: in geometric mean over a table, and for any one problem. */
static const double MOST_ON_AVERAGE = 1.06, MOST_IN_ANY_CASE = 1.3;

enum { LINE_SIZE = 256, LEAST_TILE_BYTES = 16 };

struct table {
    const char *path;
    struct processor cpu;
    symfft_isa isa;
    int untimed_radix; /* if not 0, a problem for which the model uses it cannot be judged */
    bool untimed;
    char problem[LINE_SIZE]; /* the first columns of its rows */
    char choice[LINE_SIZE];  /* the model's, as the next columns */
    int tile_bytes;
    double chosen_ns, best_ns; /* of that problem, so far */
    double log_sum, worst;
    int count;
};

static void read_fact(struct table *table, const char *line)
{
    struct processor *cpu = &table->cpu;
    const char *value = strchr(line, '=') + 1;
    const long number = strtol(value, NULL, 10);
    if (strstr(line, " vendor="))
        (void)snprintf(cpu->vendor, sizeof cpu->vendor, "%s", value);
    else if (strstr(line, " family="))
        cpu->family = (unsigned)number;
    else if (strstr(line, " model="))
        cpu->model = (unsigned)number;
    else if (strstr(line, "_bytes="))
        cpu->cache_bytes[line[strlen("# l")] - '1'] = (double)number;
    else if (strstr(line, " l1_ways="))
        cpu->l1_ways = (int)number;
    else if (strstr(line, " l1_sets="))
        cpu->l1_sets = (int)number;
    else if (strstr(line, " untimed_radix="))
        table->untimed_radix = (int)number;
    else if (strstr(line, " isa="))
        while (strcmp(symfft_isa_name(table->isa), value) != 0)
            table->isa++;
}

static const char *after_columns(const char *line, int count)
{
    while (count-- > 0)
        line = strchr(line, ',') + 1;
    return line;
}

static size_t number_in(const char *line, int column)
{
    return strtoul(after_columns(line, column), NULL, 10);
}

static void ask_the_model(struct table *table, const char *line)
{
    struct problem problem = {SYMFFT_RFFT,
                              number_in(line, 1),
                              number_in(line, 2),
                              strstr(line, ",f32,") ? SYMFFT_F32 : SYMFFT_F64,
                              strstr(line, ",batch,") ? LAYOUT_BATCH : LAYOUT_TRANSFORM,
                              .stride = number_in(line, 3)};
    for (size_t i = 1; strncmp(line, symfft_kind_name(problem.kind), strcspn(line, ",")) != 0; i++)
        problem.kind = nth_kind(i);
    struct model model;
    struct choice choice = {.isa = table->isa};
    symfft_model_for(&table->cpu, table->isa, problem.precision, &model);
    assert_true(symfft_model_choose(&model, &problem, &choice));
    char *text = table->choice;
    text += sprintf(text, "%s,%s,", symfft_isa_name(choice.isa), symfft_path_name(choice.path));
    table->untimed = false;
    for (int i = 0; i < choice.factor_count; i++) {
        text += sprintf(text, "%c%d", i ? 'x' : 'r', choice.factors[i]);
        table->untimed |= choice.factors[i] == table->untimed_radix;
    }
    (void)sprintf(text, ",");
    table->tile_bytes = choice.tile * (int)element_size(problem.precision);
    table->chosen_ns = table->best_ns = INFINITY;
}

/* A choice that is not in the table was too slow to be printed. */
static void judge_problem(struct table *table)
{
    const double ratio = table->chosen_ns / table->best_ns;
    if (table->untimed)
        return;
    if (!(ratio <= MOST_IN_ANY_CASE))
        print_error("%s: %s takes %.2f times the best with %s%d bytes\n", table->path,
                    table->problem, ratio, table->choice, table->tile_bytes);
    table->log_sum += log(ratio);
    table->worst = fmax(table->worst, ratio);
    table->count++;
}

static void read_order(struct table *table, const char *line)
{
    enum { PROBLEM_COLUMNS = 6, CHOICE_COLUMNS = 3 };
    const char *choice = after_columns(line, PROBLEM_COLUMNS);
    const int length = (int)(choice - line);
    if (strncmp(line, table->problem, (size_t)length) != 0) {
        if (*table->problem)
            judge_problem(table);
        (void)snprintf(table->problem, sizeof table->problem, "%.*s", length, line);
        ask_the_model(table, line);
    }
    const bool chosen = strncmp(choice, table->choice, strlen(table->choice)) == 0;
    const char *comma = after_columns(choice, CHOICE_COLUMNS) - 1;
    for (int bytes = LEAST_TILE_BYTES; comma; bytes *= 2, comma = strchr(comma + 1, ',')) {
        const double ns = strtod(comma + 1, NULL);
        table->best_ns = ns > 0 ? fmin(table->best_ns, ns) : table->best_ns;
        table->chosen_ns = ns > 0 && chosen && bytes == table->tile_bytes ? ns : table->chosen_ns;
    }
}

/* @return false if this build lacks the table's instruction set, whose kernels the model asks about. */
static bool read_table(struct table *table)
{
    FILE *file = fopen(table->path, "re");
    assert_non_null(file);
    for (char line[LINE_SIZE]; fgets(line, sizeof line, file);) {
        line[strcspn(line, "\n")] = '\0';
        if (line[0] == '#')
            read_fact(table, line);
        else if (strncmp(line, "kind,", strlen("kind,")) != 0 &&
                 symfft_kernels(table->isa, SYMFFT_F64))
            read_order(table, line);
    }
    (void)fclose(file);
    if (*table->problem)
        judge_problem(table);
    return table->count > 0;
}

static void untuned_plans_are_near_the_best_on_every_recorded_cpu(void **state)
{
    (void)state;
    glob_t paths;
    assert_int_equal(glob(CANDIDATES_FOLDER "/*.csv", 0, NULL, &paths), 0);
    size_t judged = 0, passed = 0;
    for (size_t i = 0; i < paths.gl_pathc; i++) {
        struct table table = {paths.gl_pathv[i], .isa = SYMFFT_ISA_SCALAR};
        if (!read_table(&table))
            continue;
        const double mean = exp(table.log_sum / table.count);
        print_message("%s: %.3f on average over %d problems, and %.3f at worst\n",
                      strrchr(table.path, '/') + 1, mean, table.count, table.worst);
        judged++;
        passed += mean <= MOST_ON_AVERAGE && table.worst <= MOST_IN_ANY_CASE;
    }
    globfree(&paths);
    if (judged == 0)
        skip();
    assert_int_equal(passed, judged);
}

/* The rows of a stride of 2^16 elements share a set in any L1. */
static void no_pass_stores_more_rows_than_a_set_holds(void **state)
{
    (void)state;
    struct processor cpu = symfft_typical_processor;
    for (cpu.l1_ways = 4; cpu.l1_ways <= 12; cpu.l1_ways += 4)
        for (size_t n = 32; n <= 4096; n *= 2)
            for (symfft_kind kind = SYMFFT_RFFT; kind <= SYMFFT_DCT2; kind += 2) {
                const struct problem problem = {kind, n, 1024, SYMFFT_F64, .stride = 1 << 16};
                struct choice choice = {symfft_best_isa(SYMFFT_ISA_AUTO),
                                        .path = SYMFFT_PATH_COMPACT};
                struct model model;
                symfft_model_for(&cpu, choice.isa, problem.precision, &model);
                model.price[TERM_CONFLICT] = 0;
                assert_true(symfft_model_choose(&model, &problem, &choice));
                assert_in_range(choice.factors[choice.factor_count - 1], 2, cpu.l1_ways);
                if (kind == SYMFFT_RFFT)
                    assert_in_range(2 * choice.factors[0], 4, cpu.l1_ways);
            }
}

static void a_cpu_that_is_not_listed_is_unknown(void **state)
{
    (void)state;
    const void *unknown = symfft_microarchitecture(&symfft_typical_processor);
    static const struct processor MILAN = {"AuthenticAMD", 25, .model = 1},
                                  GENOA = {"AuthenticAMD", 25, .model = 17},
                                  TURIN = {"AuthenticAMD", 26, .model = 2},
                                  NEWER = {"AuthenticAMD", 27, .model = 2},
                                  OTHER = {"CentaurHauls", 6, .model = 85};
    assert_ptr_not_equal(symfft_microarchitecture(&MILAN), unknown);
    assert_ptr_not_equal(symfft_microarchitecture(&MILAN), symfft_microarchitecture(&GENOA));
    assert_ptr_equal(symfft_microarchitecture(&GENOA), symfft_microarchitecture(&TURIN));
    assert_ptr_equal(symfft_microarchitecture(&NEWER), unknown);
    assert_ptr_equal(symfft_microarchitecture(&OTHER), unknown);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(untuned_plans_are_near_the_best_on_every_recorded_cpu),
        cmocka_unit_test(no_pass_stores_more_rows_than_a_set_holds),
        cmocka_unit_test(a_cpu_that_is_not_listed_is_unknown),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
