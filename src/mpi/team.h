/* The ranks that share a problem, and how they come to one verdict.
 *
 * No rank may leave a collective function early, or the others would wait for ever. So work
 * alternates between local steps, which may fail, and team_agree(), which every rank
 * reaches whatever has happened to it. */
#ifndef SYMFFT_MPI_TEAM_H
#define SYMFFT_MPI_TEAM_H

#include <symfft_mpi.h>

struct team {
    MPI_Comm comm; /* the library's own, with the caller's ranks; it returns errors */
    int rank, size;
};

enum { MAX_FACTS = 24 };

/** Values that must be the same on every rank. */
struct facts {
    int count;
    const char *name[MAX_FACTS];
    int axis[MAX_FACTS];
    uint64_t value[MAX_FACTS];
};

enum { NO_AXIS = -1 };

enum call {
    CALL_TRANSPOSED_BLOCK,
    CALL_PLAN_CREATE,
    CALL_FORWARD,
    CALL_BACKWARD,
    CALL_POISSON_CREATE,
    CALL_SOLVE
};

/** A list whose first fact is the function that this rank is in. */
struct facts symfft_facts_of_call(enum call call);
void symfft_facts_add(struct facts *facts, const char *name, int axis, uint64_t value);

/** The bits of x, but for the sign of zero. */
uint64_t symfft_fact_of_real(double x);

/** The status for the result of an MPI function. */
symfft_status symfft_mpi_result(int code, const char *function);

/** Fail unless MPI is running and `comm` is an intracommunicator. Local. */
symfft_status symfft_team_check(MPI_Comm comm);

/** Collective. After a failure there is nothing to close. */
symfft_status symfft_team_open(struct team *team, MPI_Comm comm);
void symfft_team_close(struct team *team);

/** Free a communicator or a datatype, unless it is null or MPI has ended. */
void symfft_release_comm(MPI_Comm *comm);
void symfft_release_type(MPI_Datatype *type);

/** Collective. If any `status` is an error, return the lowest such rank's, with its text.
 *  Otherwise fail if the ranks' `facts`, which may be NULL, differ. */
symfft_status symfft_team_verdict(const struct team *team, symfft_status status,
                                  const struct facts *facts);

/** symfft_team_verdict(), in a form that shows an analyser that no failure turns into success. */
static inline symfft_status team_agree(const struct team *team, symfft_status status,
                                       const struct facts *facts)
{
    const symfft_status verdict = symfft_team_verdict(team, status, facts);
    return verdict == SYMFFT_OK ? status : verdict;
}

#endif
