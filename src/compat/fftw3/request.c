#include "fftw3/request.h"

#include <stdlib.h>

static bool make_room(struct request *request, int rank, int batch_rank)
{
    request->rank = rank;
    request->batch_rank = batch_rank;
    if (rank >= 0 && batch_rank >= 0)
        request->dimensions = calloc((size_t)rank + (size_t)batch_rank + 1, sizeof(struct iodim64));
    return request->dimensions != NULL;
}

/* The fastest extent of one array of a dense transform. Between real and complex, the complex array
 * holds half of the spectrum, and in place the real one is padded to match. */
static ptrdiff_t fastest_extent(const struct arrays *arrays, bool output, ptrdiff_t n)
{
    if (arrays->family == FAMILY_R2R || arrays->family == FAMILY_DFT)
        return n;
    if (output == (arrays->family == FAMILY_R2C))
        return n / 2 + 1;
    return arrays->in == arrays->out ? 2 * (n / 2 + 1) : n;
}

void symfft_fftw_shape_many(struct request *request, int rank, const int n[], int howmany,
                            struct embedding in, struct embedding out)
{
    if (!make_room(request, rank, 1))
        return;
    const int *const embeds[] = {in.embed, out.embed};
    ptrdiff_t strides[] = {in.stride, out.stride};
    bool overflows = false;
    for (int place = rank - 1; place >= 0; place--) {
        const int i = request->fortran ? rank - 1 - place : place;
        request->dimensions[place] = (struct iodim64){n[i], strides[0], strides[1]};
        for (int side = 0; side < 2 && place > 0; side++) {
            const ptrdiff_t dense =
                place == rank - 1 ? fastest_extent(&request->arrays, side == 1, n[i]) : n[i];
            overflows |= __builtin_mul_overflow(
                strides[side], embeds[side] ? embeds[side][i] : dense, &strides[side]);
        }
    }
    request->dimensions[rank] = (struct iodim64){howmany, in.distance, out.distance};
    if (overflows) {
        free(request->dimensions);
        request->dimensions = NULL;
    }
}

void symfft_fftw_shape_guru(struct request *request, iodim_reader *read, int rank,
                            const void *dimensions, int batch_rank, const void *batch)
{
    if (!make_room(request, rank, batch_rank))
        return;
    for (int i = 0; i < rank; i++)
        request->dimensions[i] = read(dimensions, i);
    for (int i = 0; i < batch_rank; i++)
        request->dimensions[(size_t)rank + (size_t)i] = read(batch, i);
}
