! The module symfft_mpi against the serial module, on four ranks.
program test_mpi_fortran
  use, intrinsic :: iso_fortran_env, only: real32, real64
  use mpi_f08
  use symfft_mpi
  implicit none
  integer, parameter :: n(3) = [6, 5, 50]
  integer, parameter :: kinds(3) = [SYMFFT_RFFT, SYMFFT_DCT2, SYMFFT_DST5]
  integer, parameter :: low(3) = [SYMFFT_CYCLIC, SYMFFT_NEUMANN, SYMFFT_NEUMANN_STAGGERED]
  real(real64), parameter :: spacing(3) = [0.5_real64, 1.0_real64, 2.0_real64]
  real(real64) :: whole(n(1), n(2), n(3))
  integer :: comm, rank, first(3), count(3), parts(3), i

  call MPI_Init()
  call MPI_Comm_rank(MPI_COMM_WORLD, rank)
  comm = MPI_COMM_WORLD%MPI_VAL
  whole = reshape([(sin(real(i, real64)**2), i=1, size(whole))], n)
  parts = [1, 2, 0]
  call symfft_mpi_decompose(comm, n, first, count, parts)
  call require(all(parts == [1, 2, 2]) .and. first(3) == 1 + 25*mod(rank, 2), 'the proposed block')

  call transposed_transform()
  call r2c_and_then_c2c()
  call single_transform_with_empty_ranks()
  call stretched_solve_with_faces()
  call means_of_independent_planes()
  call errors_reach_every_rank()
  call MPI_Finalize()

