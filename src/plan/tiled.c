#include "plan/tiled.h"

#include <stdlib.h>

#include "plan/tree/tree.h"

static void apply_gains(const struct line *line, struct row *rows[2])
{
    const int64_t last = line->n - 1;
    enum side scaled = SIDE_OUT;
    if (line->kind == SYMFFT_RFFT) {
        const enum side side = spectral_side(line);
        scaled = side == SIDE_IN ? SIDE_OUT : SIDE_IN;
        rows[side][0].gain = line->end_gain[side];
        if (line->n % 2 == 0)
            rows[side][line->n / 2].gain = line->end_gain[side];
    } else {
        const struct symmetry sides[] = {input_symmetry(line), dual(input_symmetry(line))};
        for (int side = 0; side < 2; side++) {
            if (position_at(sides[side], 0) == 0)
                rows[side][0].gain = line->end_gain[side];
            if (position_at(sides[side], last) == sides[side].period)
                rows[side][last].gain = line->end_gain[side];
        }
    }
    for (int64_t j = 0; j <= last; j++)
        rows[scaled][j].gain *= line->gain;
}

static void emit_line(struct builder *b, const struct line *line, const struct choice *choice,
                      struct row *rows[2])
{
    if (line->kind == SYMFFT_RFFT) {
        const struct hermitian fft = {line->n, 0, choice->factors, symfft_keep_rows(b, line->n)};
        const enum side slots = spectral_side(line);
        symfft_emit_periodic(b, line->direction, fft, rows[slots == SIDE_IN], rows[slots]);
    } else if (choice->path == SYMFFT_PATH_PREPOST) {
        symfft_emit_prepost(b, input_symmetry(line), choice->factors, rows[SIDE_IN],
                            rows[SIDE_OUT]);
    } else {
        symfft_emit_compact(b, input_symmetry(line), choice->factors, rows[SIDE_IN],
                            rows[SIDE_OUT]);
    }
}

/* The program has placed the rows where they suit it, and staging takes the values there. */
static void bind_staging(struct builder *b, const struct line *line, enum side side,
                         const struct row rows[], ptrdiff_t lane_stride, struct tiled *tiled)
{
    const bool reversed = line->stride[side] < 0;
    int32_t *table = symfft_add_table(b, line->n, sizeof *table);
    for (int64_t j = 0; table && j < line->n; j++) {
        const int64_t index = stored_index(line, side, j);
        table[reversed ? line->n - 1 - index : index] = rows[j].offset;
    }
    tiled->staging[side] = (struct staging){table, line->n, labs(line->stride[side]), lane_stride};
    tiled->origin[side] = reversed ? (line->n - 1) * line->stride[side] : 0;
}

void symfft_build_tiled(struct builder *b, const struct line *line, const struct choice *choice,
                        const ptrdiff_t lane_stride[2], const bool direct[2], struct tiled *tiled)
{
    static const enum space SPACES[] = {[SIDE_IN] = SPACE_INPUT, [SIDE_OUT] = SPACE_OUTPUT};
    *tiled = (struct tiled){0};
    struct row *all = symfft_allocate(b, 2 * line->n, sizeof *all);
    if (!all)
        return;
    struct row *rows[] = {all, all + line->n};
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++) {
        for (int64_t j = 0; j < line->n; j++) {
            const int64_t offset = stored_index(line, side, j) * line->stride[side];
            rows[side][j] =
                direct[side] ? (struct row){(int32_t)offset, SPACES[side], 1} : unplaced_row();
        }
    }
    apply_gains(line, rows);
    emit_line(b, line, choice, rows);
    tiled->program = symfft_end_program(b);
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++) {
        if (!direct[side])
            bind_staging(b, line, side, rows[side], lane_stride[side], tiled);
    }
    free(all);
}
