#include "plan/sequence.h"

#include <string.h>

#include "algorithm/sequence/chirp.h"
#include "algorithm/sequence/complex_split.h"
#include "algorithm/sequence/copier.h"
#include "algorithm/sequence/matrix.h"
#include "algorithm/sequence/registers.h"
#include "cost/model.h"

/* ---- The split path -------------------------------------------------------------------------- */

static void add_path(struct script *script, const struct choice *choice,
                     const struct placed_transform both[2]);

/* The portable model chooses for row zero or column zero, so that its bits follow from the whole's. */
static void add_part(struct script *script, symfft_isa isa, const struct placed_transform both[2])
{
    const struct transform *part = &both->transform;
    const struct problem problem = {part->kind, (size_t)part->n, 1, script->precision,
                                    .layout = LAYOUT_TRANSFORM};
    struct choice choice = {.isa = isa};
    if (part->n == 0)
        return;
    if (symfft_choose_for_part(&problem, &choice))
        add_path(script, &choice, both);
    else
        script->failed = true;
}

/* Where the outer pass is first, so is row zero. Its calls move before those from `first` on. */
static void move_to_front(struct script *script, enum direction direction, size_t first,
                          size_t row_zero)
{
    struct kernel_call *calls = script->calls[direction].data;
    for (size_t i = row_zero; !script->failed && i < script_length(script, direction); i++) {
        const struct kernel_call moved = calls[i];
        memmove(calls + first + i - row_zero + 1, calls + first + i - row_zero,
                (row_zero - first) * sizeof *calls);
        calls[first + i - row_zero] = moved;
    }
}

static void add_split(struct copier *c, const struct split *split,
                      const struct placed_transform both[2])
{
    struct script *script = c->script;
    const struct split_shape *shape = &split->shape;
    const bool has_column_zero = shape->form == OUTER_UNSHIFTED;
    struct placed_transform columns_zero[2], rows_zero[2];
    size_t first[2], row_zero[2];
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        columns_zero[d] = symfft_split_column_zero(script, split, &both[d]);
        rows_zero[d] = symfft_split_row_zero(script, split, &both[d]);
        if (has_column_zero && shape->node.odd && shape->m % 2 == 0) /* a sine is zero at f = m/2 */
            symfft_clear_vector(c, d, beyond(script, split->column_zero, shape->count - 1));
        if (!symfft_outer_is_last(shape, &both[d].transform) && shape->width % c->b.kernels->lanes)
            symfft_clear_vector(
                c, d, beyond(script, split->row_zero, shape->width & -c->b.kernels->lanes));
    }
    add_part(script, split->isa, columns_zero);
    for (enum direction d = FORWARD; d <= BACKWARD; d++)
        first[d] = script_length(script, d);
    symfft_script_split(script, split, both);
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        if (has_column_zero && !shape->node.odd)
            symfft_call_copy(c, d,
                             &(struct copy){{1, 1, 1, {1, 1}},
                                            columns_zero[d].sides[SIDE_OUT],
                                            rows_zero[d].sides[SIDE_IN],
                                            false});
        row_zero[d] = script_length(script, d);
    }
    add_part(script, split->isa, rows_zero);
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        if (!symfft_outer_is_last(shape, &both[d].transform))
            move_to_front(script, d, first[d], row_zero[d]);
    }
}

/* ---- Any path -------------------------------------------------------------------------------- */

/* Zero off the split path. */
static struct split_shape shape_of(const struct script *script, const struct choice *choice,
                                   const struct transform *transform)
{
    return choice->path == SYMFFT_PATH_SPLIT
               ? symfft_split_shape(choice->isa, script->precision, transform->kind,
                                    (size_t)transform->n, choice->factors)
               : (struct split_shape){.registers = 0};
}

