#include "algorithm/builder.h"

#include <stdlib.h>
#include <string.h>

#include "common/integers.h"
#include "dispatch/isa.h"

/* A step whose tables may still move: it has their byte offsets in place of pointers. */
struct draft {
    struct step step;
    size_t from, to, constants, roots;
    bool in_place; /* then `from` serves for both, and there is one table less in the cache */
    int32_t count; /* of its butterflies */
    int in_count;  /* of each one's rows in `from` */
};

struct memo {
    struct memo_key key;
    void *value;
};

struct pattern {
    size_t count;
    struct draft drafts[];
};

struct builder symfft_builder(symfft_isa isa, symfft_precision precision, int tile, int32_t pitch)
{
    return (struct builder){.kernels = symfft_kernels(isa, precision),
                            .element_size = element_size(precision),
                            .pitch = pitch,
                            .row_bytes = (size_t)tile * element_size(precision)};
}

/* ---- Memory ---------------------------------------------------------------------------------- */

static void *extend(struct builder *b, struct buffer *buffer, size_t bytes)
{
    void *added = b->failed ? NULL : buffer_extend(buffer, bytes);
    b->failed = !added;
    return added;
}

void *symfft_allocate(struct builder *b, int64_t count, size_t size)
{
    void *memory = b->failed ? NULL : calloc((size_t)greater(count, 1), size);
    b->failed = !memory;
    return memory;
}

void *symfft_add_table(struct builder *b, int64_t count, size_t size)
{
    void **table = extend(b, &b->tables, sizeof *table);
    if (!table)
        return NULL;
    const size_t bytes = round_up(greater((size_t)count * size, 1), CACHE_LINE);
    *table = aligned_alloc(CACHE_LINE, bytes);
    b->failed = !*table;
    b->table_bytes += bytes;
    return *table ? memset(*table, 0, bytes) : NULL;
}

void *symfft_recall(const struct builder *b, struct memo_key key)
{
    const struct memo *memos = b->memos.data;
    for (size_t i = 0; i < b->memos.size / sizeof *memos; i++) {
        const struct memo_key known = memos[i].key;
        if (known.kind == key.kind && known.variant == key.variant && known.length == key.length)
            return memos[i].value;
    }
    return NULL;
}

void *symfft_remember(struct builder *b, struct memo_key key, size_t bytes)
{
    struct memo *memo = extend(b, &b->memos, sizeof *memo);
    if (!memo)
        return NULL;
    *memo = (struct memo){key, symfft_allocate(b, 1, bytes)};
    return memo->value;
}

/* ---- Rows ------------------------------------------------------------------------------------ */

int64_t symfft_keep_rows(struct builder *b, int64_t count)
{
    b->rows += count;
    return b->rows - count;
}

int64_t symfft_borrow_rows(struct builder *b, int64_t count)
{
    b->temporaries += count;
    b->most_temporaries = greater(b->most_temporaries, b->temporaries);
    return -b->temporaries;
}

void symfft_place(struct builder *b, int64_t count, struct row in[], struct row out[])
{
    for (int64_t i = 0; i < count; i++) {
        if (in[i].space == UNPLACED)
            move_row(&in[i], out[i].space == SPACE_SCRATCH
                                 ? out[i]
                                 : scratch_row(b, symfft_keep_rows(b, 1)));
        if (out[i].space == UNPLACED)
            move_row(&out[i],
                     in[i].space == SPACE_SCRATCH ? in[i] : scratch_row(b, symfft_keep_rows(b, 1)));
    }
}

/* ---- Constants ------------------------------------------------------------------------------- */

static inline void append_reals(struct builder *b, struct buffer *buffer, const double values[],
                                int count)
{
    void *added = extend(b, buffer, (size_t)count * b->element_size);
    for (int i = 0; added && i < count; i++)
        store_real(b, added, i, values[i]);
}

/* `roots` has room for p + 1 reals, or is NULL if memory was short. */
static void *write_unrolled_roots(struct builder *b, int p, void *roots)
{
    const struct circle circle = circle_of((int64_t)4 * p);
    for (int j = 0; roots && j <= p; j++)
        store_real(b, roots, j, symfft_root_on(circle, j).re);
    return roots;
}

const void *symfft_add_roots(struct builder *b, int p)
{
    return write_unrolled_roots(b, p, symfft_add_table(b, p + 1, b->element_size));
}

