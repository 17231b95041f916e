! A program for FFTW's MPI interface in Fortran. It prints the sums of its results over the ranks.
program client
  use, intrinsic :: iso_c_binding
  use mpi
  implicit none
  include 'fftw3-mpi.f03'
  integer(c_intptr_t), parameter :: nx = 6, ny = 7, nz = 5
  integer(c_intptr_t) :: room, planes, first, columns, first_column, i
  real(c_double), allocatable :: u(:)
  complex(c_double_complex), allocatable :: v(:)
  type(c_ptr) :: plan
  integer :: rank, error

  call MPI_Init(error)
  call MPI_Comm_rank(MPI_COMM_WORLD, rank, error)
  call fftw_mpi_init()
  call fftw_mpi_broadcast_wisdom(MPI_COMM_WORLD)
  room = fftw_mpi_local_size_3d_transposed(nz, ny, nx / 2 + 1, MPI_COMM_WORLD, planes, first, columns, first_column)
  allocate (u(2 * room), v(room))
  call show('rows', real([planes, first, columns, first_column], c_double))

  plan = fftw_mpi_plan_dft_r2c_3d(nz, ny, nx, u, v, MPI_COMM_WORLD, ior(FFTW_ESTIMATE, FFTW_MPI_TRANSPOSED_OUT))
  u = [(sin(real(i * i + first, c_double)), i = 1, 2 * room)]
  call fftw_mpi_execute_dft_r2c(plan, u, v)
  call fftw_destroy_plan(plan)
  call show('r2c', aimag(v(:nz * (nx / 2 + 1))))

  plan = fftw_mpi_plan_many_dft_c2r(3, [nz, ny, nx], 1_c_intptr_t, FFTW_MPI_DEFAULT_BLOCK, FFTW_MPI_DEFAULT_BLOCK, &
                                    v, u, MPI_COMM_WORLD, ior(FFTW_ESTIMATE, FFTW_MPI_TRANSPOSED_IN))
  call fftw_mpi_execute_dft_c2r(plan, v, u)
  call fftw_destroy_plan(plan)
  call show('c2r', u(:nx))

  deallocate (u, v)
  call fftw_mpi_cleanup()
  call MPI_Finalize(error)

contains

  subroutine show(name, values)
    character(*), intent(in) :: name
    real(c_double), intent(in) :: values(:)
    real(c_double) :: sums(size(values))
    call MPI_Reduce(values * (rank + 1), sums, size(values), MPI_DOUBLE_PRECISION, MPI_SUM, 0, MPI_COMM_WORLD, error)
    if (rank == 0) print '(a, *(es26.17))', name, sums
  end subroutine
end program
