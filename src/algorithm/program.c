#include "algorithm/program.h"

#include <stdlib.h>

/* There is no tail code: a step takes the whole vectors, and then a last one that overlaps them in
 * the caller's array. With 4 lanes and a width of 10,
 *
 *     vector               1st    2nd    3rd
 *     caller's columns     0-3    4-7    6-9      back by 2, to end with the row
 *     scratch columns      0-3    4-7    8-11     so sequences 6 and 7 are there twice
 *
 * Both copies meet the same instructions, and the last step stores the same bits twice. */
static __attribute__((noinline)) void run_ragged(const struct step *step, const struct step *end,
                                                 const struct program *program,
                                                 const struct tile *tile)
{
    struct tile whole = *tile, last = {.width = program->lanes};
    whole.width &= -program->lanes;
    for (enum space space = 0; space < SPACE_COUNT; space++) {
        const ptrdiff_t column = space == SPACE_SCRATCH ? whole.width : tile->width - last.width;
        whole.lookahead[space] = lesser(whole.lookahead[space], whole.width);
        if (tile->base[space])
            last.base[space] = (char *)tile->base[space] +
                               (tile->gap[space] ? 2 : 1) * column * program->element_size;
    }
    for (; step < end; step++) {
        const bool in_scratch = step->source == SPACE_SCRATCH && step->target == SPACE_SCRATCH;
        step->kernel->wide(step, in_scratch ? tile : &whole);
        if (!in_scratch)
            step->kernel->narrow(step, &last);
    }
}

void symfft_run_program(const struct program *program, const struct tile *tile)
{
    const struct step *step = *program->steps + program->first, *end = step + program->count;
    if (tile->width <= program->lanes) {
        for (; step < end; step++)
            step->kernel->narrow(step, tile);
    } else if ((tile->width & (program->lanes - 1)) == 0) {
        for (; step < end; step++)
            step->kernel->wide(step, tile);
    } else {
        run_ragged(step, end, program, tile);
    }
}

void symfft_code_free(struct code *code)
{
    free(code->steps);
    free(code->from);
    free(code->to);
    free(code->constants);
    free(code->roots);
    void **tables = code->tables.data;
    for (size_t i = 0; i < code->tables.size / sizeof *tables; i++)
        free(tables[i]);
    free(tables);
}
