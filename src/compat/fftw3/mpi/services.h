/* The entry points for the type `real` that take no communicator, and what its plans do to such values. */
#include "fftw3/mpi/plan.h"
#include "fftw3/mpi/sizes.h"

/* clang-format off */
#define SERIAL_FUNCTIONS(X)                                                                        \
    X(execute_r2r) X(execute_dft) X(execute_dft_r2c) X(execute_dft_c2r)                            \
    X(plan_guru64_r2r) X(plan_guru64_dft) X(plan_guru64_dft_r2c) X(plan_guru64_dft_c2r)            \
    X(destroy_plan) X(fprint_plan) X(cost) X(cleanup)
/* clang-format on */
#define DECLARE(name) extern __typeof__(*(struct functions){0}.name) C_NAME(name);
#define LIST(name) .name = C_NAME(name),

SERIAL_FUNCTIONS(DECLARE)
extern int C_NAME(planner_nthreads)(void);
extern const char C_NAME(version)[];

static symfft_status exchange(symfft_mpi_plan *plan, const void *in, void *out)
{
    return mpi_forward(plan, in, out);
}

/* The cell in row i and column j of the whole matrix is multiplied by the root of i j. */
static void twiddle(const struct mpi_plan *plan, const struct part *part, void *data)
{
    const int major = part->strides[1] > part->strides[0], minor = 1 - major;
    for (ptrdiff_t i = 0; i < part->spans[major].count; i++)
        for (ptrdiff_t j = 0; j < part->spans[minor].count; j++) {
            const struct root root = root_at(&plan->roots, (part->spans[major].start + i) *
                                                               (part->spans[minor].start + j));
            real *cell = (real *)data + 2 * (i * part->strides[major] + j * part->strides[minor]);
            for (real *z = cell; z < cell + 2 * part->cell; z += 2) {
                const struct root turned = product((struct root){z[0], z[1]}, root);
                z[0] = (real)turned.re;
                z[1] = (real)turned.im;
            }
        }
}

static const struct mpi_arithmetic ARITHMETIC = {
    PRECISION, sizeof(real), C_NAME(version), C_NAME(planner_nthreads), {SERIAL_FUNCTIONS(LIST)},
    exchange,  twiddle};

SYMFFT_API void C_NAME(mpi_init)(void) {}
SYMFFT_API void C_NAME(mpi_cleanup)(void) { C_NAME(cleanup)(); }

/* FFTW runs all its distributed plans as real ones, so this serves those too. */
SYMFFT_API void C_NAME(mpi_execute_r2r)(const void *plan, real *in, real *out)
{
    C_NAME(execute_r2r)(plan, in, out);
}
SYMFFT_API void C_NAME(mpi_execute_dft)(const void *plan, real *in, real *out)
{
    C_NAME(execute_r2r)(plan, in, out);
}
SYMFFT_API void C_NAME(mpi_execute_dft_r2c)(const void *plan, real *in, real *out)
{
    C_NAME(execute_r2r)(plan, in, out);
}
SYMFFT_API void C_NAME(mpi_execute_dft_c2r)(const void *plan, real *in, real *out)
{
    C_NAME(execute_r2r)(plan, in, out);
}

/* ---- For collectives.h ----------------------------------------------------------------------- */

/* The second pair of results may be null. */
static ptrdiff_t tell(struct sizes sizes, ptrdiff_t *count0, ptrdiff_t *start0, ptrdiff_t *count1,
                      ptrdiff_t *start1)
{
    *count0 = sizes.spans[0].count;
    *start0 = sizes.spans[0].start;
    if (count1 && start1) {
        *count1 = sizes.spans[1].count;
        *start1 = sizes.spans[1].start;
    }
    return sizes.room;
}

static struct mpi_request request_of(enum family family, real *in, real *out, int sign,
                                     const int kinds[], unsigned flags)
{
    return (struct mpi_request){{family, in, .out = out}, flags, sign, kinds, .rank = 0};
}

static void *plan_many(struct mpi_request request, int rank, const ptrdiff_t n[], ptrdiff_t howmany,
                       ptrdiff_t in_block, ptrdiff_t out_block, MPI_Comm comm)
{
    request.rank = rank;
    request.n = n;
    request.howmany = howmany;
    request.blocks[0] = in_block;
    request.blocks[1] = out_block;
    return symfft_fftw_mpi_plan(&ARITHMETIC, request, comm);
}

#define NAME(name) C_NAME(mpi_##name)
#define COMM MPI_Comm
#define AS_C(comm) (comm)
#include "fftw3/mpi/collectives.h"

#define NAME(name) C_NAME(mpi_##name##_f03)
#define COMM MPI_Fint
#define AS_C(comm) MPI_Comm_f2c(comm)
#include "fftw3/mpi/collectives.h"