contains

  subroutine require(condition, what)
    logical, intent(in) :: condition
    character(*), intent(in) :: what

    if (.not. condition) error stop 'wrong: ' // what
  end subroutine

  function part(array, from, extents)
    real(real64), intent(in) :: array(:, :, :)
    integer, intent(in) :: from(3), extents(3)
    real(real64) :: part(extents(1), extents(2), extents(3))

    associate (to => from + extents - 1)
      part = array(from(1):to(1), from(2):to(2), from(3):to(3))
    end associate
  end function

  function serial_spectrum() result(spectrum)
    real(real64) :: spectrum(n(1), n(2), n(3))
    type(symfft_plan) :: plan

    call symfft_plan_create(plan, whole, kinds)
    call symfft_forward(plan, whole, spectrum)
    call symfft_plan_destroy(plan)
  end function

  subroutine transposed_transform()
    real(real64) :: haloed(0:count(1) + 1, 0:count(2) + 1, 0:count(3) + 1)
    real(real64), allocatable :: spectrum(:, :, :)
    type(symfft_mpi_plan) :: plan
    integer :: from(3), extents(3)

    haloed = 7
    associate (u => haloed(1:count(1), 1:count(2), 1:count(3)))
      u = part(whole, first, count)
      call symfft_mpi_transposed_block(comm, u, n, first, kinds, from, extents)
      allocate (spectrum(extents(1), extents(2), extents(3)))
      call symfft_mpi_plan_create(plan, comm, u, n, first, kinds, spectrum, from)
      call require(index(symfft_mpi_plan_describe(plan), 'step=exchange') > 0, 'the description')
      call symfft_mpi_forward(plan, u, spectrum)
      call require(all(abs(spectrum - part(serial_spectrum(), from, extents)) < 1e-12), 'forward')
      u = 0
      call symfft_mpi_backward(plan, spectrum, u)
      call require(all(abs(u - part(whole, first, count)) < 1e-14), 'backward')
      u = 7
    end associate
    call require(all(abs(haloed - 7) <= 0), 'the halo')
    call symfft_mpi_plan_destroy(plan)
  end subroutine

  !> R2C along the axis that is cut. Its half spectrum is then a complex grid of its own.
  subroutine r2c_and_then_c2c()
    integer, parameter :: to_complex(3) = [SYMFFT_C2C, SYMFFT_DCT2, SYMFFT_R2C]
    integer, parameter :: further(3) = [SYMFFT_BATCH, SYMFFT_C2C, SYMFFT_C2C]
    complex(real64) :: expected(n(1), n(2), n(3)/2 + 1)
    complex(real64), allocatable :: z(:, :, :)
    real(real64) :: u(count(1), count(2), count(3))
    type(symfft_mpi_plan) :: plan
    type(symfft_plan) :: serial
    integer :: from(3), extents(3)

    u = part(whole, first, count)
    call symfft_mpi_transposed_block(comm, u, n, first, to_complex, from, extents)
    allocate (z(extents(1), extents(2), extents(3)))
    call symfft_mpi_plan_create(plan, comm, u, n, first, to_complex, z, from)
    call symfft_plan_create(serial, whole, to_complex, expected)
    call symfft_mpi_forward(plan, u, z)
    call symfft_forward(serial, whole, expected)
    call require(is_part(z, expected, from), 'r2c')
    u = 0
    call symfft_mpi_backward(plan, z, u)
    call require(all(abs(u - part(whole, first, count)) < 1e-14), 'r2c, backward')
    call symfft_mpi_plan_destroy(plan)
    call symfft_plan_destroy(serial)

    call symfft_mpi_plan_create(plan, comm, z, shape(expected), from, further)
    call symfft_plan_create(serial, expected, further)
    call symfft_mpi_backward(plan, z)
    call symfft_backward(serial, expected)
    call require(is_part(z, expected, from), 'c2c')
    call symfft_mpi_plan_destroy(plan)
    call symfft_plan_destroy(serial)
  end subroutine

  logical function is_part(z, grid, from)
    complex(real64), intent(in) :: z(:, :, :), grid(:, :, :)
    integer, intent(in) :: from(3)

    is_part = all(abs(z - cmplx(part(real(grid), from, shape(z)), &
                                part(aimag(grid), from, shape(z)), real64)) < 1e-12)
  end function

  subroutine single_transform_with_empty_ranks()
    integer, parameter :: cuts(0:4) = [1, 1, 2, 2, 7]
    real(real32), allocatable :: u(:, :, :)
    type(symfft_mpi_plan) :: plan
    integer :: from(3), extents(3)

    from = [cuts(rank), 1, 1]
    extents = [cuts(rank + 1) - cuts(rank), n(2), n(3)]
    allocate (u, source=real(part(whole, from, extents), real32))
    call symfft_mpi_plan_create(plan, comm, u, n, from, kinds)
    call symfft_mpi_forward(plan, u)
    call require(all(abs(u - part(serial_spectrum(), from, extents)) < 1e-3), 'forward in single')
    call symfft_mpi_backward(plan, u)
    call require(all(abs(u - part(whole, from, extents)) < 1e-5), 'backward in single')
    call symfft_mpi_plan_destroy(plan)
  end subroutine

  subroutine stretched_solve_with_faces()
    real(real64) :: expected(n(1), n(2), n(3)), mean, expected_mean
    real(real64), dimension(count(1), count(2), count(3)) :: f, u
    real(real32) :: single(count(1), count(2), count(3))
    type(symfft_stretching) :: levels
    type(symfft_face) :: whole_faces(2, 3), faces(2, 3)
    type(symfft_poisson) :: serial
    type(symfft_mpi_poisson) :: solvers(2)

    levels = symfft_stretching(3, [(0.1_real64*i + 0.001_real64*i**2, i=0, n(3) + 1)])
    whole_faces(1, 2) = symfft_face(0.5_real64)
    whole_faces(2, 3) = symfft_face(whole(:, :, 1))
    faces = whole_faces
    faces(2, 3) = symfft_face(whole(:, first(2):first(2) + count(2) - 1, 1))
    f = part(whole, first, count)
    single = real(f, real32)
    call symfft_poisson_create(serial, whole, spacing, low, low, levels)
    call symfft_mpi_poisson_create(solvers(1), comm, f, n, first, spacing, low, low, levels)
    call symfft_mpi_poisson_create(solvers(2), comm, single, n, first, spacing, low, low, levels)
    call require(index(symfft_mpi_poisson_describe(solvers(1)), 'pieces=2') > 0, 'the pieces')

    call symfft_poisson_solve(serial, whole, expected, whole_faces, removed_mean=expected_mean)
    call symfft_mpi_poisson_solve(solvers(1), f, u, faces, removed_mean=mean)
    call require(all(abs(u - part(expected, first, count)) < 1e-12), 'the singular solve')
    call require(abs(mean - expected_mean) < 1e-14, 'the removed mean')

    call symfft_poisson_solve(serial, whole, expected, whole_faces, lambda=-2.0_real64)
    call symfft_mpi_poisson_solve(solvers(2), single, faces=faces, lambda=-2.0_real64)
    call require(all(abs(single - part(expected, first, count)) < 1e-5), 'the solve in single')
    call symfft_mpi_poisson_destroy(solvers)
    call symfft_poisson_destroy(serial)
  end subroutine

  subroutine means_of_independent_planes()
    integer, parameter :: ends(3) = [SYMFFT_CYCLIC, SYMFFT_NEUMANN_STAGGERED, SYMFFT_INDEPENDENT]
    real(real64) :: u(count(1), count(2), count(3)), means(n(3))
    type(symfft_mpi_poisson) :: solver

    u = part(whole, first, count)
    call symfft_mpi_poisson_create(solver, comm, u, n, first, spacing, ends, ends)
    call symfft_mpi_poisson_solve_slices(solver, u, means)
    call require(all(abs(means - sum(sum(whole, 1), 1)/(n(1)*n(2))) < 1e-14), 'the means of planes')
    call symfft_mpi_poisson_destroy(solver)
  end subroutine

  subroutine errors_reach_every_rank()
    real(real64) :: u(count(1), count(2), count(3))
    type(symfft_mpi_poisson) :: solver
    type(symfft_mpi_plan) :: plan
    character(200) :: message
    integer :: stat, short

    u = 1
    short = merge(1, 0, rank == 2)
    call symfft_mpi_poisson_create(solver, comm, u, n, first, spacing, low, low, &
                                   symfft_stretching(3, [(real(i, real64), i=short, n(3) + 1)]), &
                                   stat=stat, errmsg=message)
    call require(stat == SYMFFT_ERROR_LAYOUT .and. index(message, 'rank 2: stretch') > 0, message)
    call symfft_mpi_poisson_create(solver, comm, u, n, first, spacing - [0, short, 0], low, low, &
                                   stat=stat, errmsg=message)
    call require(stat == SYMFFT_ERROR_SPACING .and. index(message, 'dimension 2') > 0, message)

    call symfft_mpi_poisson_create(solver, comm, u, n, first, spacing, low, low)
    call symfft_mpi_poisson_solve(solver, u(:, :, 1 + short:), stat=stat, errmsg=message)
    call require(stat == SYMFFT_ERROR_LAYOUT .and. index(message, 'rank 2: f has') > 0, message)
    call symfft_mpi_plan_create(plan, comm, u, n, first, kinds)
    call symfft_mpi_forward(plan, u(:, :, 1 + short:), stat=stat)
    call require(stat == SYMFFT_ERROR_LAYOUT .and. all(abs(u - 1) <= 0), 'a refused transform')

    call symfft_mpi_plan_destroy(plan)
    call symfft_mpi_poisson_destroy(solver)
    call symfft_mpi_poisson_solve(solver, u, stat=stat)
    call require(stat == SYMFFT_ERROR_NULL, 'a destroyed solver')
  end subroutine

end program
