! The distributed calls that take arrays. This is the body of one module for each precision, which
! defines the kind `wp` and the matching view_of before it includes this file.
  use, intrinsic :: iso_c_binding, only: c_double, c_int
  use symfft_bindings, only: symfft_options
  use symfft_errors, only: report
  use symfft_grids, only: symfft_stretching, symfft_face
  use symfft_mpi_plans
  use symfft_mpi_solvers
  use symfft_views, only: array_view
  implicit none
  private
  public :: symfft_mpi_transposed_block, symfft_mpi_plan_create
  public :: symfft_mpi_forward, symfft_mpi_backward
  public :: symfft_mpi_poisson_create, symfft_mpi_poisson_solve, symfft_mpi_poisson_solve_slices

  !> The block in which the forward transform of `array` ends if it is not sent back.
  interface symfft_mpi_transposed_block
    module procedure transposed_block, complex_block
  end interface

  !> Plan both directions for arrays with the shape and strides of `array`, whose values are not
  !> read. `spectral` and `spectral_first` give the transformed array, where it differs.
  interface symfft_mpi_plan_create
    module procedure plan_create, plan_complex, plan_r2c
  end interface

  !> Transform `input` in place, or into `output`.
  interface symfft_mpi_forward
    module procedure forward, forward_complex, forward_r2c
  end interface

  interface symfft_mpi_backward
    module procedure backward, backward_complex, backward_r2c
  end interface

  !> Prepare a solver for arrays with the shape and strides of `array`, whose values are not read.
  interface symfft_mpi_poisson_create
    module procedure poisson_create
  end interface

  !> Solve (Laplacian + lambda) u = f, into `u`, or in place if that is absent.
  interface symfft_mpi_poisson_solve
    module procedure poisson_solve
  end interface

  !> The same, with the mean that each slice of the whole grid loses.
  interface symfft_mpi_poisson_solve_slices
    module procedure solve_slices
  end interface

