#include "plan/tiled.h"

#include <stdlib.h>

#include "algorithm/emit.h"

/* Only the samples of an RFFT can take a gain. */
static void apply_gains(const struct transform *transform, struct row *rows[2])
{
    const int64_t n = transform->n, ends[] = {0, n / 2, n - 1};
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++) {
        for (int i = 0; i < 3; i++)
            rows[side][ends[i]].gain = symfft_end_gain(transform, side, ends[i]);
    }
    const bool analysis = transform->kind == SYMFFT_RFFT && transform->direction == FORWARD;
    for (int64_t j = 0; j < n; j++)
        rows[analysis ? SIDE_IN : SIDE_OUT][j].gain *= transform->gain;
}

static void emit_transform(struct builder *b, const struct transform *transform,
                           const struct choice *choice, struct row *rows[2],
                           const struct row spectrum[])
{
    if (transform->kind == SYMFFT_RFFT) {
        const struct hermitian fft = {transform->n, 0, choice->factors,
                                      symfft_keep_rows(b, transform->n)};
        const enum side slots = spectral_side(transform);
        symfft_emit_complex(b, transform->direction, fft, rows[slots == SIDE_IN], rows[slots],
                            spectrum);
    } else if (choice->path == SYMFFT_PATH_PREPOST) {
        symfft_emit_prepost(b, input_symmetry(transform), choice->factors, rows[SIDE_IN],
                            rows[SIDE_OUT]);
    } else {
        symfft_emit_compact(b, input_symmetry(transform), choice->factors, rows[SIDE_IN],
                            rows[SIDE_OUT]);
    }
}

static bool is_complex(const struct transform *transform, enum side side)
{
    return transform->is_complex && side == spectral_side(transform);
}

/* One side of the array, in reals: each of its `count` entries has one or two `parts`. */
struct entries {
    int64_t count, parts, stride;
};

static struct entries entries_of(const struct transform *transform, enum side side)
{
    return is_complex(transform, side)
               ? (struct entries){transform->n / 2 + 1, 2, transform->pair_stride}
               : (struct entries){transform->n, 1, transform->stride[side]};
}

/* The program has placed the rows where they suit it, and staging takes the values there. `rows` has
 * those of each entry, part by part. Unless the entries follow one another, each part has a table. */
static void bind_staging(struct builder *b, struct entries array, enum side side,
                         const struct row rows[], const struct walk *walk, struct tiled *tiled)
{
    const int64_t n = array.count, components = walk->components, values = n * components;
    const bool reversed = array.stride < 0;
    const bool one_run = components > 1 || labs(array.stride) == array.parts;
    int32_t *table = symfft_add_table(b, values * array.parts, sizeof *table);
    for (int64_t j = 0; table && j < n; j++) {
        const int64_t place = reversed ? n - 1 - j : j;
        for (int32_t i = 0; i < components; i++) {
            const int64_t at = walk->interleaved ? place * components + i : i * n + place;
            for (int64_t part = 0; part < array.parts; part++)
                table[one_run ? at * array.parts + part : part * values + at] =
                    rows[j * array.parts + part].offset + i * b->kernels->lanes;
        }
    }
    tiled->staging[side] = (struct staging){table, one_run ? values * array.parts : values,
                                            one_run ? 1 : labs(array.stride),
                                            walk->lanes.stride[side] * array.parts, components};
    if (table && !one_run && array.parts == 2) {
        tiled->imaginary[side] = tiled->staging[side];
        tiled->imaginary[side].rows += values;
    }
    tiled->origin[side] = reversed ? (n - 1) * array.stride : 0;
}

/* From natural order to the array's. The ends of a complex spectrum take a spare row as their
 * imaginary parts. */
static void order_as_stored(struct builder *b, const struct transform *transform, enum side side,
                            const struct row natural[], struct row stored[])
{
    const int64_t n = transform->n;
    if (!is_complex(transform, side)) {
        for (int64_t j = 0; j < n; j++)
            stored[stored_index(transform, side, j)] = natural[j];
        return;
    }
    const struct row zero = scratch_row(b, symfft_keep_rows(b, 1));
    if (side == SIDE_OUT)
        symfft_emit_clear(b, zero);
    for (int64_t k = 0; 2 * k <= n; k++) {
        stored[2 * k] = natural[k];
        stored[2 * k + 1] = is_end(n, 2 * k) ? zero : natural[n - k];
    }
}

static struct row array_row(enum side side, int64_t offset)
{
    return (struct row){(int32_t)offset, side == SIDE_IN ? SPACE_INPUT : SPACE_OUTPUT, 1};
}

void symfft_build_tiled(struct builder *b, const struct transform *transform,
                        const struct choice *choice, const struct walk *walk, const bool direct[2],
                        struct tiled *tiled)
{
    const int64_t n = transform->n, lanes = b->kernels->lanes;
    const enum side spectral = spectral_side(transform);
    *tiled = (struct tiled){0};
    struct row *all = symfft_allocate(b, 3 * n + 2, sizeof *all);
    if (!all)
        return;
    struct row *rows[] = {all, all + n}, *stored = all + 2 * n;
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++) {
        const bool placed = direct[side] && !is_complex(transform, side);
        for (int64_t j = 0; j < n; j++) {
            const int64_t offset = stored_index(transform, side, j) * transform->stride[side];
            rows[side][j] = placed ? array_row(side, offset) : unplaced_row();
        }
    }
    const bool complex_rows = transform->is_complex && direct[spectral];
    for (int64_t i = 0; complex_rows && i < n / 2 * 2 + 2; i++)
        stored[i] = array_row(spectral, i / 2 * transform->pair_stride + i % 2 * lanes);
    apply_gains(transform, rows);
    emit_transform(b, transform, choice, rows, complex_rows ? stored : NULL);
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++) {
        const struct entries array = entries_of(transform, side);
        const int64_t step = walk->components > 1 ? walk->lanes.stride[side] : lanes;
        if (direct[side]) {
            tiled->gap[side] = step * array.parts - lanes;
        } else {
            order_as_stored(b, transform, side, rows[side], stored);
            bind_staging(b, array, side, stored, walk, tiled);
        }
    }
    tiled->program = symfft_end_program(b);
    free(all);
}
