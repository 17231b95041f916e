#include "mpi/exchange.h"

#include <stdlib.h>
#include <string.h>

#include "bridge/mpi.h"

/* One of this rank's two arrays, and the part of it that each partner has on the other side. */
struct parts {
    struct box array;
    int *counts; /* 1, or 0 where the two trade only the other way */
    MPI_Aint *displacements;
    MPI_Datatype *types;
};

struct exchange {
    struct format format;
    MPI_Comm graph;
    int partners, *ranks;
    struct parts side[2]; /* indexed by the direction in which that side sends */
};

static symfft_status make_type(const struct format *format, const struct box *array,
                               const struct box *part, MPI_Datatype *result)
{
    const MPI_Aint bytes = (MPI_Aint)format_bytes(format);
    const MPI_Datatype values[][2] = {[SYMFFT_F64] = {MPI_DOUBLE, MPI_C_DOUBLE_COMPLEX},
                                      [SYMFFT_F32] = {MPI_FLOAT, MPI_C_FLOAT_COMPLEX}};
    MPI_Datatype type = values[format->precision][format->is_complex];
    for (int i = 0; i < AXES; i++) {
        const int axis = format->order[i], count = (int)part->count[axis];
        MPI_Datatype inner = type;
        const int code = MPI_Type_create_hvector(
            count, 1, count > 1 ? array->stride[axis] * bytes : bytes, inner, &type);
        if (i > 0)
            symfft_release_type(&inner);
        if (code != MPI_SUCCESS)
            return symfft_mpi_result(code, "MPI_Type_create_hvector");
    }
    *result = type;
    return symfft_mpi_result(MPI_Type_commit(result), "MPI_Type_commit");
}

static symfft_status describe_parts(const struct exchange *exchange, struct parts *parts,
                                    const struct box other_side[])
{
    const size_t room = (size_t)exchange->partners + 1;
    parts->counts = calloc(room, sizeof *parts->counts);
    parts->displacements = calloc(room, sizeof *parts->displacements);
    parts->types = calloc(room, sizeof(MPI_Datatype));
    if (!parts->counts || !parts->displacements || !parts->types)
        return out_of_memory("the tables of an exchange");

    const MPI_Aint bytes = (MPI_Aint)format_bytes(&exchange->format);
    for (int i = 0; i < exchange->partners; i++) {
        const struct box part =
            symfft_box_intersection(&parts->array, &other_side[exchange->ranks[i]]);
        parts->types[i] = MPI_BYTE;
        if (box_points(&part) == 0)
            continue;
        const symfft_status status =
            make_type(&exchange->format, &parts->array, &part, &parts->types[i]);
        if (status != SYMFFT_OK)
            return status;
        parts->counts[i] = 1;
        parts->displacements[i] = symfft_box_offset(&parts->array, &part) * bytes;
    }
    return SYMFFT_OK;
}

static size_t common_points(const struct box *a, const struct box *b)
{
    const struct box both = symfft_box_intersection(a, b);
    return box_points(&both);
}

/* Each rank begins with its successor, so that no rank is everyone's first. */
static void find_partners(struct exchange *exchange, const struct team *team,
                          const struct box from[], const struct box to[])
{
    for (int step = 1; step < team->size; step++) {
        const int other = (team->rank + step) % team->size;
        if (common_points(&from[team->rank], &to[other]) != 0 ||
            common_points(&to[team->rank], &from[other]) != 0)
            exchange->ranks[exchange->partners++] = other;
    }
}

symfft_status symfft_exchange_create(struct exchange **result, const struct team *team,
                                     const struct format *format, struct spread from,
                                     struct spread to)
{
    struct exchange *exchange = *result = calloc(1, sizeof *exchange);
    if (!exchange)
        return out_of_memory("an exchange");
    exchange->format = *format;
    exchange->graph = MPI_COMM_NULL;
    exchange->ranks = calloc((size_t)team->size, sizeof *exchange->ranks);
    if (!exchange->ranks)
        return out_of_memory("the partners of an exchange");
    find_partners(exchange, team, from.layout, to.layout);

    const struct spread sides[2] = {[FORWARD] = from, [BACKWARD] = to};
    symfft_status status = SYMFFT_OK;
    for (int i = 0; i < 2 && status == SYMFFT_OK; i++) {
        struct parts *parts = &exchange->side[i];
        parts->array = sides[i].layout[team->rank];
        memcpy(parts->array.stride, sides[i].stride, sizeof parts->array.stride);
        status = describe_parts(exchange, parts, sides[1 - i].layout);
    }
    return status;
}

symfft_status symfft_exchange_connect(struct exchange *exchange, const struct team *team)
{
    /* In a variable, lest GCC take this special address for an array with no elements. */
    const int *volatile weights = MPI_UNWEIGHTED;
    const int *ranks = exchange->ranks;
    const int code = MPI_Dist_graph_create_adjacent(team->comm, exchange->partners, ranks, weights,
                                                    exchange->partners, ranks, weights,
                                                    MPI_INFO_NULL, 0, &exchange->graph);
    return team_agree(team, symfft_mpi_result(code, "MPI_Dist_graph_create_adjacent"), NULL);
}

symfft_status symfft_exchange_run(const struct exchange *exchange, enum direction direction,
                                  const void *in, void *out, int threads)
{
    const struct parts *from = &exchange->side[direction], *to = &exchange->side[1 - direction];
    symfft_box_copy_common(&exchange->format, &from->array, in, &to->array, out, threads);
    const int code =
        MPI_Neighbor_alltoallw(in, from->counts, from->displacements, from->types, out, to->counts,
                               to->displacements, to->types, exchange->graph);
    return symfft_mpi_result(code, "MPI_Neighbor_alltoallw");
}

int symfft_exchange_partners(const struct exchange *exchange) { return exchange->partners; }

size_t symfft_exchange_bytes(const struct exchange *exchange)
{
    const struct box *from = &exchange->side[FORWARD].array, *to = &exchange->side[BACKWARD].array;
    return (box_points(from) - common_points(from, to)) * format_bytes(&exchange->format);
}

static void free_parts(struct parts *parts, int partners)
{
    for (int i = 0; parts->counts && i < partners; i++)
        if (parts->counts[i] != 0)
            symfft_release_type(&parts->types[i]);
    free(parts->counts);
    free(parts->displacements);
    free(parts->types);
}

void symfft_exchange_destroy(struct exchange *exchange)
{
    if (!exchange)
        return;
    symfft_release_comm(&exchange->graph);
    free_parts(&exchange->side[FORWARD], exchange->partners);
    free_parts(&exchange->side[BACKWARD], exchange->partners);
    free(exchange->ranks);
    free(exchange);
}
