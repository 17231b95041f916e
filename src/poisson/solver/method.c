#include "poisson/solver/method.h"

#include "common/error.h"
#include "common/threads.h"
#include "cost/microarchitecture.h"
#include "plan/decide.h"
#include "poisson/lines/panel.h"

enum {
    THIN = 16,                     /* fewer levels are cheaper to transform than a long axis */
    PLANE_BYTES = 8 * 1024 * 1024, /* a plane that may still stay in cache */
    CACHED_BYTES = 256 * 1024      /* a grid that certainly does */
};

/* A panel of all lines may take the largest of these, up to half of the grid. */
enum {
    SPARE_BYTES = 4 * 1024 * 1024,
    SPARE_FRACTION = 12, /* of the grid */
    SPARE_LEVELS = 21    /* equal spacings between walls need about 18 */
};

/* An axis of one point is its own transform. */
static bool is_coupled(const struct method *method, int axis)
{
    return method->box.count[axis] > 1 && !is_independent(&method->grid->axes[axis]);
}

/* The outermost axis leaves whole planes to the transforms, and contiguous lines to the sweeps. */
static int choose_line_axis(const struct method *method, const int order[GRID_AXES])
{
    if (grid_line_axis(method->grid) >= 0)
        return grid_line_axis(method->grid);
    const size_t *count = method->box.count;
    if (is_coupled(method, order[0]) && is_coupled(method, order[1]) && count[order[2]] < THIN &&
        count[order[1]] > count[order[2]])
        return order[1];
    int axis = -1;
    for (int place = 0; place < GRID_AXES; place++)
        if (axis < 0 ? !is_independent(&method->grid->axes[order[place]])
                     : is_coupled(method, order[place]))
            axis = order[place];
    return axis;
}

static symfft_status add_transforms(struct method *method, const int axes[], int count,
                                    const symfft_options *options)
{
    symfft_kind kinds[GRID_AXES] = {SYMFFT_BATCH, SYMFFT_BATCH, SYMFFT_BATCH};
    for (int i = 0; i < count; i++)
        kinds[axes[i]] = method->grid->axes[axes[i]].kind;
    return symfft_transforms_init(&method->transforms[method->transform_count++],
                                  method->grid->precision, &method->box, kinds, false, options);
}

static symfft_status plan_transforms(struct method *method, const int order[GRID_AXES],
                                     const symfft_options *options)
{
    int axes[GRID_AXES], count = 0;
    for (int place = 0; place < GRID_AXES; place++)
        if (order[place] != method->line_axis && is_coupled(method, order[place]))
            axes[count++] = order[place];

    const size_t plane_bytes = box_points(&method->box) / method->box.count[method->line_axis] *
                               element_size(method->grid->precision);
    if (count == 2 && order[0] != method->line_axis && plane_bytes <= PLANE_BYTES)
        return add_transforms(method, axes, 2, options);
    symfft_status status = SYMFFT_OK;
    for (int i = 0; status == SYMFFT_OK && i < count; i++)
        status = add_transforms(method, &axes[i], 1, options);
    return status;
}

/* The scratch that the sweeps take if they join the trips of the transforms; 0 if that cannot pay. */
static size_t joined_bytes(const struct method *method)
{
    const struct sweep *sweep = symfft_lines_sweep(method->lines, 0);
    const size_t grid_bytes = box_points(&method->box) * element_size(method->grid->precision);
    if (!sweep || !sweep->in_place || method->transform_count != 1 || grid_bytes <= CACHED_BYTES)
        return 0;
    const struct transforms *transforms = &method->transforms[0];
    const bool blocks_are_slabs =
        transforms->extent[sweep->set.inner] * transforms->extent[sweep->set.outer] ==
        line_count(&sweep->set);
    const size_t bytes = symfft_sweep_scratch_bytes(sweep, sweep->whole);
    const size_t spare = greater(greater(SPARE_BYTES, grid_bytes / SPARE_FRACTION),
                                 grid_bytes / sweep->matrix.n * SPARE_LEVELS);
    return blocks_are_slabs && bytes <= lesser(spare, grid_bytes / 2) ? bytes : 0;
}

