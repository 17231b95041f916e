! Poisson solvers: all that does not depend on the type of the array.
module symfft_solvers
  use, intrinsic :: iso_c_binding
  use symfft_bindings
  use symfft_errors
  use symfft_grids
  use symfft_views
  implicit none
  private
  public :: symfft_poisson, symfft_poisson_destroy, symfft_poisson_describe
  public :: create_solver, solve

  !> A handle: copies share one solver, which is destroyed once.
  type :: symfft_poisson
    private
    type(c_ptr) :: handle = c_null_ptr
    type(array_view) :: grid
  end type

contains

  type(outcome) function create_solver(solver, grid, spacing, low, high, stretching, options) &
    result(result)
    type(symfft_poisson), intent(out) :: solver
    type(array_view), intent(in) :: grid
    real(c_double), intent(in) :: spacing(:)
    integer(c_int), intent(in) :: low(:), high(:)
    type(symfft_stretching), intent(in), optional, target :: stretching
    type(symfft_options), intent(in), optional :: options
    type(c_grid_axis) :: axes(SYMFFT_MAX_GRID_RANK)
    type(c_stretching), allocatable :: converted ! absent for as long as it is unallocated

    result = convert_axes(grid, spacing, low, high, axes)
    if (present(stretching) .and. .not. failed(result)) then
      allocate (converted)
      result = convert_stretching(grid, stretching, converted)
    end if
    if (failed(result)) return
    solver%grid = grid
    result = outcome_of(c_poisson_create(solver%handle, grid%precision, int(grid%rank, c_int), &
                                         axes, converted, options))
  end function

  !> Harmless if the solver was never created, or is destroyed already.
  impure elemental subroutine symfft_poisson_destroy(solver)
    type(symfft_poisson), intent(inout) :: solver

    call c_poisson_destroy(solver%handle)
    solver%handle = c_null_ptr
  end subroutine

  type(outcome) function solve(solver, f, u, faces, lambda, removed_mean) result(result)
    type(symfft_poisson), intent(in) :: solver
    type(array_view), intent(in) :: f, u
    type(symfft_face), intent(in), optional, target :: faces(:, :)
    real(c_double), intent(in), optional :: lambda
    real(c_double), intent(inout), optional :: removed_mean(..)
    type(single_values), target :: singles(2, SYMFFT_MAX_GRID_RANK)
    type(c_face) :: converted(2, SYMFFT_MAX_GRID_RANK)
    real(c_double), allocatable :: means(:) ! absent for as long as it is unallocated
    real(c_double) :: coefficient

    result = check_created(solver%handle, 'the solver')
    if (.not. failed(result)) result = check_layout(f, solver%grid, 'f')
    if (.not. failed(result)) result = check_layout(u, solver%grid, 'u')
    if (present(faces) .and. .not. failed(result)) &
      result = convert_faces(solver%grid, faces, singles, converted)
    if (present(removed_mean) .and. .not. failed(result)) &
      result = prepare_means(c_poisson_slices(solver%handle), removed_mean, means)
    if (failed(result)) return
    coefficient = 0
    if (present(lambda)) coefficient = lambda
    if (f%precision == SYMFFT_F64) then
      result = outcome_of(c_solve_f64(solver%handle, coefficient, converted, f%address, u%address, means))
    else
      result = outcome_of(c_solve_f32(solver%handle, coefficient, converted, f%address, u%address, means))
    end if
    if (present(removed_mean) .and. .not. failed(result)) call deliver_means(means, removed_mean)
  end function

  !> One line for each dimension; `axis=0` there is dimension 1.
  function symfft_poisson_describe(solver) result(text)
    type(symfft_poisson), intent(in) :: solver
    character(:), allocatable :: text

    call copy_description(c_poisson_describe, solver%handle, text)
  end function

end module
