#include "algorithm/script.h"

#include <stdlib.h>
#include <string.h>

struct place symfft_script_scratch(struct script *script, size_t bytes)
{
    const struct place place = {SPACE_SCRATCH, (ptrdiff_t)script->scratch_bytes};
    script->scratch_bytes += round_up(bytes, CACHE_LINE);
    return place;
}

void symfft_script_call(struct script *script, struct builder *b, enum direction direction,
                        struct kernel_call call, size_t size)
{
    void *how = symfft_add_table(b, 1, size);
    struct kernel_call *added =
        how ? buffer_extend(&script->calls[direction], sizeof *added) : NULL;
    if (added)
        *added = (struct kernel_call){call.run, size ? memcpy(how, call.how, size) : how, call.from,
                                      call.to};
    script->failed |= !added;
}

void symfft_script_keep(struct script *script, struct builder *b)
{
    struct code code;
    const bool built = symfft_builder_finish(b, &code);
    struct code *kept = buffer_extend(&script->codes, sizeof code);
    if (kept)
        *kept = code;
    else
        symfft_code_free(&code);
    script->failed |= !built || !kept;
}

size_t symfft_script_bytes(const struct script *script)
{
    const struct code *codes = script->codes.data;
    size_t bytes =
        script->calls[FORWARD].capacity + script->calls[BACKWARD].capacity + script->codes.capacity;
    for (size_t i = 0; i < script->codes.size / sizeof *codes; i++)
        bytes += codes[i].bytes;
    return bytes;
}

void symfft_script_free(struct script *script)
{
    struct code *codes = script->codes.data;
    for (size_t i = 0; i < script->codes.size / sizeof *codes; i++)
        symfft_code_free(&codes[i]);
    free(codes);
    free(script->calls[FORWARD].data);
    free(script->calls[BACKWARD].data);
}
