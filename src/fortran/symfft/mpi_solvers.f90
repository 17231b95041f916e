! Distributed solvers: all that does not depend on the type of the array.
module symfft_mpi_solvers
  use, intrinsic :: iso_c_binding
  use symfft_bindings
  use symfft_errors
  use symfft_grids
  use symfft_mpi_blocks
  use symfft_views
  implicit none
  private
  public :: symfft_mpi_poisson, symfft_mpi_poisson_destroy, symfft_mpi_poisson_describe
  public :: create_mpi_solver, run_mpi_solver

  !> A handle: copies share one solver, which is destroyed once.
  type :: symfft_mpi_poisson
    private
    type(c_ptr) :: handle = c_null_ptr
    type(array_view) :: own
  end type

  procedure(c_destroy), bind(c, name='symfft_mpi_poisson_destroy') :: c_mpi_poisson_destroy
  procedure(c_describe), bind(c, name='symfft_mpi_poisson_describe') :: c_mpi_poisson_describe
  procedure(c_poisson_slices), bind(c, name='symfft_mpi_poisson_slices') :: c_mpi_poisson_slices
  procedure(c_solve), bind(c, name='symfft_mpi_poisson_solve_f64') :: c_mpi_solve_f64
  procedure(c_solve), bind(c, name='symfft_mpi_poisson_solve_f32') :: c_mpi_solve_f32

  interface
    integer(c_int) function c_mpi_poisson_create(solver, comm, precision, axes, block, stretching, &
                                                 options) &
      bind(c, name='symfft_mpi_fortran_poisson_create')
      import
      type(c_ptr), intent(out) :: solver
      integer(c_int), value :: comm, precision
      type(c_grid_axis), intent(in) :: axes(3)
      type(c_block), intent(in) :: block
      type(c_stretching), intent(in), optional :: stretching
      type(symfft_options), intent(in), optional :: options
    end function
  end interface

contains

  type(outcome) function create_mpi_solver(solver, comm, own, n, first, spacing, low, high, &
                                           stretching, options) result(result)
    type(symfft_mpi_poisson), intent(out) :: solver
    integer, intent(in) :: comm, n(3), first(3)
    type(array_view), intent(in) :: own
    real(c_double), intent(in) :: spacing(3)
    integer(c_int), intent(in) :: low(3), high(3)
    type(symfft_stretching), intent(in), optional, target :: stretching
    type(symfft_options), intent(in), optional :: options
    type(array_view) :: whole
    type(c_grid_axis) :: axes(3)
    type(c_stretching), allocatable :: levels ! absent for as long as it is unallocated

    whole = own
    whole%n(:3) = n
    result = convert_axes(whole, spacing, low, high, axes)
    if (present(stretching) .and. .not. failed(result)) then
      allocate (levels)
      result = convert_stretching(whole, stretching, levels)
    end if
    if (failed(result)) then
      result = refuse(comm, result)
    else
      solver%own = own
      result = outcome_of(c_mpi_poisson_create(solver%handle, int(comm, c_int), own%precision, &
                                               axes, block_of(own, first), levels, options))
    end if
  end function

  !> Collective. Harmless if the solver was never created, or is destroyed already.
  impure elemental subroutine symfft_mpi_poisson_destroy(solver)
    type(symfft_mpi_poisson), intent(inout) :: solver

    call c_mpi_poisson_destroy(solver%handle)
    solver%handle = c_null_ptr
  end subroutine

  !> A face is a scalar, or covers this rank's block.
  type(outcome) function run_mpi_solver(solver, f, u, faces, lambda, removed_mean) result(result)
    type(symfft_mpi_poisson), intent(in) :: solver
    type(array_view), intent(in) :: f, u
    type(symfft_face), intent(in), optional, target :: faces(:, :)
    real(c_double), intent(in), optional :: lambda
    real(c_double), intent(inout), optional :: removed_mean(..)
    procedure(c_solve), pointer :: solve
    type(single_values), target :: singles(2, 3)
    type(c_face) :: sides(2, 3)
    real(c_double), allocatable :: means(:) ! absent for as long as it is unallocated
    real(c_double) :: coefficient

    coefficient = 0
    if (present(lambda)) coefficient = lambda
    solve => c_mpi_solve_f64
    if (f%precision == SYMFFT_F32) solve => c_mpi_solve_f32
    result = check_created(solver%handle, 'the solver')
    if (.not. failed(result)) result = check_layout(f, solver%own, 'f')
    if (.not. failed(result)) result = check_layout(u, solver%own, 'u')
    if (present(faces) .and. .not. failed(result)) &
      result = convert_faces(solver%own, faces, singles, sides)
    if (present(removed_mean) .and. .not. failed(result)) &
      result = prepare_means(c_mpi_poisson_slices(solver%handle), removed_mean, means)
    if (failed(result)) then
      result = refuse_run(solver%handle, result)
    else
      result = outcome_of(solve(solver%handle, coefficient, sides, f%address, u%address, means))
    end if
    if (present(removed_mean) .and. .not. failed(result)) call deliver_means(means, removed_mean)
  end function

  !> One line for each of this rank's steps; axis 0 there is dimension 1.
  function symfft_mpi_poisson_describe(solver) result(text)
    type(symfft_mpi_poisson), intent(in) :: solver
    character(:), allocatable :: text

    call copy_description(c_mpi_poisson_describe, solver%handle, text)
  end function

end module