static void append_general_roots(struct builder *b, int p)
{
    enum { HALF = GENERAL_BLOCK / 2 };
    struct root roots[MAX_GENERAL_RADIX];
    for (int j = 0; j < p; j++)
        roots[j] = root_of_unity(j, p);
    for (int first = 1; first <= p / 2; first += HALF) {
        for (int t = 1; t <= p / 2; t++) {
            double block[GENERAL_BLOCK];
            for (int i = 0; i < HALF; i++) {
                block[i] = roots[t * (first + i) % p].re;
                block[HALF + i] = roots[t * (first + i) % p].im;
            }
            append_reals(b, &b->roots, block, GENERAL_BLOCK);
        }
    }
}

/* @return the byte offset of struct step's `roots` for this radix. */
static size_t roots_of(struct builder *b, int radix)
{
    const struct memo_key key = {MEMO_ROOTS, 0, radix};
    size_t *offset = symfft_recall(b, key);
    if (offset)
        return *offset;
    offset = symfft_remember(b, key, sizeof *offset);
    if (!offset)
        return 0;
    *offset = b->roots.size;
    if (is_unrolled(radix))
        write_unrolled_roots(b, radix, extend(b, &b->roots, (size_t)(radix + 1) * b->element_size));
    else
        append_general_roots(b, radix);
    return *offset;
}

/* ---- Steps ----------------------------------------------------------------------------------- */

static size_t step_count(const struct builder *b) { return b->drafts.size / sizeof(struct draft); }
static struct draft *draft_at(const struct builder *b, size_t i)
{
    return (struct draft *)b->drafts.data + i;
}

/* The latest step if this butterfly is of its sort, else a new one. */
static struct draft *step_for(struct builder *b, const struct butterfly *butterfly)
{
    const enum space source = butterfly->in[0].space, target = butterfly->out[0].space;
    const ptrdiff_t stride = butterfly->stride * (ptrdiff_t)b->element_size;
    bool in_place = source == target && butterfly->in_count == butterfly->out_count;
    for (int i = 0; in_place && i < butterfly->in_count; i++)
        in_place = butterfly->in[i].offset == butterfly->out[i].offset;
    if (step_count(b) > b->sealed) {
        struct draft *last = draft_at(b, step_count(b) - 1);
        const struct step *step = &last->step;
        if (step->kernel == butterfly->kernel && step->radix == butterfly->radix &&
            step->source == source && step->target == target && step->stride == stride &&
            step->carry == butterfly->carry && last->in_place == in_place)
            return last;
    }
    const size_t roots = butterfly->has_roots ? roots_of(b, butterfly->radix) : 0;
    struct draft *draft = extend(b, &b->drafts, sizeof *draft);
    if (draft) {
        const struct step step = {.kernel = butterfly->kernel,
                                  .source = source,
                                  .target = target,
                                  .radix = (int16_t)butterfly->radix,
                                  .stride = stride,
                                  .blocks = 1,
                                  .carry = butterfly->carry};
        *draft = (struct draft){step,  b->from.size, b->to.size, b->constants.size,
                                roots, in_place,     0,          butterfly->in_count};
    }
    return draft;
}

static void append_offsets(struct builder *b, struct buffer *table, const struct row rows[],
                           int count)
{
    int32_t *offsets = extend(b, table, (size_t)count * sizeof *offsets);
    for (int i = 0; offsets && i < count; i++)
        offsets[i] = rows[i].offset;
}

/* A step keeps one copy of its constants for as long as all its butterflies agree on them. */
static void append_constants(struct builder *b, struct draft *draft, const double values[],
                             int count)
{
    const size_t bytes = (size_t)count * b->element_size;
    append_reals(b, &b->constants, values, count);
    if (b->failed || draft->step.advance || draft->count == 0)
        return;
    const char *first = (const char *)b->constants.data + draft->constants;
    draft->step.advance = memcmp(first, first + bytes, bytes) == 0 ? 0 : count;
    b->constants.size -= bytes;
    if (!draft->step.advance)
        return;
    char *copies = extend(b, &b->constants, (size_t)(draft->count - 1) * bytes);
    for (int32_t i = 0; copies && i < draft->count - 1; i++)
        memcpy(copies + i * bytes, copies - bytes, bytes);
    append_reals(b, &b->constants, values, count);
}

void symfft_emit(struct builder *b, const struct butterfly *butterfly)
{
    struct draft *draft = step_for(b, butterfly);
    if (!draft)
        return;
    append_offsets(b, &b->from, butterfly->in, butterfly->in_count);
    if (!draft->in_place)
        append_offsets(b, &b->to, butterfly->out, butterfly->out_count);
    append_constants(b, draft, butterfly->constants, butterfly->constant_count);
    draft->count++;
}

