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
                           const struct choice *choice, struct row *rows[2])
{
    if (transform->kind == SYMFFT_RFFT) {
        const struct hermitian fft = {transform->n, 0, choice->factors,
                                      symfft_keep_rows(b, transform->n)};
        const enum side slots = spectral_side(transform);
        symfft_emit_periodic(b, transform->direction, fft, rows[slots == SIDE_IN], rows[slots]);
    } else if (choice->path == SYMFFT_PATH_PREPOST) {
        symfft_emit_prepost(b, input_symmetry(transform), choice->factors, rows[SIDE_IN],
                            rows[SIDE_OUT]);
    } else {
        symfft_emit_compact(b, input_symmetry(transform), choice->factors, rows[SIDE_IN],
                            rows[SIDE_OUT]);
    }
}

/* The program has placed the rows where they suit it, and staging takes the values there. */
static void bind_staging(struct builder *b, const struct transform *transform, enum side side,
                         const struct row rows[], const struct walk *walk, struct tiled *tiled)
{
    const bool reversed = transform->stride[side] < 0;
    const int64_t n = transform->n, components = walk->components;
    int32_t *table = symfft_add_table(b, n * components, sizeof *table);
    for (int64_t j = 0; table && j < n; j++) {
        const int64_t index = stored_index(transform, side, j),
                      place = reversed ? n - 1 - index : index;
        for (int32_t i = 0; i < components; i++)
            table[walk->interleaved ? place * components + i : i * n + place] =
                rows[j].offset + i * b->kernels->lanes;
    }
    tiled->staging[side] =
        (struct staging){table, n * components, components > 1 ? 1 : labs(transform->stride[side]),
                         walk->lanes.stride[side], components};
    tiled->origin[side] = reversed ? (transform->n - 1) * transform->stride[side] : 0;
}

void symfft_build_tiled(struct builder *b, const struct transform *transform,
                        const struct choice *choice, const struct walk *walk, const bool direct[2],
                        struct tiled *tiled)
{
    static const enum space SPACES[] = {[SIDE_IN] = SPACE_INPUT, [SIDE_OUT] = SPACE_OUTPUT};
    *tiled = (struct tiled){0};
    struct row *all = symfft_allocate(b, 2 * transform->n, sizeof *all);
    if (!all)
        return;
    struct row *rows[] = {all, all + transform->n};
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++) {
        for (int64_t j = 0; j < transform->n; j++) {
            const int64_t offset = stored_index(transform, side, j) * transform->stride[side];
            rows[side][j] =
                direct[side] ? (struct row){(int32_t)offset, SPACES[side], 1} : unplaced_row();
        }
    }
    apply_gains(transform, rows);
    emit_transform(b, transform, choice, rows);
    tiled->program = symfft_end_program(b);
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++) {
        if (!direct[side])
            bind_staging(b, transform, side, rows[side], walk, tiled);
    }
    free(all);
}
