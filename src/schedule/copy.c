#include "schedule/copy.h"

#include <stdlib.h>

#include "dispatch/isa.h"

/* A transposition goes band by band, so that the cache lines that it reads stay until used up. */
enum { BAND = 16 };

/* One call of the kernel takes the first two loops. */
struct copy {
    sequence_kernel *kernel;
    double gain;
    const char *from;
    char *to;
    ptrdiff_t size;
    const struct loop *loops;
};

static void copy_block(void *context, int thread, const struct block *block)
{
    const struct copy *c = context;
    const ptrdiff_t *along = c->loops[0].stride, *across = c->loops[1].stride;
    (void)thread;
    c->kernel(&(struct run){along[SIDE_IN], along[SIDE_OUT], block->count, {c->gain, c->gain}},
              c->from + block->offset[SIDE_IN] * c->size, c->to + block->offset[SIDE_OUT] * c->size,
              &(struct group){c->loops[1].n, across[SIDE_IN] * c->size,
                              .to_step = across[SIDE_OUT] * c->size});
}

/* Bring to the front the loop whose points are closest on one side. */
static void put_closest_first(struct loop loops[], int rank, enum side side)
{
    for (int i = 1; i < rank; i++) {
        const struct loop first = loops[0];
        if (loops[i].n > 1 &&
            (first.n == 1 || labs(loops[i].stride[side]) < labs(first.stride[side]))) {
            loops[0] = loops[i];
            loops[i] = first;
        }
    }
}

void symfft_copy(symfft_precision precision, int rank, const struct loop loops[], double gain,
                 const void *from, void *to, int threads)
{
    struct loop sorted[MAX_LOOPS];
    struct copy c = {symfft_sequence_kernels(SYMFFT_ISA_SCALAR, precision)->copy,
                     gain,
                     from,
                     to,
                     (ptrdiff_t)element_size(precision),
                     sorted};
    const int count = greater(rank, 2);
    for (int i = 0; i < count; i++)
        sorted[i] = i < rank ? loops[i] : (struct loop){.n = 1};
    put_closest_first(sorted, count, SIDE_OUT);
    for (int i = 1; i < count; i++) { /* a loop that continues the first is part of it */
        if (sorted[i].stride[SIDE_IN] == sorted->n * sorted->stride[SIDE_IN] &&
            sorted[i].stride[SIDE_OUT] == sorted->n * sorted->stride[SIDE_OUT]) {
            sorted->n *= sorted[i].n;
            sorted[i].n = 1;
        }
    }
    put_closest_first(sorted + 1, count - 1, SIDE_IN);
    const bool transposes = labs(sorted[1].stride[SIDE_IN]) < labs(sorted[0].stride[SIDE_IN]);
    sorted[0].depth = transposes && sorted[1].n > 1 ? BAND : sorted[0].n;
    sorted[1].depth = sorted[1].n;
    run_nest((struct nest){sorted, .rank = count}, threads, copy_block, &c);
}
