#include "fftw3/mpi/route.h"

enum { LINE_BYTES = 64, COLLIDING_BYTES = 1024 };

/* A route so far, and the slabs in which it leaves the data. */
struct draft {
    const struct mpi_problem *problem;
    struct mpi_route route;
    struct slabs slabs;
};

static struct mpi_step *append(struct draft *draft, struct slabs to)
{
    struct mpi_step *step = &draft->route.steps[draft->route.count++];
    *step = (struct mpi_step){.sides = {{.slabs = draft->slabs}, {.slabs = to}}};
    draft->slabs = to;
    return step;
}

/* An exchange keeps the order in memory, so that MPI sees long runs. */
static void append_exchange(struct draft *draft, int cut, ptrdiff_t block)
{
    if (draft->slabs.cut == cut && draft->slabs.block == block)
        return;
    struct mpi_step *step = append(draft, (struct slabs){block, cut, draft->slabs.major});
    step->is_exchange = step->moves = true;
}

/* Rows of reals can turn into their spectra in place only if they are contiguous. */
static bool interleaves_reals(const struct mpi_problem *problem)
{
    return halved_dimension(problem) >= 0 && problem->n[problem->dimensions - 1] > 1;
}

static void append_serial(struct draft *draft, uint64_t dimensions, int major)
{
    const struct mpi_problem *problem = draft->problem;
    struct mpi_step *step =
        append(draft, (struct slabs){draft->slabs.block, draft->slabs.cut, major});
    step->dimensions = dimensions;
    step->moves = major != step->sides[0].slabs.major ||
                  (interleaves_reals(problem) && dimensions >> halved_dimension(problem) & 1);
}

/* The matrix is transformed along the dimension that is whole, and then along the other. But reals come
 * last in c2r, and a sequence goes down its columns first. The larger of the two steps also transforms
 * the cells. The other puts the matrix in the order of the output, unless the larger moves it anyway. */
static void append_transforms(struct draft *draft)
{
    const struct mpi_problem *problem = draft->problem;
    const struct slabs *end = &problem->ends[1];
    const uint64_t all = ((uint64_t)1 << problem->transformed) - 1, of_cells = ~(uint64_t)3;
    if (problem->ranks == 1) {
        append_serial(draft, all, end->major);
        return;
    }
    const int first =
        problem->family == FAMILY_C2R || problem->is_sequence ? 0 : 1 - draft->slabs.cut;
    const int larger = problem->family == FAMILY_C2R ? 1 : first;
    const int reordering = interleaves_reals(problem) ? larger : 1 - larger;
    for (int turn = 0; turn < 2; turn++) {
        const int along = first ^ turn, other = 1 - along;
        const uint64_t dimensions = all & ((uint64_t)1 << along | (along == larger ? of_cells : 0));
        const int major = along == reordering ? end->major : draft->slabs.major;
        if (dimensions == 0 && major == draft->slabs.major)
            continue;
        const bool is_last = turn == 1 && end->cut == other;
        if (draft->slabs.cut == along)
            append_exchange(draft, other,
                            is_last ? end->block
                                    : symfft_fftw_block(extent(problem, other), 0, problem->ranks));
        append_serial(draft, dimensions, major);
    }
    append_exchange(draft, end->cut, end->block);
}

/* In place, the data must move an even number of times. */
static void even_out(struct draft *draft)
{
    struct mpi_route *route = &draft->route;
    struct mpi_step *staying = NULL;
    int moves = 0;
    for (int i = route->count; i-- > 0;) {
        moves += route->steps[i].moves;
        staying = route->steps[i].moves ? staying : &route->steps[i];
    }
    if (moves % 2 == 0)
        return;
    if (!staying && draft->problem->family == FAMILY_C2R) { /* a copy takes complex values */
        for (int i = route->count++; i > 0; i--)
            route->steps[i] = route->steps[i - 1];
        staying = route->steps;
        *staying = (struct mpi_step){.sides = {staying->sides[0], staying->sides[0]}};
    }
    (staying ? staying : append(draft, draft->slabs))->moves = true;
}

struct mpi_route symfft_fftw_mpi_route(const struct mpi_problem *problem, bool in_place)
{
    struct draft draft = {problem, .slabs = problem->ends[0]};
    if (problem->n[problem->dimensions - 1] == 0)
        return draft.route;
    append_transforms(&draft);
    if (draft.route.count == 0)
        append_serial(&draft, 0, draft.slabs.major);
    if (in_place)
        even_out(&draft);
    enum array array = ARRAY_OUT;
    for (int i = draft.route.count; i-- > 0;) {
        struct mpi_step *step = &draft.route.steps[i];
        step->sides[1].array = array;
        if (step->moves)
            array = array == ARRAY_OUT ? ARRAY_BUFFER : ARRAY_OUT;
        step->sides[0].array = i == 0 ? ARRAY_IN : array;
    }
    return draft.route;
}

/* In the buffer, rows that would share the sets of a cache get one more line. */
struct part symfft_fftw_mpi_part(const struct mpi_problem *problem, struct state state, int rank,
                                 size_t value_bytes)
{
    struct part part = {{{0, extent(problem, 0)}, {0, extent(problem, 1)}}, .cell = 1};
    const int cut = state.slabs.cut, major = state.slabs.major;
    part.spans[cut] = symfft_fftw_span(extent(problem, cut), state.slabs.block, rank);
    for (int i = problem->dimensions - 1; i >= 2; i--) {
        part.strides[i] = part.cell;
        part.cell *= extent(problem, i);
    }
    ptrdiff_t row = part.cell * greater(1, part.spans[1 - major].count);
    if (state.array == ARRAY_BUFFER && (size_t)row * value_bytes % COLLIDING_BYTES == 0)
        row += (ptrdiff_t)(LINE_BYTES / value_bytes);
    part.strides[1 - major] = part.cell;
    part.strides[major] = row;
    part.size = part.spans[cut].count > 0 ? row * part.spans[major].count : 0;
    return part;
}