/* A ring has too many factors for one thread to prepare for the others. */
static bool can_take_turns(const struct method *method, int threads)
{
    return threads == 1 || !symfft_lines_sweep(method->lines, 0)->matrix.cyclic;
}

/* A sweep that is joined to the transforms needs two levels, their factors and the transforms' scratch in a
 * near cache. With larger levels it takes up to half as long again as a trip of its own. On one thread it
 * also gains nothing if the whole grid fits in a fast L3.
 *
 * The sweeps are about a quarter of the work, so only a few threads can take turns at them. Each
 * turn hands a level to another core, so slabs must be deep. */
enum trips symfft_usual_trips(const struct method *method, int threads)
{
    enum { MOST_THREADS = 4, LEAST_DEPTH = 16 };
    const double *caches = symfft_this_processor()->cache_bytes;
    const bool fast_l3 = l3_is_fast(symfft_this_processor());
    const double bytes = (double)(box_points(&method->box) * element_size(method->grid->precision));
    const double level_bytes = bytes / (double)method->box.count[method->line_axis];
    const bool stays_near = 16 * level_bytes <= (fast_l3 ? caches[2] / 2 : caches[1]);
    const bool pays = threads == 1
                          ? !fast_l3 || bytes > caches[2]
                          : threads <= MOST_THREADS &&
                                method->transforms->extent[method->line_axis] >= LEAST_DEPTH;
    return stays_near && pays && can_take_turns(method, threads) ? TRIPS_JOINED : TRIPS_APART;
}

static void choose_trips(struct method *method, const symfft_options *options)
{
    const size_t points = box_points(&method->box), levels = method->box.count[method->line_axis];
    const int threads = symfft_thread_count(options->threads, points);
    if (!can_take_turns(method, threads))
        return;
    method->slabs = (struct slabs){.swept = true,
                                   .isa = symfft_best_isa(options->isa),
                                   .precision = method->grid->precision,
                                   .count = levels,
                                   .points = points / levels,
                                   .threads = threads};
    method->trips =
        symfft_decide_trips(&method->slabs, options, symfft_usual_trips(method, threads));
}

static symfft_status init_lines(struct method *method, const symfft_options *options)
{
    int order[GRID_AXES];
    symfft_box_order(&method->box, options->reproducible != 0, order);
    method->line_axis = choose_line_axis(method, order);
    symfft_status status = plan_transforms(method, order, options);
    if (status == SYMFFT_OK)
        status = symfft_lines_create(&method->lines, method->grid, method->grid->precision,
                                     &method->box, method->line_axis, options);
    if (status != SYMFFT_OK)
        return status;
    method->scratch_bytes = symfft_lines_scratch_bytes(method->lines);
    for (int i = 0; i < method->transform_count; i++)
        method->scratch_bytes = greater(method->scratch_bytes, method->transforms[i].scratch_bytes);
    const size_t panel_bytes = joined_bytes(method);
    if (panel_bytes == 0)
        return SYMFFT_OK;
    if (!(method->panel = symfft_pool_create(panel_bytes)))
        return symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for a solver's scratch");
    choose_trips(method, options);
    return SYMFFT_OK;
}

symfft_status symfft_method_init(struct method *method, const struct grid *grid,
                                 const struct box *box, const symfft_options *options)
{
    *method = (struct method){grid, *box, .line_axis = -1};
    if (grid->open_axes < 2)
        return init_lines(method, options);
    const symfft_status status =
        symfft_convolution_create(&method->convolution, grid, box, options);
    if (status == SYMFFT_OK)
        method->scratch_bytes = symfft_convolution_scratch_bytes(method->convolution);
    return status;
}

void symfft_method_release(struct method *method)
{
    symfft_convolution_destroy(method->convolution);
    symfft_pool_destroy(method->panel);
    symfft_lines_destroy(method->lines);
    for (int i = 0; i < method->transform_count; i++)
        symfft_transforms_release(&method->transforms[i]);
}
