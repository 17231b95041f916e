#include "poisson/grid/range.h"

#include <stdlib.h>

#include "common/error.h"
#include "common/threads.h"

struct conversion {
    symfft_precision from_precision, to_precision;
    const struct box *from_box, *to_box;
    const void *from;
    void *to;
    int exponent;
    int order[GRID_AXES];
};

static void convert_rows(void *context, int thread, size_t first, size_t end)
{
    const struct conversion *how = context;
    const int x = how->order[0];
    /* The whole power of two may be no double. */
    const double half = ldexp(1, how->exponent / 2),
                 rest = ldexp(1, how->exponent - how->exponent / 2);
    (void)thread;
    for (size_t row = first; row < end; row++) {
        const ptrdiff_t from = box_row_offset(how->from_box, how->order, row);
        const ptrdiff_t to = box_row_offset(how->to_box, how->order, row);
        for (ptrdiff_t i = 0; i < (ptrdiff_t)how->to_box->count[x]; i++) {
            const double value =
                element_get(how->from_precision, how->from, from + i * how->from_box->stride[x]);
            element_set(how->to_precision, how->to, to + i * how->to_box->stride[x],
                        value * half * rest);
        }
    }
}

static void convert(struct conversion how, int threads)
{
    symfft_box_order(how.to_box, false, how.order);
    if (box_points(how.to_box) != 0)
        symfft_parallel_for(threads, box_rows(how.to_box, how.order), convert_rows, &how);
}

static symfft_status share_largest(const struct plain_solver *solver, int *number)
{
    return solver->share_largest ? solver->share_largest(solver->context, number) : SYMFFT_OK;
}

/* Solve in `work`, which is laid out by `box`, and may be u itself. */
static symfft_status solve_in_units(const struct plain_solver *solver,
                                    const struct solve_call *call, struct units units,
                                    const struct box *box, void *work)
{
    const struct grid *grid = solver->grid;
    struct solve_call scaled = *call;
    scaled.faces = NULL;
    scaled.f = scaled.u = work;
    convert((struct conversion){grid->precision, units.precision, solver->box, box, call->f, work,
                                .exponent = units.exponent},
            call->threads);
    symfft_faces_add(grid, call->faces, box->start, box, units, work);
    const symfft_status status = units.precision == grid->precision
                                     ? solver->solve(solver->context, &scaled)
                                     : solver->solve_in_double(solver->context, box, &scaled);
    if (status != SYMFFT_OK)
        return status;
    convert((struct conversion){units.precision, grid->precision, box, solver->box, work, call->u,
                                .exponent = -units.exponent},
            call->threads);
    for (size_t slice = 0; call->means && slice < grid->slices; slice++)
        call->means[slice] = ldexp(call->means[slice], -units.exponent);
    return SYMFFT_OK;
}

static symfft_status solve_on_a_copy(const struct plain_solver *solver,
                                     const struct solve_call *call, struct units units)
{
    struct box dense = *solver->box;
    int order[GRID_AXES];
    symfft_box_order(&dense, false, order);
    for (size_t place = 0, stride = 1; place < GRID_AXES; stride *= dense.count[order[place++]])
        dense.stride[order[place]] = (ptrdiff_t)stride;
    double *work = calloc(box_points(&dense) + 1, sizeof *work);
    symfft_status status =
        work ? SYMFFT_OK
             : symfft_fail(SYMFFT_ERROR_MEMORY, "the problem spans more than float's range, and "
                                                "there is no memory to solve it in double");
    status = solver->agree ? solver->agree(solver->context, status) : status;
    if (status == SYMFFT_OK)
        status = solve_in_units(solver, call, units, &dense, work);
    free(work);
    return status;
}

symfft_status symfft_solve_in_range(const struct plain_solver *solver,
                                    const struct solve_call *call)
{
    const struct grid *grid = solver->grid;
    const struct right_side side = {grid, solver->box, call->faces, call->f};
    struct units units = callers_units(grid);
    int peak = symfft_peak_sample(&side);
    symfft_status status = share_largest(solver, &peak);
    if (status == SYMFFT_OK && !symfft_units_suffice(grid, call->lambda, peak)) {
        peak = symfft_peak_find(&side, call->threads);
        status = share_largest(solver, &peak);
        units = symfft_units_choose(grid, call->lambda, peak);
    }
    if (status != SYMFFT_OK)
        return status;
    if (units.precision != grid->precision)
        return solve_on_a_copy(solver, call, units);
    return units.exponent == 0 ? solver->solve(solver->context, call)
                               : solve_in_units(solver, call, units, solver->box, call->u);
}