static void add_path(struct script *script, const struct choice *choice,
                     const struct placed_transform both[2])
{
    struct copier c = symfft_copier(script, choice->isa);
    struct placed_transform inner[] = {both[FORWARD], both[BACKWARD]};
    struct split_shape shape = shape_of(script, choice, &both->transform);
    const bool splits = choice->path == SYMFFT_PATH_SPLIT;
    shape = script->group > 1 ? shape : ungrouped(shape);
    for (enum direction d = FORWARD; d <= BACKWARD; d++)
        symfft_plan_copies(&c, choice->path, splits ? &shape : NULL, &inner[d]);
    symfft_call_copies(&c, SIDE_IN);
    if (shape.registers) {
        symfft_script_registers(script, choice->isa, inner);
    } else if (splits) {
        const struct split split = symfft_split(script, choice->isa, shape, choice->tile);
        add_split(&c, &split, inner);
    } else {
        (choice->path == SYMFFT_PATH_MATRIX ? symfft_script_matrix
                                            : symfft_script_chirp)(script, choice->isa, inner);
    }
    symfft_call_copies(&c, SIDE_OUT);
    symfft_script_keep(script, &c.b);
}

static void add_complex(struct script *script, const struct choice *choice,
                        const struct placed_transform both[2])
{
    if (shape_of(script, choice, &both->transform).registers)
        symfft_script_registers(script, choice->isa, both);
    else if (choice->path == SYMFFT_PATH_SPLIT)
        symfft_script_complex_split(
            script, choice->isa,
            symfft_complex_shape(choice->isa, script->precision, choice->factors), choice->tile,
            both);
    else
        (choice->path == SYMFFT_PATH_MATRIX ? symfft_script_matrix
                                            : symfft_script_chirp)(script, choice->isa, both);
}

/* A half spectrum is in FFTPACK's order from its second real on, but for its two real ends. */
static void add_r2c(struct copier *c, const struct choice *choice, struct placed_transform both[2])
{
    const struct transform *forward = &both[FORWARD].transform;
    const struct place spectrum = both[FORWARD].sides[SIDE_OUT];
    const ptrdiff_t last = forward->n % 2 ? 1 : forward->n / 2 * forward->pair_stride + 1;
    both[FORWARD].sides[SIDE_OUT] = beyond(c->script, spectrum, 1);
    both[BACKWARD].sides[SIDE_IN] = beyond(c->script, both[BACKWARD].sides[SIDE_IN], 1);
    add_path(c->script, choice, both);
    symfft_script_call(c->script, &c->b, FORWARD,
                       (struct kernel_call){c->kernels->complete_ends, &last, spectrum, spectrum},
                       sizeof last);
}

void symfft_script_sequence(struct script *script, const struct choice *choice,
                            const struct shape shapes[2], const struct transform transforms[2])
{
    struct copier c = symfft_copier(script, choice->isa);
    struct placed_transform both[2];
    const struct split_shape shape = shape_of(script, choice, transforms);
    const bool in_registers = shape.registers > 0;
    const bool gathers = choice->path == SYMFFT_PATH_SPLIT && shape.p < c.b.kernels->lanes;
    const bool takes_strides[] = {[SIDE_IN] = transforms->is_r2c ? !in_registers : gathers,
                                  [SIDE_OUT] = transforms->is_r2c && !in_registers};
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        both[d] = (struct placed_transform){transforms[d], {start_of(SIDE_IN), start_of(SIDE_OUT)}};
        for (enum side side = SIDE_IN; side <= SIDE_OUT; side++)
            symfft_plan_complex_copy(&c, shapes[d].elements[side], side, takes_strides[side],
                                     &both[d]);
    }
    symfft_call_copies(&c, SIDE_IN);
    if (transforms->kind == SYMFFT_C2C)
        add_complex(script, choice, both);
    else if (transforms->is_r2c && !in_registers)
        add_r2c(&c, choice, both);
    else
        add_path(script, choice, both);
    symfft_call_copies(&c, SIDE_OUT);
    symfft_script_keep(script, &c.b);
}
