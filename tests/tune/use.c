/* How programs come by a profile, and what a bad one does to them. The library searches once, so
 * each search takes place in a child process. */
#include <linux/capability.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "plan/plan.h"
#include "poisson/solver/solver.h"
#include "profile/cpu.h"
#include "profile/file.h"
#include "support/reference.h"
#include "support/test.h"

enum { N = 16, BATCH = 40, THREADS = 8, TEXT_SIZE = 8192 };

static char folder[] = "/tmp/symfft-profile-XXXXXX", cpu[PROFILE_CPU_SIZE];

/* ---- Files, all in the working folder -------------------------------------------------------- */

static char made[32][256];
static size_t made_count;

static const char *remember(const char *format, const char *part)
{
    assert_true(made_count < COUNT(made));
    (void)snprintf(made[made_count], sizeof *made, format, part, cpu);
    return made[made_count++];
}

static void make_folder(const char *name)
{
    assert_int_equal(mkdir(remember("%s", name), 0700), 0);
}

/* A profile for DCT2 of length N, whose choice is `rest` from the instruction set to the tile. */
static void write_profile(const char *path, const char *for_cpu, const char *rest)
{
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    (void)fprintf(
        file,
        "record,kind,n,batch,precision,layout,isa,path,factors,tile,ns,cpu,library,format\n"
        "timing,dct2,16,1024,f64,batch,%s,1.5,%s,v0.1.0,symfft-profile-1\n",
        rest, for_cpu);
    assert_int_equal(fclose(file), 0);
}

static int clean_up(void **state)
{
    (void)state;
    while (made_count > 0)
        (void)remove(made[--made_count]);
    return unsetenv("SYMFFT_PROFILE") | unsetenv("XDG_CONFIG_HOME") | unsetenv("SYMFFT_ISA") |
           setenv("HOME", folder, 1) | setenv("XDG_CONFIG_DIRS", folder, 1);
}

/* ---- A program ------------------------------------------------------------------------------- */

struct outcome {
    char text[TEXT_SIZE]; /* the descriptions of the plan and of the profile */
    double data[N][BATCH];
};

static double sample(size_t j, size_t s) { return (double)((7 * j * j + 3 * s) % 11) - 5; }

static void *run_user(void *argument)
{
    struct outcome *run = argument;
    const symfft_axis axes[] = {{SYMFFT_BATCH, BATCH, 1, 0}, {SYMFFT_DCT2, N, BATCH, 0}};
    for (size_t j = 0; j < N; j++)
        for (size_t s = 0; s < BATCH; s++)
            run->data[j][s] = sample(j, s);
    symfft_plan *plan = NULL;
    if (symfft_plan_create(&plan, SYMFFT_F64, 2, axes, NULL) == SYMFFT_OK &&
        symfft_forward_f64(plan, *run->data, *run->data) == SYMFFT_OK) {
        const size_t used = symfft_plan_describe(plan, run->text, TEXT_SIZE);
        symfft_profile_describe(run->text + used, TEXT_SIZE - used);
    }
    symfft_plan_destroy(plan);
    return NULL;
}

static void assert_run(const struct outcome *run, const char *in_plan, const char *in_profile)
{
    if (!strstr(run->text, in_plan) || !strstr(run->text, in_profile))
        fail_msg("expected \"%s\" and \"%s\" in: %s", in_plan, in_profile, run->text);
    for (size_t s = 0; s < BATCH; s++) {
        long double in[N], out[N];
        for (size_t j = 0; j < N; j++)
            in[j] = sample(j, s);
        reference_forward(SYMFFT_DCT2, N, in, out);
        for (size_t k = 0; k < N; k++)
            assert_near(run->data[k][s], out[k], 1e-12);
    }
}

/* Eight threads race for the first plan. All must agree, and the search must record no failure. */
static bool run_threads(struct outcome runs[THREADS])
{
    pthread_t threads[THREADS];
    bool good = true;
    for (int i = 1; i < THREADS; i++)
        good = good && pthread_create(&threads[i], NULL, run_user, &runs[i]) == 0;
    run_user(&runs[0]);
    for (int i = 1; i < THREADS; i++)
        good = good && pthread_join(threads[i], NULL) == 0 &&
               memcmp((const char *)&runs[i], (const char *)&runs[0], sizeof *runs) == 0;
    return good && !*symfft_last_error();
}

/* Without its capabilities, even root obeys the modes of files. */
static bool drop_capabilities(void)
{
    struct __user_cap_header_struct header = {_LINUX_CAPABILITY_VERSION_3, 0};
    struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = {{0}};
    return syscall(SYS_capset, &header, none) == 0;
}

static void assert_new_program(const char *in_plan, const char *in_profile)
{
    static struct outcome runs[THREADS];
    memset(runs, 0, sizeof runs);
    FILE *channel = tmpfile();
    assert_non_null(channel);
    const pid_t child = fork();
    if (child == 0)
        _exit((geteuid() == 0 && !drop_capabilities()) || !run_threads(runs) ||
              write(fileno(channel), runs, sizeof *runs) != sizeof *runs);
    int status = -1;
    assert_true(child > 0 && waitpid(child, &status, 0) == child);
    assert_int_equal(status, 0);
    assert_true(pread(fileno(channel), runs, sizeof *runs, 0) == sizeof *runs);
    assert_int_equal(fclose(channel), 0);
    assert_run(runs, in_plan, in_profile);
}

