/* Distributed transforms against the serial ones. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "support/norm.h"
#include "world.h"

enum spectrum {
    SPECTRUM_SAME,
    SPECTRUM_IN_PLACE,
    SPECTRUM_TRANSPOSED,
    SPECTRUM_ANY,
    SPECTRUM_COUNT
};

struct trial {
    size_t n[3];
    symfft_kind kinds[3];
    symfft_precision precision;
    symfft_options options;
    enum deal deal;
    enum spectrum spectrum;
};

/* The whole grid of the samples, or of the spectrum. */
struct side {
    size_t n[3], parts;
};

static struct side side_of(const struct trial *trial, bool spectral)
{
    struct side side = {.parts = 1};
    bool real = false;
    for (int a = 0; a < 3; a++) {
        const bool r2c = trial->kinds[a] == SYMFFT_R2C;
        side.n[a] = r2c && spectral ? trial->n[a] / 2 + 1 : trial->n[a];
        side.parts = r2c || trial->kinds[a] == SYMFFT_C2C ? 2 : side.parts;
        real |= r2c && !spectral;
    }
    side.parts = real ? 1 : side.parts;
    return side;
}

/* `whole` has room for either side. */
static void transform_serially(const struct trial *trial, bool forward, double whole[])
{
    const size_t *n = trial->n;
    const struct side spectrum = side_of(trial, true), in = side_of(trial, !forward);
    const size_t *m = spectrum.n, bytes = in.parts * in.n[0] * in.n[1] * in.n[2] * sizeof *whole;
    const symfft_axis axes[] = {
        {trial->kinds[0], n[0], 1, 1},
        {trial->kinds[1], n[1], (ptrdiff_t)n[0], (ptrdiff_t)m[0]},
        {trial->kinds[2], n[2], (ptrdiff_t)(n[0] * n[1]), (ptrdiff_t)(m[0] * m[1])}};
    double *copy = malloc(bytes);
    assert_non_null(copy);
    memcpy(copy, whole, bytes);
    symfft_plan *plan;
    assert_ok(symfft_plan_create(&plan, SYMFFT_F64, 3, axes, &trial->options));
    assert_ok((forward ? symfft_forward_f64 : symfft_backward_f64)(plan, copy, whole));
    symfft_plan_destroy(plan);
    free(copy);
}

static void check_direction(struct random *random, const struct trial *trial, symfft_mpi_plan *plan,
                            bool forward, struct field *in, struct field *out)
{
    const struct side from = side_of(trial, !forward), to = side_of(trial, forward);
    double *whole = whole_create(random, 2 * trial->n[0] * trial->n[1] * trial->n[2]);
    field_load(in, from.n, whole);
    if (trial->precision == SYMFFT_F64)
        assert_ok((forward ? symfft_mpi_forward_f64 : symfft_mpi_backward_f64)(plan, in->first,
                                                                               out->first));
    else
        assert_ok((forward ? symfft_mpi_forward_f32 : symfft_mpi_backward_f32)(plan, in->first,
                                                                               out->first));
    if (in != out)
        assert_near(field_error(in, from.n, whole), 0, 0);
    transform_serially(trial, forward, whole);
    assert_near(field_error(out, to.n, whole), 0,
                3 * ACCURACY_BOUND * epsilon_of(trial->precision));
    free(whole);
}

static struct field field_of(struct random *random, const struct trial *trial, bool spectral,
                             symfft_mpi_block block)
{
    const struct field field = field_create_random(random, trial->precision, block);
    return side_of(trial, spectral).parts == 2 ? field_make_complex(field) : field;
}

