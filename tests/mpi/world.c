#define _POSIX_C_SOURCE 200809L
#include "world.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_RANKS = 64 };

int world_rank(void)
{
    int rank;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    return rank;
}

int world_size(void)
{
    int size;
    MPI_Comm_size(MPI_COMM_WORLD, &size);
    return size;
}

void world_begin(int *argc, char ***argv, int level)
{
    int provided;
    setenv("CMOCKA_TEST_ABORT", "1", 1);
    MPI_Init_thread(argc, argv, level, &provided);
    assert_true(world_size() <= MAX_RANKS);
    if (world_rank() != 0)
        assert_non_null(freopen("/dev/null", "w", stdout));
}

symfft_mpi_block even_block(const size_t n[3], int parts0, int parts1, int parts2)
{
    symfft_mpi_block block;
    assert_ok(symfft_mpi_decompose(MPI_COMM_WORLD, n, (int[]){parts0, parts1, parts2}, &block));
    return block;
}

/* Cut an axis of `block` into `parts` of random sizes, some of them 0, and keep one. */
static void keep_part(struct random *random, symfft_mpi_block *block, size_t axis, size_t parts,
                      size_t part)
{
    size_t sums[MAX_RANKS + 1] = {0};
    for (size_t i = 0; i < parts; i++)
        sums[i + 1] = sums[i] + random_below(random, 5) + (i == parts / 2);
    assert_true(sums[parts] > 0);
    const size_t n = block->count[axis], start = n * sums[part] / sums[parts];
    block->start[axis] += start;
    block->count[axis] = n * sums[part + 1] / sums[parts] - start;
}

/* `random` is a copy, as the ranks draw different amounts from it. */
static void bisect(struct random random, symfft_mpi_block *block, size_t rank, size_t ranks)
{
    while (ranks > 1) {
        const size_t half = ranks / 2, upper = rank >= half;
        keep_part(&random, block, random_below(&random, 3), 2, upper);
        random.state += upper;
        rank -= upper * half;
        ranks = upper ? ranks - half : half;
    }
}

symfft_mpi_block deal_block(struct random *random, enum deal deal, const size_t n[3])
{
    symfft_mpi_block block = {{0}, {n[0], n[1], n[2]}};
    const size_t ranks = (size_t)world_size(), axis = random_below(random, 3);
    const size_t rank = ((size_t)world_rank() + random_below(random, ranks)) % ranks;
    if (deal == DEAL_PROPOSED)
        return even_block(n, 0, 0, 0);
    if (deal == DEAL_IRREGULAR) {
        bisect((struct random){random_bits(random)}, &block, rank, ranks);
        return block;
    }
    size_t rows = 1;
    for (size_t tried = 2, most = 2 + random_below(random, 2); tried <= most; tried++)
        if (deal == DEAL_PENCILS && ranks % tried == 0)
            rows = tried;
    keep_part(random, &block, axis, rows, rank % rows);
    keep_part(random, &block, (axis + 1 + random_below(random, 2)) % 3, ranks / rows, rank / rows);
    return block;
}

static size_t points(const symfft_mpi_block *block)
{
    return block->count[0] * block->count[1] * block->count[2];
}

static ptrdiff_t bytes_of(const struct field *field)
{
    return field->precision == SYMFFT_F32 ? sizeof(float) : sizeof(double);
}

static double get(const struct field *field, const void *base, ptrdiff_t index)
{
    return field->precision == SYMFFT_F32 ? ((const float *)base)[index]
                                          : ((const double *)base)[index];
}

static void set(const struct field *field, void *base, ptrdiff_t index, double value)
{
    if (field->precision == SYMFFT_F32)
        ((float *)base)[index] = (float)value;
    else
        ((double *)base)[index] = value;
}

static struct field allocate(struct field field, ptrdiff_t offset)
{
    field.memory = malloc(field.size * (size_t)bytes_of(&field));
    assert_non_null(field.memory);
    for (size_t i = 0; i < field.size; i++)
        set(&field, field.memory, (ptrdiff_t)i, NAN);
    field.first = points(&field.block) ? (char *)field.memory + offset * bytes_of(&field) : NULL;
    return field;
}