/* ---- Tests ----------------------------------------------------------------------------------- */

static void the_search_goes_from_the_variable_to_the_system(void **state)
{
    (void)state;
    char path[256];
    assert_new_program("source=model", "no profile: SYMFFT_PROFILE is not set");

    make_folder("symfft");
    write_profile(remember("%s/%s.csv", "symfft"), cpu, "scalar,compact,r2x16,3");
    (void)snprintf(path, sizeof path, "relative:%s/missing:%s", folder, folder);
    setenv("XDG_CONFIG_DIRS", path, 1);
    assert_new_program("isa=scalar path=compact factors=2x16 tile=3 source=profile", "1 tuned");

    make_folder(".config");
    make_folder(".config/symfft");
    write_profile(remember("%s/another-cpu.csv", ".config/symfft"), "another-cpu",
                  "scalar,compact,r8x4,9");
    assert_new_program("factors=2x16", "1 tuned");
    write_profile(remember("%s/%s.csv", ".config/symfft"), cpu, "scalar,prepost,r4x4,5");
    assert_new_program("path=prepost factors=4x4 tile=5 source=profile", "/.config/symfft/");

    setenv("XDG_CONFIG_HOME", folder, 1);
    assert_new_program("factors=2x16", "1 tuned");

    write_profile(remember("%s", "named.csv"), cpu, "scalar,compact,r4x8,7");
    setenv("SYMFFT_PROFILE", "named.csv", 1);
    assert_new_program("factors=4x8 tile=7 source=profile", "profile named.csv: 1 tuned");
    setenv("SYMFFT_PROFILE", ".config/symfft", 1);
    assert_new_program("path=prepost", "1 tuned");
    setenv("SYMFFT_PROFILE", "missing.csv", 1);
    assert_new_program("source=model", "no profile: missing.csv: No such file");
}

static void an_unreadable_profile_hides_no_other(void **state)
{
    (void)state;
    char folders[256];
    (void)snprintf(folders, sizeof folders, "%s/site:%s", folder, folder);
    setenv("XDG_CONFIG_DIRS", folders, 1);
    static const char *const FOLDERS[] = {".config", ".config/symfft", "site", "site/symfft",
                                          "symfft"};
    for (size_t i = 0; i < COUNT(FOLDERS); i++)
        make_folder(FOLDERS[i]);
    const char *users = remember("%s/%s.csv", ".config/symfft");
    const char *sites = remember("%s/%s.csv", "site/symfft");
    write_profile(users, cpu, "scalar,prepost,r4x4,5");
    assert_int_equal(chmod(users, 0), 0);
    assert_new_program("source=model", ".csv: Permission denied");

    write_profile(sites, cpu, "scalar,compact,r4x8,7");
    assert_new_program("factors=4x8 tile=7 source=profile", "/site/symfft/");

    write_profile(remember("%s/%s.csv", "symfft"), cpu, "scalar,compact,r2x16,3");
    assert_int_equal(chmod(sites, 0), 0);
    assert_new_program("factors=2x16 tile=3 source=profile", "1 tuned");
    assert_true(remove(users) == 0 && mkdir(users, 0700) == 0);
    assert_new_program("factors=2x16 tile=3 source=profile", "1 tuned");
}

static void a_bad_profile_leaves_the_model_and_a_reason(void **state)
{
    (void)state;
    const char *path = remember("%s", "bad.csv");
    setenv("SYMFFT_PROFILE", path, 1);
    write_profile(path, cpu, "scalar,compact,r32,8");
    assert_new_program("source=model", "bad.csv: line 2: the row needs factors of 32");
    write_profile(path, cpu, "scalar,compact,r8x4,99999999999999999999");
    assert_new_program("source=model", "bad.csv: line 2: tile is");
    write_profile(path, "another-cpu", "scalar,compact,r8x4,8");
    assert_new_program("source=model", "made for another CPU, another-cpu");
    assert_int_equal(truncate(path, 120), 0);
    assert_new_program("source=model", "bad.csv: line 2: the row has no format");
    assert_int_equal(truncate(path, PROFILE_MAX_BYTES + 1), 0);
    assert_new_program("source=model", "bad.csv: too large");
    assert_int_equal(truncate(path, 0), 0);
    assert_new_program("source=model", "the file is empty");
    assert_true(remove(path) == 0 && mkfifo(path, 0600) == 0);
    assert_new_program("source=model", "bad.csv: not a regular file");
}

