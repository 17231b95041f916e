/* All that symfft-mpi borrows from the inside of libsymfft.
 *
 * The shared libsymfft hides its internal functions, and a second copy of them would bring a second
 * symfft_last_error(), a second profile and a second set of kernels. So libsymfft exports this one
 * table. It is no part of the interface, and serves only the symfft-mpi of the same release. */
#ifndef SYMFFT_BRIDGE_BRIDGE_H
#define SYMFFT_BRIDGE_BRIDGE_H

#include "common/environment.h"
#include "common/error.h"
#include "common/host.h"
#include "common/pool.h"
#include "common/threads.h"
#include "exec/execute.h"
#include "ledger/ledger.h"
#include "plan/check.h"
#include "plan/part.h"
#include "poisson/grid/check.h"
#include "poisson/grid/faces.h"
#include "poisson/lines/lines.h"

enum {
    BRIDGE_VERSION =
        (SYMFFT_VERSION_MAJOR * 1000 + SYMFFT_VERSION_MINOR) * 1000 + SYMFFT_VERSION_PATCH
};

/** Member x is the function symfft_x. The first two keep their places in every release. */
struct bridge {
    int version;
    __attribute__((format(printf, 2, 3))) symfft_status (*fail)(symfft_status, const char *, ...);

    __typeof__(symfft_getenv) *getenv;
    __typeof__(symfft_host) *host;
    __typeof__(symfft_find_overlap) *find_overlap;
    __typeof__(symfft_refuse_overlap) *refuse_overlap;
    __typeof__(symfft_thread_count) *thread_count;
    __typeof__(symfft_parallel_for) *parallel_for;
    __typeof__(symfft_pool_create) *pool_create;
    __typeof__(symfft_pool_destroy) *pool_destroy;
    __typeof__(symfft_pool_take) *pool_take;
    __typeof__(symfft_pool_return) *pool_return;
    __typeof__(symfft_scratch_bytes) *scratch_bytes;
    __typeof__(symfft_execute_threads) *execute_threads;
    __typeof__(symfft_plan_part) *plan_part;
    __typeof__(symfft_spell_axes) *spell_axes;
    __typeof__(symfft_spell_grid) *spell_grid;
    __typeof__(symfft_ledger_is_kept) *ledger_is_kept;
    __typeof__(symfft_ledger_open) *ledger_open;
    __typeof__(symfft_ledger_clock) *ledger_clock;
    __typeof__(symfft_ledger_charge) *ledger_charge;

    __typeof__(symfft_box_order) *box_order;
    __typeof__(symfft_box_copy) *box_copy;
    __typeof__(symfft_grid_init) *grid_init;
    __typeof__(symfft_grid_release) *grid_release;
    __typeof__(symfft_grid_check_lambda) *grid_check_lambda;
    __typeof__(symfft_faces_check) *faces_check;
    __typeof__(symfft_faces_touch) *faces_touch;
    __typeof__(symfft_faces_add) *faces_add;
    __typeof__(symfft_peak_find) *peak_find;
    __typeof__(symfft_peak_sample) *peak_sample;
    __typeof__(symfft_units_suffice) *units_suffice;
    __typeof__(symfft_units_choose) *units_choose;
    __typeof__(symfft_units_enter) *units_enter;
    __typeof__(symfft_units_leave) *units_leave;
    __typeof__(symfft_lines_create) *lines_create;
    __typeof__(symfft_lines_destroy) *lines_destroy;
    __typeof__(symfft_lines_scratch_bytes) *lines_scratch_bytes;
    __typeof__(symfft_lines_check) *lines_check;
    __typeof__(symfft_lines_solve) *lines_solve;
};

SYMFFT_API extern const struct bridge symfft_private_table;

#define CORE symfft_private_table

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
