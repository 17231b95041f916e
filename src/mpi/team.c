#include "mpi/team.h"

#include <assert.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "bridge/mpi.h"

struct facts symfft_facts_of_call(enum call call)
{
    struct facts facts = {0};
    symfft_facts_add(&facts, "which function to call", NO_AXIS, call);
    return facts;
}

void symfft_facts_add(struct facts *facts, const char *name, int axis, uint64_t value)
{
    assert(facts->count < MAX_FACTS);
    facts->name[facts->count] = name;
    facts->axis[facts->count] = axis;
    facts->value[facts->count++] = value;
}

uint64_t symfft_fact_of_real(double x)
{
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits << 1 == 0 ? 0 : bits;
}

symfft_status symfft_mpi_result(int code, const char *function)
{
    if (code == MPI_SUCCESS)
        return SYMFFT_OK;
    char text[MPI_MAX_ERROR_STRING] = "";
    int length;
    MPI_Error_string(code, text, &length);
    return CORE.fail(SYMFFT_ERROR_MPI, "%s failed: %s", function, text);
}

static bool is_running(void)
{
    int initialized, finalized;
    MPI_Initialized(&initialized);
    MPI_Finalized(&finalized);
    return initialized && !finalized;
}

symfft_status symfft_team_check(MPI_Comm comm)
{
    if (CORE.version != BRIDGE_VERSION)
        return CORE.fail(SYMFFT_ERROR_MPI,
                         "libsymfft-mpi is not of the same release as libsymfft %s",
                         symfft_version());
    if (!is_running())
        return CORE.fail(SYMFFT_ERROR_MPI, "call symfft-mpi between MPI_Init and MPI_Finalize");
    if (comm == MPI_COMM_NULL)
        return CORE.fail(SYMFFT_ERROR_MPI, "the communicator is MPI_COMM_NULL");
    int inter = 0;
    const int code = MPI_Comm_test_inter(comm, &inter);
    if (inter)
        return CORE.fail(SYMFFT_ERROR_MPI, "the communicator is an intercommunicator");
    return symfft_mpi_result(code, "MPI_Comm_test_inter");
}

symfft_status symfft_team_open(struct team *team, MPI_Comm comm)
{
    symfft_status status = symfft_team_check(comm);
    /* MPI_Comm_dup would run the callbacks of the caller's attributes, and keep its hints. */
    if (status == SYMFFT_OK)
        status = symfft_mpi_result(MPI_Comm_split(comm, 0, 0, &team->comm), "MPI_Comm_split");
    if (status != SYMFFT_OK)
        return status;
    MPI_Comm_set_errhandler(team->comm, MPI_ERRORS_RETURN);
    MPI_Comm_rank(team->comm, &team->rank);
    MPI_Comm_size(team->comm, &team->size);
    return SYMFFT_OK;
}

void symfft_team_close(struct team *team) { symfft_release_comm(&team->comm); }

void symfft_release_comm(MPI_Comm *comm)
{
    if (*comm != MPI_COMM_NULL && is_running())
        MPI_Comm_free(comm);
}

void symfft_release_type(MPI_Datatype *type)
{
    if (*type != MPI_DATATYPE_NULL && is_running())
        MPI_Type_free(type);
}

static symfft_status share_failure(const struct team *team, symfft_status status)
{
    struct {
        symfft_status status;
        char text[480];
    } report = {status, ""};
    (void)snprintf(report.text, sizeof report.text, "%s", symfft_last_error());
    int culprit = status == SYMFFT_OK ? team->size : team->rank;
    int code = MPI_Allreduce(MPI_IN_PLACE, &culprit, 1, MPI_INT, MPI_MIN, team->comm);
    if (code == MPI_SUCCESS)
        code = MPI_Bcast(&report, sizeof report, MPI_BYTE, culprit, team->comm);
    if (code != MPI_SUCCESS)
        return symfft_mpi_result(code, "sharing an error");
    return CORE.fail(report.status, "rank %d: %s", culprit, report.text);
}

static symfft_status mismatch(const char *name, int axis)
{
    if (axis == NO_AXIS)
        return CORE.fail(SYMFFT_ERROR_MISMATCH, "the ranks disagree on %s", name);
    return CORE.fail(SYMFFT_ERROR_MISMATCH, "axis %d: the ranks disagree on %s", axis, name);
}

symfft_status symfft_team_verdict(const struct team *team, symfft_status status,
                                  const struct facts *facts)
{
    /* A bit differs between ranks if one has it set and one has it clear. */
    struct {
        uint64_t failed, set[MAX_FACTS], clear[MAX_FACTS];
    } any = {.failed = status != SYMFFT_OK};
    const int count = facts ? facts->count : 0;
    for (int i = 0; i < count; i++) {
        any.set[i] = facts->value[i];
        any.clear[i] = ~facts->value[i];
    }
    const int code = MPI_Allreduce(MPI_IN_PLACE, &any, sizeof any, MPI_BYTE, MPI_BOR, team->comm);
    if (code != MPI_SUCCESS)
        return symfft_mpi_result(code, "MPI_Allreduce");
    if (any.failed)
        return share_failure(team, status);
    for (int i = 0; i < count; i++)
        if (any.set[i] & any.clear[i])
            return mismatch(facts->name[i], facts->axis[i]);
    return SYMFFT_OK;
}
