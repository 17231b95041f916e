/* What the Fortran module needs besides the C interface: calls that take a Fortran communicator,
 * and a way to tell the other ranks of an error that only Fortran can see, such as a wrong shape. */
#include "bridge/mpi.h"
#include "mpi/domain.h"

SYMFFT_API symfft_status symfft_mpi_fortran_decompose(int comm, const size_t n[3], int parts[3],
                                                      symfft_mpi_block *block);
SYMFFT_API symfft_status symfft_mpi_fortran_transposed_block(int comm, const symfft_axis axes[3],
                                                             const symfft_mpi_block *block,
                                                             symfft_mpi_block *spectral_block);
SYMFFT_API symfft_status symfft_mpi_fortran_plan_create(symfft_mpi_plan **plan, int comm,
                                                        symfft_precision precision,
                                                        const symfft_axis axes[3],
                                                        const symfft_mpi_block *block,
                                                        const symfft_mpi_block *spectral_block,
                                                        const symfft_options *options);
SYMFFT_API symfft_status symfft_mpi_fortran_poisson_create(symfft_mpi_poisson **solver, int comm,
                                                           symfft_precision precision,
                                                           const symfft_grid_axis axes[3],
                                                           const symfft_mpi_block *block,
                                                           const symfft_stretching *stretching,
                                                           const symfft_options *options);

/** Stand in for a collective call on `comm`, or on a plan or solver, and make it fail everywhere. */
SYMFFT_API symfft_status symfft_mpi_fortran_refuse(int comm, symfft_status status,
                                                   const char *text);
SYMFFT_API symfft_status symfft_mpi_fortran_refuse_run(const void *object, symfft_status status,
                                                       const char *text);

/* Before MPI_Init, the conversion itself would abort. */
static MPI_Comm convert(int comm)
{
    return symfft_team_check(MPI_COMM_WORLD) == SYMFFT_OK ? MPI_Comm_f2c(comm) : MPI_COMM_NULL;
}

symfft_status symfft_mpi_fortran_decompose(int comm, const size_t n[3], int parts[3],
                                           symfft_mpi_block *block)
{
    return symfft_mpi_decompose(convert(comm), n, parts, block);
}

symfft_status symfft_mpi_fortran_transposed_block(int comm, const symfft_axis axes[3],
                                                  const symfft_mpi_block *block,
                                                  symfft_mpi_block *spectral_block)
{
    return symfft_mpi_transposed_block(convert(comm), axes, block, spectral_block);
}

symfft_status symfft_mpi_fortran_plan_create(symfft_mpi_plan **plan, int comm,
                                             symfft_precision precision, const symfft_axis axes[3],
                                             const symfft_mpi_block *block,
                                             const symfft_mpi_block *spectral_block,
                                             const symfft_options *options)
{
    return symfft_mpi_plan_create(plan, convert(comm), precision, axes, block, spectral_block,
                                  options);
}

symfft_status symfft_mpi_fortran_poisson_create(symfft_mpi_poisson **solver, int comm,
                                                symfft_precision precision,
                                                const symfft_grid_axis axes[3],
                                                const symfft_mpi_block *block,
                                                const symfft_stretching *stretching,
                                                const symfft_options *options)
{
    return symfft_mpi_poisson_create(solver, convert(comm), precision, axes, block, stretching,
                                     options);
}

symfft_status symfft_mpi_fortran_refuse(int comm, symfft_status status, const char *text)
{
    struct domain domain;
    const symfft_status opened = symfft_domain_open(&domain, convert(comm));
    return opened == SYMFFT_OK ? symfft_domain_abandon(&domain, CORE.fail(status, "%s", text))
                               : opened;
}

symfft_status symfft_mpi_fortran_refuse_run(const void *object, symfft_status status,
                                            const char *text)
{
    const struct domain *domain = object; /* plans and solvers begin with theirs */
    const symfft_status usable = symfft_team_check(domain->team.comm);
    return usable == SYMFFT_OK ? team_agree(&domain->team, CORE.fail(status, "%s", text), NULL)
                               : usable;
}
