#include "mpi/partition.h"

#include <stdlib.h>
#include <string.h>

#include "bridge/mpi.h"
#include "mpi/reduce.h"

/* The reduced equations are an array too, with NUMBERS_PER_PIECE levels for each piece. It moves
 * between two layouts, as the grid would. */
enum { APART, GATHERED, REDUCED_LAYOUTS };

struct partition {
    struct pieces pieces;
    int piece_count;
    size_t *cuts;
    enum store data, spare; /* the second is idle meanwhile, and holds the reduced equations */
    struct box gathered;
    size_t gathered_offset; /* in doubles */
    struct exchange *gather, *scatter;
    struct lines *local; /* NULL if this rank's box is empty */
    /* The line of constant modes, which lambda = 0 may make singular. Every rank solves all of it,
     * so that all learn its mean. NULL if the other axes have no such mode. */
    struct lines *constant;
    double *constant_line;
};

bool symfft_partition_applies(const struct grid_axis *axis)
{
    for (size_t k = 0; axis->stretched && k < axis->n; k++)
        if (grid_level(axis, k).excess < 0)
            return false;
    return !axis->modal;
}

bool symfft_partition_suits(const struct domain *domain, const struct box layout[], int axis,
                            size_t cuts[])
{
    const int pieces = symfft_layout_cuts(&domain->extent, layout, axis, cuts);
    for (int piece = 0; piece < pieces; piece++)
        if (cuts[piece + 1] - cuts[piece] < 2)
            return false;
    /* The reduced equations, in both their layouts, must take no more room than the grid. */
    const size_t line_bytes = domain->extent.n[axis] * element_size(domain->format.precision);
    return pieces > 1 &&
           sizeof(double) * REDUCED_LAYOUTS * NUMBERS_PER_PIECE * (size_t)pieces <= line_bytes;
}

/* The two layouts of an array with `depth` levels for each piece. */
static void lay_out(const struct partition *partition, const struct domain *domain,
                    const struct box layout[], size_t depth, struct box *reduced[REDUCED_LAYOUTS])
{
    const int axis = partition->pieces.axis, fast = partition->pieces.fast,
              slow = partition->pieces.slow;
    struct extent extent = domain->extent;
    extent.n[axis] = depth * (size_t)partition->piece_count;
    for (int rank = 0; rank < extent.ranks; rank++) {
        struct box *box = &reduced[APART][rank];
        *box = layout[rank];
        if (box_points(box) == 0)
            continue;
        const int piece =
            symfft_layout_piece(partition->cuts, partition->piece_count, box->start[axis]);
        box->start[axis] = depth * (size_t)piece;
        box->count[axis] = depth;
    }
    /* An axis has just been transformed, so at least one is uncut. */
    const axis_set uncut = symfft_layout_uncut(&domain->extent, layout);
    const bool cut_slow =
        (uncut & only(slow)) && (!(uncut & only(fast)) || extent.n[slow] >= extent.n[fast]);
    symfft_layout_recut(&extent, reduced[APART], axis, cut_slow ? slow : fast, reduced[GATHERED]);
}

/* All the numbers go out, and only each end's RIGHT_SIDE comes back. */
static symfft_status plan_exchanges(struct partition *partition, const struct domain *domain,
                                    const struct box layout[], struct box *reduced[REDUCED_LAYOUTS],
                                    struct pipeline *pipeline)
{
    struct pieces *pieces = &partition->pieces;
    const struct team *team = &domain->team;
    const struct format format = {SYMFFT_F64, .order = {pieces->fast, pieces->slow, pieces->axis}};
    lay_out(partition, domain, layout, NUMBERS_PER_PIECE, reduced);
    pieces->reduced = reduced[APART][team->rank];
    partition->gathered = reduced[GATHERED][team->rank];
    const size_t apart_bytes = symfft_box_pack(&pieces->reduced, &format);
    partition->gathered_offset = apart_bytes / sizeof(double);
    raise_to(&pipeline->work_bytes[partition->spare],
             apart_bytes + symfft_box_pack(&partition->gathered, &format));