static void a_row_needs_its_instruction_set(void **state)
{
    (void)state;
    const char *path = remember("%s", "wide.csv");
    setenv("SYMFFT_PROFILE", path, 1);
    /* No CPU has both of these. */
    write_profile(path, cpu, "neon,compact,r2x2x8,16");
    assert_new_program(symfft_best_isa(SYMFFT_ISA_AUTO) == SYMFFT_ISA_NEON ? "source=profile"
                                                                           : "source=model",
                       "1 tuned");
    write_profile(path, cpu, "avx512,compact,r2x2x8,16");
    assert_new_program(symfft_best_isa(SYMFFT_ISA_AUTO) == SYMFFT_ISA_AVX512 ? "source=profile"
                                                                             : "source=model",
                       "1 tuned");
}

/* The last test, since it settles this process's profile, which children would inherit. */
static void a_program_can_load_one(void **state)
{
    (void)state;
    static struct outcome run;
    write_profile(remember("%s", "good.csv"), cpu, "scalar,compact,r4x8,7");
    write_profile(remember("%s", "foreign.csv"), "another-cpu", "scalar,compact,r8x4,8");
    assert_ok(symfft_profile_load("good.csv"));
    assert_status(symfft_profile_load("foreign.csv"), SYMFFT_ERROR_PROFILE);
    assert_non_null(strstr(symfft_last_error(), "foreign.csv: line 2: made for another CPU"));
    assert_status(symfft_profile_load(""), SYMFFT_ERROR_PROFILE);
    run_user(&run);
    assert_run(&run, "factors=4x8 tile=7 source=profile", "good.csv");

    char text[8];
    assert_int_equal(symfft_profile_describe(NULL, 0), strlen("profile good.csv: 1 tuned"));
    assert_int_equal(symfft_profile_describe(text, sizeof text), symfft_profile_describe(NULL, 0));
    assert_string_equal(text, "profile");

    assert_ok(symfft_profile_load(NULL));
    run_user(&run);
    assert_run(&run, "source=model", "no profile: the program asked for none");
}

/* Of a plan and of a solver, on 150 slabs of 4096 points. */
static void find_trips(symfft_options options, enum trips trips[2])
{
    const symfft_axis axes[] = {
        {SYMFFT_RFFT, 64, 1, 0}, {SYMFFT_RFFT, 64, 64, 0}, {SYMFFT_DST1, 150, 4096, 0}};
    const symfft_grid_axis grid[] = {{64, 1, .spacing = 1},
                                     {64, 64, .spacing = 1},
                                     {150, 4096, 1, SYMFFT_DIRICHLET, SYMFFT_DIRICHLET}};
    symfft_plan *plan = NULL;
    symfft_poisson *solver = NULL;
    options.threads = 1;
    assert_ok(symfft_plan_create(&plan, SYMFFT_F64, 3, axes, &options));
    assert_ok(symfft_poisson_create(&solver, SYMFFT_F64, 3, grid, &options));
    trips[0] = plan_trips(plan);
    trips[1] = solver->methods->trips;
    symfft_poisson_destroy(solver);
    symfft_plan_destroy(plan);
}

static void a_profile_chooses_the_trips(void **state)
{
    (void)state;
    const char *isa = symfft_isa_name(symfft_best_isa(SYMFFT_ISA_AUTO)),
               *path = remember("%s", "trips.csv");
    enum trips usual[2], trips[2];
    assert_ok(symfft_profile_load(NULL));
    find_trips((symfft_options){0}, usual);
    for (int joins_axes = 0; joins_axes < 2; joins_axes++) {
        FILE *file = fopen(path, "w");
        assert_non_null(file);
        (void)fprintf(file, "record,kind,n,batch,layout,path,factors,tile,ns,precision,isa,"
                            "parameter,value,cpu,library,format\n");
        for (int swept = 0; swept < 2; swept++)
            (void)fprintf(
                file, "model,,,,,,,,,f64,%s,join_%s_4096x150_t1,%d,%s,v0.1.0,symfft-profile-1\n",
                isa, swept ? "sweeps" : "axes", swept != joins_axes, cpu);
        assert_int_equal(fclose(file), 0);
        assert_ok(symfft_profile_load(path));
        find_trips((symfft_options){0}, trips);
        assert_int_equal(trips[0], joins_axes ? TRIPS_JOINED : TRIPS_APART);
        assert_int_equal(trips[1], joins_axes ? TRIPS_APART : TRIPS_JOINED);
        find_trips((symfft_options){.ignore_profile = 1}, trips);
        assert_memory_equal(trips, usual, sizeof usual);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(the_search_goes_from_the_variable_to_the_system, clean_up),
        cmocka_unit_test_teardown(an_unreadable_profile_hides_no_other, clean_up),
        cmocka_unit_test_teardown(a_bad_profile_leaves_the_model_and_a_reason, clean_up),
        cmocka_unit_test_teardown(a_row_needs_its_instruction_set, clean_up),
        cmocka_unit_test_teardown(a_program_can_load_one, clean_up),
        cmocka_unit_test_teardown(a_profile_chooses_the_trips, clean_up),
    };
    symfft_cpu_identity(cpu);
    if (!mkdtemp(folder) || chdir(folder) != 0 || clean_up(NULL) != 0)
        return EXIT_FAILURE;
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    return rmdir(folder) != 0 || failures;
}