/* Bit a of `reversed` makes the stride of axis a negative. */
static struct field lay_out(symfft_precision precision, symfft_mpi_block block, const int order[3],
                            size_t reversed)
{
    struct field field = {.precision = precision, .block = block, .size = 1, .parts = 1};
    ptrdiff_t offset = 0;
    for (int i = 0; i < 3; i++) {
        const int axis = order[i];
        const bool down = reversed >> axis & 1;
        field.stride[axis] = down ? -(ptrdiff_t)field.size : (ptrdiff_t)field.size;
        offset += (ptrdiff_t)(field.size * (down ? block.count[axis] : 1));
        field.size *= block.count[axis] + 2;
    }
    return allocate(field, offset);
}

struct field field_create(symfft_precision precision, symfft_mpi_block block)
{
    return lay_out(precision, block, (const int[]){0, 1, 2}, 0);
}

struct field field_create_random(struct random *random, symfft_precision precision,
                                 symfft_mpi_block block)
{
    static const int ORDERS[][3] = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2},
                                    {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    struct random own = {random_bits(random)};
    const bool wild = random_below(random, 4) == 0;
    own.state += wild ? (uint64_t)world_rank() : 0;
    const int *order = ORDERS[random_below(&own, COUNT(ORDERS))];
    return lay_out(precision, block, order, wild ? random_below(&own, 8) : 0);
}

struct field field_create_like(const struct field *field)
{
    const ptrdiff_t bytes = field->first ? (char *)field->first - (char *)field->memory : 0;
    return allocate(*field, bytes / bytes_of(field));
}

struct field field_make_complex(struct field real)
{
    const ptrdiff_t bytes = real.first ? (char *)real.first - (char *)real.memory : 0;
    free(real.memory);
    real.size *= real.parts = 2;
    return allocate(real, 2 * bytes / bytes_of(&real));
}

void field_destroy(struct field *field) { free(field->memory); }

double *whole_create(struct random *random, size_t count)
{
    double *whole = calloc(count + 1, sizeof *whole);
    assert_non_null(whole);
    for (size_t i = 0; i < count; i++)
        whole[i] = (float)random_real(random);
    return whole;
}

/* Where the block's real number `real` lies in the field. Sets its index in the whole grid. */
static ptrdiff_t locate(const struct field *field, const size_t n[3], size_t real, size_t *global)
{
    size_t point = real / field->parts;
    ptrdiff_t local = (ptrdiff_t)(*global = real % field->parts);
    for (size_t axis = 0, stride = field->parts; axis < 3; stride *= n[axis++]) {
        const size_t index = point % field->block.count[axis];
        point /= field->block.count[axis];
        local += (ptrdiff_t)(index * field->parts) * field->stride[axis];
        *global += (field->block.start[axis] + index) * stride;
    }
    return local;
}

void field_load(struct field *field, const size_t n[3], const double whole[])
{
    for (size_t real = 0, global; real < field->parts * points(&field->block); real++) {
        const ptrdiff_t local = locate(field, n, real, &global);
        set(field, field->first, local, whole[global]);
    }
}

void field_divide(struct field *field, double divisor)
{
    for (ptrdiff_t i = 0; i < (ptrdiff_t)field->size; i++)
        set(field, field->memory, i, get(field, field->memory, i) / divisor);
}

double field_error(const struct field *field, const size_t n[3], const double whole[])
{
    size_t numbers = 0;
    for (size_t i = 0; i < field->size; i++)
        numbers += !isnan(get(field, field->memory, (ptrdiff_t)i));
    assert_int_equal(numbers, field->parts * points(&field->block));

    double squares[2] = {0, 0};
    for (size_t real = 0, global; real < field->parts * points(&field->block); real++) {
        const ptrdiff_t local = locate(field, n, real, &global);
        squares[0] += pow(get(field, field->first, local) - whole[global], 2);
        squares[1] += pow(whole[global], 2);
    }
    MPI_Allreduce(MPI_IN_PLACE, squares, 2, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    return sqrt(squares[1] == 0 ? squares[0] : squares[0] / squares[1]);
}

int count_lines(const char *text, const char *prefix)
{
    int count = 0;
    for (; (text = strstr(text, prefix)); text++)
        count++;
    return count;
}