    struct box apart = pieces->reduced, gathered = partition->gathered;
    const struct spread from = {reduced[APART], apart.stride},
                        to = {reduced[GATHERED], gathered.stride};
    const symfft_status status =
        symfft_exchange_create(&partition->gather, team, &format, from, to);
    if (status != SYMFFT_OK)
        return status;
    lay_out(partition, domain, layout, NUMBERS_PER_PIECE / NUMBERS_PER_END, reduced);
    apart.stride[pieces->axis] *= NUMBERS_PER_END;
    gathered.stride[pieces->axis] *= NUMBERS_PER_END;
    return symfft_exchange_create(&partition->scatter, team, &format, to, from);
}

static symfft_status plan_lines(struct partition *partition, const symfft_options *options,
                                struct pipeline *pipeline)
{
    const struct pieces *pieces = &partition->pieces;
    const struct grid *grid = pieces->grid;
    const symfft_status status = symfft_pipeline_add_lines(
        pipeline, &partition->local, grid, grid->precision, &pieces->data, pieces->axis, options);
    if (status != SYMFFT_OK || grid->axes[pieces->fast].eigenvalues[0] != 0 ||
        grid->axes[pieces->slow].eigenvalues[0] != 0)
        return status;

    struct box line = {.count = {1, 1, 1}, .stride = {1, 1, 1}};
    line.count[pieces->axis] = grid->axes[pieces->axis].n;
    partition->constant_line = calloc(box_points(&line), sizeof(double));
    if (!partition->constant_line)
        return out_of_memory("a line");
    return symfft_pipeline_add_lines(pipeline, &partition->constant, grid, SYMFFT_F64, &line,
                                     pieces->axis, options);
}

symfft_status symfft_partition_create(struct partition **result, const struct domain *domain,
                                      const struct grid *grid, struct pipeline *pipeline,
                                      const struct box layout[], int axis,
                                      const symfft_options *options)
{
    struct partition *partition = *result = calloc(1, sizeof *partition);
    if (!partition)
        return out_of_memory("a partition");
    const struct mpi_stage *last = &pipeline->stage[pipeline->stages - 1];
    const int *order = domain->format.order;
    partition->data = last[-1].after.store;
    partition->spare = last->before.store;
    partition->pieces = (struct pieces){.grid = grid, .axis = axis, .data = last[-1].after.box};
    partition->pieces.fast = order[0] == axis ? order[1] : order[0];
    partition->pieces.slow = order[2] == axis ? order[1] : order[2];

    const size_t ranks = (size_t)domain->team.size;
    partition->cuts = calloc(ranks + 1, sizeof *partition->cuts);
    struct box *boxes = calloc(REDUCED_LAYOUTS * ranks, sizeof *boxes);
    symfft_status status = partition->cuts && boxes ? SYMFFT_OK : out_of_memory("a partition");
    if (status == SYMFFT_OK) {
        struct box *reduced[REDUCED_LAYOUTS] = {boxes, boxes + ranks};
        partition->piece_count = symfft_layout_cuts(&domain->extent, layout, axis, partition->cuts);
        status = plan_exchanges(partition, domain, layout, reduced, pipeline);
    }
    free(boxes);
    return status == SYMFFT_OK ? plan_lines(partition, options, pipeline) : status;
}

symfft_status symfft_partition_connect(struct partition *partition, const struct team *team)
{
    const symfft_status status = symfft_exchange_connect(partition->gather, team);
    return status == SYMFFT_OK ? symfft_exchange_connect(partition->scatter, team) : status;
}

void symfft_partition_destroy(struct partition *partition)
{
    if (!partition)
        return;
    symfft_exchange_destroy(partition->gather);
    symfft_exchange_destroy(partition->scatter);
    LENT.lines_destroy(partition->local);
    LENT.lines_destroy(partition->constant);
    free(partition->constant_line);
    free(partition->cuts);
    free(partition);
}