static void check(struct random *random, const struct trial *trial)
{
    const symfft_mpi_block block = deal_block(random, trial->deal, trial->n);
    struct field samples = field_of(random, trial, false, block);
    symfft_axis axes[3];
    for (int a = 0; a < 3; a++)
        axes[a] = (symfft_axis){trial->kinds[a], trial->n[a], samples.stride[a], 0};

    symfft_mpi_block spectral_block = block;
    if (trial->spectrum == SPECTRUM_TRANSPOSED)
        assert_ok(symfft_mpi_transposed_block(MPI_COMM_WORLD, axes, &block, &spectral_block));
    if (trial->spectrum == SPECTRUM_ANY)
        spectral_block =
            deal_block(random, (enum deal)random_below(random, DEAL_COUNT), side_of(trial, true).n);
    struct field other = field_of(random, trial, true, spectral_block);
    struct field *spectrum = trial->spectrum == SPECTRUM_IN_PLACE ? &samples : &other;
    for (int a = 0; a < 3 && spectrum == &other; a++)
        axes[a].spectral_stride = other.stride[a];

    symfft_mpi_plan *plan;
    assert_ok(symfft_mpi_plan_create(&plan, MPI_COMM_WORLD, trial->precision, axes, &block,
                                     trial->spectrum <= SPECTRUM_IN_PLACE ? NULL : &spectral_block,
                                     &trial->options));
    check_direction(random, trial, plan, true, &samples, spectrum);
    check_direction(random, trial, plan, false, spectrum, &samples);
    symfft_mpi_plan_destroy(plan);
    field_destroy(&samples);
    field_destroy(&other);
}

static void any_kinds_blocks_and_options_agree_with_serial(void **state)
{
    (void)state;
    struct random random = {(uint64_t)world_size()};
    for (int index = 0; index < 4 * DEAL_COUNT * SPECTRUM_COUNT; index++) {
        struct trial trial = {.deal = index % DEAL_COUNT,
                              .spectrum = index / DEAL_COUNT % SPECTRUM_COUNT,
                              .precision = (symfft_precision)random_below(&random, 2)};
        for (int a = 0; a < 3; a++) {
            const bool batch = random_below(&random, 5) == 0;
            trial.kinds[a] =
                batch ? SYMFFT_BATCH : SYMFFT_RFFT + random_below(&random, SYMFFT_DST8);
            trial.n[a] = 1 + (trial.kinds[a] == SYMFFT_DCT1) + random_below(&random, 13);
        }
        trial.options.scaling = (symfft_scaling)random_below(&random, 4);
        trial.options.order = (symfft_order)random_below(&random, 2);
        trial.options.scale = random_below(&random, 2) ? 0 : 2.5;
        check(&random, &trial);
    }
}

static void complex_and_r2c_axes_agree_with_serial(void **state)
{
    (void)state;
    static const symfft_kind OTHERS[] = {SYMFFT_C2C, SYMFFT_C2C, SYMFFT_DCT2, SYMFFT_DST7,
                                         SYMFFT_BATCH};
    struct random random = {24 + (uint64_t)world_size()};
    for (int index = 0; index < 6 * DEAL_COUNT * SPECTRUM_COUNT; index++) {
        struct trial trial = {.deal = index % DEAL_COUNT,
                              .spectrum = index / DEAL_COUNT % SPECTRUM_COUNT,
                              .precision = (symfft_precision)random_below(&random, 2)};
        for (int a = 0; a < 3; a++) {
            trial.kinds[a] = OTHERS[random_below(&random, COUNT(OTHERS))];
            trial.n[a] = 1 + random_below(&random, 13);
        }
        const bool r2c = trial.spectrum >= SPECTRUM_TRANSPOSED && random_below(&random, 4) > 0;
        trial.kinds[random_below(&random, 3)] = r2c ? SYMFFT_R2C : SYMFFT_C2C;
        trial.options.scaling = (symfft_scaling)random_below(&random, 4);
        trial.options.scale = random_below(&random, 2) ? 0 : 2.5;
        check(&random, &trial);
    }
}