contains

  subroutine transposed_block(comm, array, n, first, kinds, spectral_first, spectral_count, stat, &
                              errmsg)
    integer, intent(in) :: comm, n(3), first(3)
    real(wp), intent(in), target :: array(:, :, :)
    integer(c_int), intent(in) :: kinds(3)
    integer, intent(inout) :: spectral_first(3), spectral_count(3)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(find_transposed_block(comm, view_of(array), n, first, kinds, spectral_first, &
                                      spectral_count), 'symfft_mpi_transposed_block', stat, errmsg)
  end subroutine

  subroutine complex_block(comm, array, n, first, kinds, spectral_first, spectral_count, stat, &
                           errmsg)
    integer, intent(in) :: comm, n(3), first(3)
    complex(wp), intent(in), target :: array(:, :, :)
    integer(c_int), intent(in) :: kinds(3)
    integer, intent(inout) :: spectral_first(3), spectral_count(3)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(find_transposed_block(comm, view_of(array), n, first, kinds, spectral_first, &
                                      spectral_count), 'symfft_mpi_transposed_block', stat, errmsg)
  end subroutine

  subroutine plan_create(plan, comm, array, n, first, kinds, spectral, spectral_first, options, &
                         stat, errmsg)
    type(symfft_mpi_plan), intent(out) :: plan
    integer, intent(in) :: comm, n(3), first(3)
    real(wp), intent(in), target :: array(:, :, :)
    integer(c_int), intent(in) :: kinds(3)
    real(wp), intent(in), target, optional :: spectral(:, :, :)
    integer, intent(in), optional :: spectral_first(3)
    type(symfft_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(create_mpi_plan(plan, comm, view_of(array), view_or(spectral, array), n, first, &
                                kinds, spectral_first, options), &
                'symfft_mpi_plan_create', stat, errmsg)
  end subroutine

  subroutine plan_complex(plan, comm, array, n, first, kinds, spectral, spectral_first, options, &
                          stat, errmsg)
    type(symfft_mpi_plan), intent(out) :: plan
    integer, intent(in) :: comm, n(3), first(3)
    complex(wp), intent(in), target :: array(:, :, :)
    integer(c_int), intent(in) :: kinds(3)
    complex(wp), intent(in), target, optional :: spectral(:, :, :)
    integer, intent(in), optional :: spectral_first(3)
    type(symfft_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(create_mpi_plan(plan, comm, view_of(array), complex_or(spectral, array), n, first, &
                                kinds, spectral_first, options), &
                'symfft_mpi_plan_create', stat, errmsg)
  end subroutine

  subroutine plan_r2c(plan, comm, array, n, first, kinds, spectral, spectral_first, options, &
                      stat, errmsg)
    type(symfft_mpi_plan), intent(out) :: plan
    integer, intent(in) :: comm, n(3), first(3)
    real(wp), intent(in), target :: array(:, :, :)
    integer(c_int), intent(in) :: kinds(3)
    complex(wp), intent(in), target :: spectral(:, :, :)
    integer, intent(in), optional :: spectral_first(3)
    type(symfft_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(create_mpi_plan(plan, comm, view_of(array), view_of(spectral), n, first, &
                                kinds, spectral_first, options), &
                'symfft_mpi_plan_create', stat, errmsg)
  end subroutine

  subroutine forward(plan, input, output, stat, errmsg)
    type(symfft_mpi_plan), intent(in) :: plan
    real(wp), target :: input(:, :, :)
    real(wp), intent(inout), target, optional :: output(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(run_mpi_plan(plan, .true., view_of(input), view_or(output, input)), &
                'symfft_mpi_forward', stat, errmsg)
  end subroutine

  subroutine forward_complex(plan, input, output, stat, errmsg)
    type(symfft_mpi_plan), intent(in) :: plan
    complex(wp), target :: input(:, :, :)
    complex(wp), intent(inout), target, optional :: output(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(run_mpi_plan(plan, .true., view_of(input), complex_or(output, input)), &
                'symfft_mpi_forward', stat, errmsg)
  end subroutine

  subroutine forward_r2c(plan, input, output, stat, errmsg)
    type(symfft_mpi_plan), intent(in) :: plan
    real(wp), intent(in), target :: input(:, :, :)
    complex(wp), intent(inout), target :: output(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(run_mpi_plan(plan, .true., view_of(input), view_of(output)), &
                'symfft_mpi_forward', stat, errmsg)
  end subroutine

  subroutine backward(plan, input, output, stat, errmsg)
    type(symfft_mpi_plan), intent(in) :: plan
    real(wp), target :: input(:, :, :)
    real(wp), intent(inout), target, optional :: output(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(run_mpi_plan(plan, .false., view_of(input), view_or(output, input)), &
                'symfft_mpi_backward', stat, errmsg)
  end subroutine

  subroutine backward_complex(plan, input, output, stat, errmsg)
    type(symfft_mpi_plan), intent(in) :: plan
    complex(wp), target :: input(:, :, :)
    complex(wp), intent(inout), target, optional :: output(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(run_mpi_plan(plan, .false., view_of(input), complex_or(output, input)), &
                'symfft_mpi_backward', stat, errmsg)
  end subroutine

  subroutine backward_r2c(plan, input, output, stat, errmsg)
    type(symfft_mpi_plan), intent(in) :: plan
    complex(wp), intent(in), target :: input(:, :, :)
    real(wp), intent(inout), target :: output(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(run_mpi_plan(plan, .false., view_of(input), view_of(output)), &
                'symfft_mpi_backward', stat, errmsg)
  end subroutine

  subroutine poisson_create(solver, comm, array, n, first, spacing, low, high, stretching, &
                            options, stat, errmsg)
    type(symfft_mpi_poisson), intent(out) :: solver
    integer, intent(in) :: comm, n(3), first(3)
    real(wp), intent(in), target :: array(:, :, :)
    real(c_double), intent(in) :: spacing(3)
    integer(c_int), intent(in) :: low(3), high(3)
    type(symfft_stretching), intent(in), optional :: stretching
    type(symfft_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(create_mpi_solver(solver, comm, view_of(array), n, first, spacing, low, high, &
                                  stretching, options), 'symfft_mpi_poisson_create', stat, errmsg)
  end subroutine

  subroutine poisson_solve(solver, f, u, faces, lambda, removed_mean, stat, errmsg)
    type(symfft_mpi_poisson), intent(in) :: solver
    real(wp), target :: f(:, :, :)
    real(wp), intent(inout), target, optional :: u(:, :, :)
    type(symfft_face), intent(in), optional :: faces(:, :)
    real(c_double), intent(in), optional :: lambda
    real(c_double), intent(inout), optional :: removed_mean
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(run_mpi_solver(solver, view_of(f), view_or(u, f), faces, lambda, removed_mean), &
                'symfft_mpi_poisson_solve', stat, errmsg)
  end subroutine

  subroutine solve_slices(solver, f, removed_means, u, faces, lambda, stat, errmsg)
    type(symfft_mpi_poisson), intent(in) :: solver
    real(wp), target :: f(:, :, :)
    real(c_double), intent(inout) :: removed_means(..)
    real(wp), intent(inout), target, optional :: u(:, :, :)
    type(symfft_face), intent(in), optional :: faces(:, :)
    real(c_double), intent(in), optional :: lambda
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(run_mpi_solver(solver, view_of(f), view_or(u, f), faces, lambda, removed_means), &
                'symfft_mpi_poisson_solve_slices', stat, errmsg)
  end subroutine

  type(array_view) function view_or(preferred, fallback) result(view)
    real(wp), intent(in), target, optional :: preferred(:, :, :)
    real(wp), intent(in), target :: fallback(:, :, :)

    view = view_of(fallback)
    if (present(preferred)) view = view_of(preferred)
  end function

  type(array_view) function complex_or(preferred, fallback) result(view)
    complex(wp), intent(in), target, optional :: preferred(:, :, :)
    complex(wp), intent(in), target :: fallback(:, :, :)

    view = view_of(fallback)
    if (present(preferred)) view = view_of(preferred)
  end function
