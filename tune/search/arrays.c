#include "search/arrays.h"

#include <stdlib.h>
#include <string.h>

#include "kernels/kernel.h"
#include "plan/check.h"

/* More copies than this would come from memory just the same. */
enum { MOST_COPIED_BYTES = 256 << 20 };

struct footprint footprint_of(const struct job *job, enum direction direction)
{
    const int r2c_axis = direction == FORWARD ? -1 : symfft_r2c_axis(job->rank, job->axes);
    const ptrdiff_t size = (ptrdiff_t)element_size(job->precision) * job_parts(job, direction);
    struct footprint print = {.run = size, .span = size};
    for (int i = 0; i < job->rank; i++) {
        const symfft_axis *axis = &job->axes[i];
        const ptrdiff_t n = (ptrdiff_t)(i == r2c_axis ? axis->n / 2 + 1 : axis->n);
        if (n < 2)
            continue;
        const ptrdiff_t step = size * (direction == FORWARD ? axis->stride : spectral_stride(axis));
        print.first += lesser(0, (n - 1) * step);
        print.span += (n - 1) * labs(step);
        int place = print.count++;
        for (; place > 0 && print.loops[place - 1].step > labs(step); place--)
            print.loops[place] = print.loops[place - 1];
        print.loops[place].n = n;
        print.loops[place].step = labs(step);
    }
    while (print.count > 0 && print.loops->step < print.run + CACHE_LINE) {
        print.run += (print.loops->n - 1) * print.loops->step;
        memmove(print.loops, print.loops + 1, (size_t)--print.count * sizeof *print.loops);
    }
    return print;
}

void footprint_visit(const struct footprint *footprint, char *array, run_visitor *visit,
                     void *context)
{
    ptrdiff_t index[SYMFFT_MAX_RANK] = {0}, offset = footprint->first;
    for (;;) {
        visit(context, array + offset, (size_t)footprint->run);
        int i = 0;
        for (; i < footprint->count && ++index[i] == footprint->loops[i].n; i++) {
            offset -= (index[i] - 1) * footprint->loops[i].step;
            index[i] = 0;
        }
        if (i == footprint->count)
            return;
        offset += footprint->loops[i].step;
    }
}

bool arrays_open(struct arrays *arrays, const struct job *job)
{
    const struct footprint prints[] = {footprint_of(job, FORWARD), footprint_of(job, BACKWARD)};
    const ptrdiff_t origin = round_up(-lesser(prints[0].first, prints[1].first), CACHE_LINE);
    const ptrdiff_t span =
        origin + greater(prints[0].first + prints[0].span, prints[1].first + prints[1].span);
    *arrays = (struct arrays){.origin = origin, .pitch = prints->run, .group = 1};
    if ((size_t)span / element_size(job->precision) > MOST_SPANNED_ELEMENTS)
        return false;
    if (prints->count > 0 && prints->run % CACHE_LINE == 0)
        arrays->group = lesser(job->arrays, (size_t)(prints->loops->step / prints->run));
    arrays->group_pitch =
        round_up(span + (ptrdiff_t)(arrays->group - 1) * arrays->pitch, CACHE_LINE);
    const size_t most_groups = greater(1, MOST_COPIED_BYTES / (size_t)arrays->group_pitch);
    const size_t groups = lesser(job->arrays / arrays->group, most_groups);
    const size_t bytes = groups * (size_t)arrays->group_pitch;
    const bool apart = job->calls[use_of(FORWARD, false)] + job->calls[use_of(BACKWARD, false)] > 0;
    arrays->count = groups * arrays->group;
    for (int i = 0; i <= apart; i++) {
        if (!(arrays->blocks[i] = aligned_alloc(CACHE_LINE, bytes)))
            return false;
        memset(arrays->blocks[i], 0, bytes);
    }
    return true;
}

void arrays_close(struct arrays *arrays)
{
    free(arrays->blocks[0]);
    free(arrays->blocks[1]);
}

struct operands arrays_at(const struct arrays *arrays, size_t copy, int use)
{
    const ptrdiff_t offset = arrays->origin + (ptrdiff_t)(copy % arrays->group) * arrays->pitch +
                             (ptrdiff_t)(copy / arrays->group) * arrays->group_pitch;
    const int in = !is_in_place(use) && direction_of(use) == BACKWARD;
    return (struct operands){arrays->blocks[in] + offset,
                             arrays->blocks[!is_in_place(use) && !in] + offset};
}
