#include "algorithm/sequence/strips.h"

struct strips symfft_strips(const struct script *script, int64_t lanes, int64_t width, int64_t tail,
                            int64_t reals)
{
    return (struct strips){width, greater(1, divide_up(lanes - tail, width)), width,
                           .is_far = (size_t)reals * element_size(script->precision) >=
                                     LONG_SEQUENCE_BYTES};
}

struct place symfft_own_tiles(struct script *script, size_t bytes, ptrdiff_t blocks)
{
    const int threads = (int)greater(1, lesser(script->team, blocks));
    script->busy = greater(script->busy, threads);
    return symfft_script_scratch(script, (size_t)threads * bytes);
}

const void *symfft_add_twiddles(struct builder *b, int64_t width, int64_t indices, bool lanes_first,
                                twiddle_function *twiddle, const void *context)
{
    const int64_t each = b->kernels->lanes, vectors = divide_up(width, each);
    void *table = symfft_add_table(b, 2 * each * vectors * indices, b->element_size);
    for (int64_t index = 0; table && index < indices; index++)
        for (int64_t v = 0; v < vectors; v++) {
            const int64_t first =
                2 * each * (lanes_first ? index * vectors + v : v * indices + index);
            for (int64_t lane = 0; lane < lesser(each, width - v * each); lane++)
                store_complex(b, table, first + lane, each,
                              twiddle(context, v * each + lane, index));
        }
    return table;
}