/* The transform of cos(2 pi (x/6 + 2y/5 + z/7)) is half the number of points at (1, 2, 1). */
static void r2c_works_in_place_in_padded_rows(void **state)
{
    (void)state;
    const size_t n[] = {6, 5, 7};
    symfft_axis axes[] = {{SYMFFT_R2C, 6, 1, 1}, {SYMFFT_C2C, 5, 8, 4}, {SYMFFT_C2C, 7, 40, 20}};
    const symfft_mpi_block slab = even_block(n, 1, 1, 0), across = even_block(n, 0, 1, 1);
    double x[7][5][8] = {0};
    for (size_t i = 0; i < slab.count[2] * 30; i++) {
        const size_t plane = i / 30, row = i / 6 % 5, z = slab.start[2] + plane;
        const double turns = (double)(i % 6) / 6 + 0.4 * (double)row + (double)z / 7;
        x[plane][row][i % 6] = cos(2 * acos(-1) * turns);
    }
    symfft_mpi_plan *plan;
    assert_ok(symfft_mpi_plan_create(&plan, MPI_COMM_WORLD, SYMFFT_F64, axes, &slab, NULL, NULL));
    assert_ok(symfft_mpi_forward_f64(plan, **x, **x));
    for (size_t i = 0; i < slab.count[2] * 40; i++)
        assert_near(x[i / 40][i / 8 % 5][i % 8], slab.start[2] * 40 + i == 40 + 16 + 2 ? 105 : 0,
                    1e-12);
    symfft_mpi_plan_destroy(plan);

    assert_status(
        symfft_mpi_plan_create(&plan, MPI_COMM_WORLD, SYMFFT_F64, axes, &across, NULL, NULL),
        world_size() > 1 ? SYMFFT_ERROR_NULL : SYMFFT_OK);
    symfft_mpi_plan_destroy(plan);
    axes[1].stride = 6;
    assert_ok(symfft_mpi_plan_create(&plan, MPI_COMM_WORLD, SYMFFT_F64, axes, &slab, NULL, NULL));
    assert_status(symfft_mpi_forward_f64(plan, **x, **x), SYMFFT_ERROR_IN_PLACE);
    symfft_mpi_plan_destroy(plan);
}

/* Each rank views its part of one short array, which is read by `view` as a whole grid. */
static void check_view(struct random *random, const struct trial *trial, const ptrdiff_t view[3],
                       bool forward)
{
    const size_t *n = trial->n, points = n[0] * n[1] * n[2];
    const symfft_mpi_block block = deal_block(random, trial->deal, n);
    struct field out = field_create(SYMFFT_F64, block);
    double *values = whole_create(random, points), *whole = whole_create(random, points),
           *in = values;
    for (size_t i = 0; i < points; i++)
        whole[i] = values[(ptrdiff_t)(i % n[0]) * view[0] + (ptrdiff_t)(i / n[0] % n[1]) * view[1] +
                          (ptrdiff_t)(i / n[0] / n[1]) * view[2]];
    symfft_axis axes[3];
    for (int a = 0; a < 3; a++) {
        axes[a] = (symfft_axis){trial->kinds[a], n[a], forward ? view[a] : out.stride[a],
                                forward ? out.stride[a] : view[a]};
        in += (ptrdiff_t)block.start[a] * view[a];
    }
    symfft_mpi_block transposed;
    symfft_mpi_plan *plan;
    assert_ok(symfft_mpi_transposed_block(MPI_COMM_WORLD, axes, &block, &transposed));
    assert_ok(symfft_mpi_plan_create(&plan, MPI_COMM_WORLD, SYMFFT_F64, axes, &block, NULL, NULL));
    assert_ok((forward ? symfft_mpi_forward_f64 : symfft_mpi_backward_f64)(plan, in, out.first));
    transform_serially(trial, forward, whole);
    assert_near(field_error(&out, n, whole), 0, 3 * ACCURACY_BOUND * epsilon_of(SYMFFT_F64));
    assert_status((forward ? symfft_mpi_backward_f64 : symfft_mpi_forward_f64)(plan, out.first, in),
                  SYMFFT_ERROR_OVERLAP);
    symfft_mpi_plan_destroy(plan);
    field_destroy(&out);
    free(values);
    free(whole);
}

static void an_input_may_repeat_or_overlap(void **state)
{
    (void)state;
    /* A spectral stride of 0 stands for the other stride, so only samples can repeat. */
    static const struct {
        ptrdiff_t strides[3];
        bool forward;
    } views[] = {{{1, 0, 16}, true},
                 {{0, 1, 0}, true},
                 {{0, 0, 0}, true},
                 {{1, 2, 3}, true},
                 {{1, 2, 3}, false}};
    struct random random = {3};
    for (size_t i = 0; i < COUNT(views) * DEAL_COUNT * 2; i++) {
        struct trial trial = {.n = {16, 15, 14}, .deal = i / 2 % DEAL_COUNT};
        for (int a = 0; a < 3; a++)
            trial.kinds[a] = i % 2 && random_below(&random, 2) ? SYMFFT_BATCH : SYMFFT_DCT4;
        const size_t view = i / 2 / DEAL_COUNT;
        check_view(&random, &trial, views[view].strides, views[view].forward);
    }
}