size_t symfft_mark(struct builder *b) { return b->sealed = step_count(b); }

static void reverse_steps(struct builder *b, size_t first, size_t end)
{
    for (; first + 1 < end; first++, end--) {
        const struct draft swapped = *draft_at(b, first);
        *draft_at(b, first) = *draft_at(b, end - 1);
        *draft_at(b, end - 1) = swapped;
    }
}

void symfft_hoist(struct builder *b, size_t earlier, size_t mark)
{
    const size_t end = symfft_mark(b);
    reverse_steps(b, earlier, mark);
    reverse_steps(b, mark, end);
    reverse_steps(b, earlier, end);
}

const struct pattern *symfft_cut_pattern(struct builder *b, struct memo_key key, size_t mark)
{
    const size_t count = step_count(b) - mark, bytes = count * sizeof(struct draft);
    struct pattern *pattern = symfft_remember(b, key, sizeof *pattern + bytes);
    if (pattern) {
        pattern->count = count;
        memcpy(pattern->drafts, draft_at(b, mark), bytes);
        b->drafts.size -= bytes;
    }
    symfft_mark(b);
    return pattern;
}

void symfft_stamp(struct builder *b, const struct pattern *pattern, int64_t first_row,
                  int64_t blocks, int64_t length)
{
    struct draft *drafts = pattern ? extend(b, &b->drafts, pattern->count * sizeof *drafts) : NULL;
    for (size_t i = 0; drafts && i < pattern->count; i++) {
        drafts[i] = pattern->drafts[i];
        drafts[i].step.origin += scratch_row(b, first_row).offset;
        if (blocks > 1) {
            drafts[i].step.block_stride = scratch_row(b, length).offset;
            drafts[i].step.blocks = (int32_t)blocks;
        }
    }
    symfft_mark(b);
}

/* ---- Programs -------------------------------------------------------------------------------- */

static size_t scratch_bytes(const struct builder *b, int64_t rows)
{
    return (size_t)round_up(rows * b->pitch * (int64_t)b->element_size, CACHE_LINE);
}

struct program symfft_end_program(struct builder *b)
{
    const size_t origin = scratch_bytes(b, b->most_temporaries);
    b->steps = b->steps ? b->steps : symfft_add_table(b, 1, sizeof(struct step *));
    const struct program program = {.steps = b->steps,
                                    .first = b->first_step,
                                    .count = symfft_mark(b) - b->first_step,
                                    .origin = origin,
                                    .extent = origin + scratch_bytes(b, b->rows),
                                    .lanes = b->kernels->lanes,
                                    .element_size = (int)b->element_size};
    b->first_step = step_count(b);
    b->rows = b->temporaries = b->most_temporaries = 0;
    return program;
}

static const void *at(const void *table, size_t offset)
{
    return table ? (const char *)table + offset : NULL;
}

bool symfft_builder_finish(struct builder *b, struct code *code)
{
    static const struct row PADDING[MAX_LISTED_ROWS] = {{0}};
    if (step_count(b) > 0) {
        append_offsets(b, &b->from, PADDING, MAX_LISTED_ROWS);
        append_offsets(b, &b->to, PADDING, MAX_LISTED_ROWS);
    }
    symfft_buffer_trim(&b->from);
    symfft_buffer_trim(&b->to);
    symfft_buffer_trim(&b->constants);
    *code = (struct code){symfft_allocate(b, (int64_t)step_count(b), sizeof(struct step)),
                          b->from.data,
                          b->to.data,
                          b->constants.data,
                          b->roots.data,
                          b->tables,
                          step_count(b) * sizeof(struct step) + b->from.capacity + b->to.capacity +
                              b->constants.capacity + b->roots.capacity + b->tables.capacity +
                              b->table_bytes};
    for (size_t i = 0; code->steps && i < step_count(b); i++) {
        const struct draft *draft = draft_at(b, i);
        struct step *step = &code->steps[i];
        *step = draft->step;
        step->from = at(code->from, draft->from);
        step->end = at(step->from, (size_t)draft->count * draft->in_count * sizeof *step->from);
        step->to = draft->in_place ? step->from : at(code->to, draft->to);
        step->constants = at(code->constants, draft->constants);
        step->roots = at(code->roots, draft->roots);
    }
    if (b->steps)
        *b->steps = code->steps;
    const struct memo *memos = b->memos.data;
    for (size_t i = 0; i < b->memos.size / sizeof *memos; i++)
        free(memos[i].value);
    free(b->memos.data);
    free(b->drafts.data);
    return !b->failed;
}
