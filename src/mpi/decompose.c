#include <string.h>

#include "bridge/mpi.h"
#include "mpi/domain.h"

symfft_status symfft_mpi_decompose(MPI_Comm comm, const size_t n[3], int parts[3],
                                   symfft_mpi_block *block)
{
    if (!n || !block)
        return null_argument(n ? "block" : "n");
    symfft_status status = symfft_team_check(comm);
    if (status == SYMFFT_OK)
        status = symfft_extent_check(n);
    if (status != SYMFFT_OK)
        return status;

    struct extent extent = {.n = {n[0], n[1], n[2]}};
    int rank, chosen[AXES] = {0};
    MPI_Comm_size(comm, &extent.ranks);
    MPI_Comm_rank(comm, &rank);
    if (parts)
        memcpy(chosen, parts, sizeof chosen);
    if (!symfft_layout_choose_parts(&extent, chosen))
        return CORE.fail(SYMFFT_ERROR_OPTION, "parts = {%d, %d, %d} cannot multiply to %d ranks",
                         chosen[0], chosen[1], chosen[2], extent.ranks);
    if (parts)
        memcpy(parts, chosen, sizeof chosen);
    const struct box even = symfft_layout_even_box(&extent, chosen, rank);
    *block = symfft_box_block(&even);
    return SYMFFT_OK;
}