static void batch_axes_alone_redistribute(void **state)
{
    (void)state;
    struct random random = {2};
    for (int index = 0; index < 2 * SPECTRUM_COUNT; index++)
        check(&random, &(struct trial){.n = {5, 9, 7},
                                       .options.scale = index % 2 ? 4 : 0,
                                       .deal = DEAL_PENCILS,
                                       .spectrum = index / 2});
}

static void an_empty_batch_does_nothing(void **state)
{
    (void)state;
    const symfft_axis axes[] = {
        {SYMFFT_RFFT, 8, 1, 0}, {SYMFFT_BATCH, 0, 8, 0}, {SYMFFT_DCT2, 8, 8, 0}};
    const symfft_mpi_block block = even_block((const size_t[]){8, 0, 8}, 0, 0, 0);
    symfft_mpi_plan *plan;
    assert_ok(symfft_mpi_plan_create(&plan, MPI_COMM_WORLD, SYMFFT_F64, axes, &block, NULL, NULL));
    assert_ok(symfft_mpi_forward_f64(plan, NULL, NULL));
    symfft_mpi_plan_destroy(plan);
}

/* The caller's two rows lie 2^31 + 8 floats apart, with no memory between them. The
 * DCT2 of n ones is 2n at frequency 0. */
static void offsets_may_pass_two_to_the_31(void **state)
{
    (void)state;
    const ptrdiff_t far = ((ptrdiff_t)1 << 31) + 8;
    const size_t n[] = {1, 2, (size_t)world_size()}, bytes = (size_t)(far + 1) * sizeof(float);
    float *x = mmap(NULL, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert_true(x != MAP_FAILED);
    assert_int_equal(mprotect(x, sizeof *x, PROT_READ | PROT_WRITE), 0);
    assert_int_equal(mprotect(x + far - 8, 9 * sizeof *x, PROT_READ | PROT_WRITE), 0);
    const symfft_axis axes[] = {
        {SYMFFT_BATCH, 1, 1, 0}, {SYMFFT_BATCH, 2, far, 0}, {SYMFFT_DCT2, n[2], 1, 0}};
    const symfft_mpi_block block = even_block(n, 1, 1, 0);
    symfft_mpi_plan *plan;
    assert_ok(symfft_mpi_plan_create(&plan, MPI_COMM_WORLD, SYMFFT_F32, axes, &block, NULL, NULL));
    x[0] = 1;
    x[far] = 3;
    assert_ok(symfft_mpi_forward_f32(plan, x, x));
    const double sum = world_rank() == 0 ? 2 * world_size() : 0;
    assert_near(x[0], sum, 1e-5);
    assert_near(x[far], 3 * sum, 1e-4);
    symfft_mpi_plan_destroy(plan);
    munmap(x, bytes);
}

static void eight_cubed_transforms(void **state)
{
    (void)state;
    struct random random = {8};
    for (int deal = 0; deal < DEAL_COUNT; deal++)
        check(&random, &(struct trial){.n = {8, 8, 8},
                                       .kinds = {SYMFFT_RFFT, SYMFFT_DCT2, SYMFFT_DST7},
                                       .deal = deal});
}

static void threads_inside_ranks_transform(void **state)
{
    (void)state;
    struct random random = {4};
    check(&random, &(struct trial){.n = {96, 80, 72},
                                   .kinds = {SYMFFT_RFFT, SYMFFT_DCT2, SYMFFT_DST4},
                                   .options.threads = 3});
}

int test_transforms(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_kinds_blocks_and_options_agree_with_serial),
        cmocka_unit_test(complex_and_r2c_axes_agree_with_serial),
        cmocka_unit_test(r2c_works_in_place_in_padded_rows),
        cmocka_unit_test(an_input_may_repeat_or_overlap),
        cmocka_unit_test(batch_axes_alone_redistribute),
        cmocka_unit_test(an_empty_batch_does_nothing),
        cmocka_unit_test(offsets_may_pass_two_to_the_31),
        cmocka_unit_test(eight_cubed_transforms),
        cmocka_unit_test(threads_inside_ranks_transform),
    };
    return cmocka_run_group_tests_name("transforms", tests, NULL, NULL);
}
