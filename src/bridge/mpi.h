/* The part of the bridge that only symfft-mpi crosses. */
#ifndef SYMFFT_BRIDGE_MPI_H
#define SYMFFT_BRIDGE_MPI_H

#include "bridge/bridge.h"
#include "common/environment.h"
#include "common/host.h"
#include "common/pool.h"
#include "common/threads.h"
#include "exec/execute.h"
#include "plan/check.h"
#include "plan/part.h"
#include "poisson/grid/check.h"
#include "poisson/grid/range.h"
#include "poisson/lines/lines.h"

/* clang-format off */
#define MPI_BORROWS(X)                                                                             \
    X(getenv) X(host) X(thread_count) X(parallel_for)                                              \
    X(pool_create) X(pool_destroy) X(pool_take) X(pool_return)                                     \
    X(plan_part) X(scratch_bytes) X(execute_threads) X(find_overlap) X(refuse_overlap)             \
    X(check_axes) X(layouts_agree) X(spell_axes) X(spell_grid) X(box_order) X(grid_init)           \
    X(grid_release) X(check_solve) X(faces_touch) X(faces_add) X(solve_in_range)                   \
    X(lines_create) X(lines_destroy) X(lines_scratch_bytes) X(lines_check) X(lines_solve)       \
    X(ledger_charge_planning)
/* clang-format on */

struct mpi_bridge {
#define MEMBER(name) __typeof__(symfft_##name) *(name);
    MPI_BORROWS(MEMBER)
#undef MEMBER
};

#define LENT (*CORE.mpi)

static inline symfft_status out_of_memory(const char *what)
{
    CORE.fail(SYMFFT_ERROR_MEMORY, "no memory for %s", what);
    return SYMFFT_ERROR_MEMORY;
}

static inline symfft_status null_argument(const char *name)
{
    CORE.fail(SYMFFT_ERROR_NULL, "%s is null", name);
    return SYMFFT_ERROR_NULL;
}

#endif
