/* Moving an array from one layout to another, and back.
 *
 * One neighbourhood collective does it, on a graph that joins only the ranks whose boxes meet.
 * Datatypes describe each part where it lies, so there are no packing buffers, the caller's halos
 * cost nothing, and no count is larger than the length of an axis. A rank copies its own part. */
#ifndef SYMFFT_MPI_EXCHANGE_H
#define SYMFFT_MPI_EXCHANGE_H

#include "common/direction.h"
#include "mpi/boxes.h"
#include "mpi/team.h"

struct exchange;

/** One side of an exchange: everyone's boxes, and the strides of this rank's array. */
struct spread {
    const struct box *layout;
    const ptrdiff_t *stride;
};

/** Local. Whatever it returns, `*result` is to be destroyed. */
symfft_status symfft_exchange_create(struct exchange **result, const struct team *team,
                                     const struct format *format, struct spread from,
                                     struct spread to);

/** Collective, once every rank has created its part. All ranks return the same status. */
symfft_status symfft_exchange_connect(struct exchange *exchange, const struct team *team);

/** Collective. BACKWARD moves from the second layout to the first. */
symfft_status symfft_exchange_run(const struct exchange *exchange, enum direction direction,
                                  const void *in, void *out, int threads);

/** How many other ranks this one trades with, and the bytes that it sends them going forward. */
int symfft_exchange_partners(const struct exchange *exchange);
size_t symfft_exchange_bytes(const struct exchange *exchange);

void symfft_exchange_destroy(struct exchange *exchange);

#endif