int symfft_partition_pieces(const struct partition *partition) { return partition->piece_count; }

symfft_status symfft_partition_check(const struct partition *partition, double lambda,
                                     const struct mpi_run *run)
{
    const symfft_status status = symfft_run_check_lines(run, partition->local, lambda);
    return status == SYMFFT_OK ? symfft_run_check_lines(run, partition->constant, lambda) : status;
}

/* How many levels of the constant line this rank holds. They begin its data. */
static ptrdiff_t constant_levels(const struct pieces *pieces)
{
    const struct box *box = &pieces->data;
    const bool holds = box->start[pieces->fast] == 0 && box->start[pieces->slow] == 0;
    return holds ? (ptrdiff_t)box->count[pieces->axis] : 0;
}

static symfft_status solve_constant_line(const struct partition *partition, const struct team *team,
                                         const struct mpi_run *run, double *mean)
{
    const struct pieces *pieces = &partition->pieces;
    const size_t n = pieces->grid->axes[pieces->axis].n;
    double *line = partition->constant_line, *own = line + pieces->data.start[pieces->axis];
    memset(line, 0, n * sizeof *line);
    for (ptrdiff_t k = 0; k < constant_levels(pieces); k++)
        own[k] = element_get(pieces->grid->precision, run->store[partition->data],
                             k * pieces->data.stride[pieces->axis]);
    const int code = MPI_Allreduce(MPI_IN_PLACE, line, (int)n, MPI_DOUBLE, MPI_SUM, team->comm);
    LENT.lines_solve(partition->constant, (struct line_data){0, line, mean}, 1, run->scratch);
    return symfft_mpi_result(code, "MPI_Allreduce");
}

static void store_constant_line(const struct partition *partition, const struct mpi_run *run)
{
    const struct pieces *pieces = &partition->pieces;
    const double *own = partition->constant_line + pieces->data.start[pieces->axis];
    for (ptrdiff_t k = 0; k < constant_levels(pieces); k++)
        element_set(pieces->grid->precision, run->store[partition->data],
                    k * pieces->data.stride[pieces->axis], own[k]);
}

static symfft_status solve_pieces(const struct partition *partition, double lambda,
                                  const struct mpi_run *run)
{
    const struct pieces *pieces = &partition->pieces;
    void *data = run->store[partition->data];
    double *apart = run->store[partition->spare], *gathered = apart + partition->gathered_offset;
    symfft_reduce_pieces(pieces, lambda, data, apart, run->threads);
    symfft_status status =
        symfft_exchange_run(partition->gather, FORWARD, apart, gathered, run->threads);
    if (status != SYMFFT_OK)
        return status;
    symfft_reduce_solve(pieces, partition->cuts, &partition->gathered, gathered, run->threads);
    status = symfft_exchange_run(partition->scatter, FORWARD,
                                 gathered + RIGHT_SIDE * partition->gathered.stride[pieces->axis],
                                 apart + RIGHT_SIDE * pieces->reduced.stride[pieces->axis],
                                 run->threads);
    if (status == SYMFFT_OK && partition->local) {
        symfft_reduce_decouple(pieces, apart, data);
        LENT.lines_solve(partition->local, (struct line_data){lambda, data, NULL}, run->threads,
                         run->scratch);
    }
    return status;
}

symfft_status symfft_partition_solve(const struct partition *partition, const struct team *team,
                                     double lambda, const struct mpi_run *run, double *mean)
{
    const bool apart = lambda == 0 && partition->constant;
    *mean = 0;
    symfft_status status = apart ? solve_constant_line(partition, team, run, mean) : SYMFFT_OK;
    if (status == SYMFFT_OK)
        status = solve_pieces(partition, lambda, run);
    if (status == SYMFFT_OK && apart)
        store_constant_line(partition, run);
    return status;
}
