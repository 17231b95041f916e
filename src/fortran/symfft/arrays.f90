! The calls that take arrays. This is the body of one module for each precision, which defines the
! kind `wp` and the matching ARRAY_PRECISION before it includes this file.
  use, intrinsic :: iso_c_binding, only: c_double, c_int, c_intptr_t, c_loc, c_size_t
  use symfft_bindings, only: symfft_options, SYMFFT_MAX_RANK
  use symfft_errors
  use symfft_grids
  use symfft_plans
  use symfft_solvers
  use symfft_views
  implicit none
  private
  public :: symfft_plan_create, symfft_forward, symfft_backward
  public :: symfft_poisson_create, symfft_poisson_solve, symfft_poisson_solve_slices, view_of

  !> Plan both directions for arrays with the shape and strides of `array`, whose values are not
  !> read. `spectral` is the transformed array, if its strides differ. For SYMFFT_R2C it is
  !> complex, and must be given. For SYMFFT_C2C without SYMFFT_R2C, both are complex.
  interface symfft_plan_create
    module procedure plan_one_dimension, plan_each_dimension
    module procedure plan_one_dimension_to_complex, plan_each_dimension_to_complex
    module procedure plan_one_complex, plan_each_complex
  end interface

  !> Transform one array in place, or the first into the second.
  interface symfft_forward
    module procedure forward_in_place, forward_out_of_place, forward_to_complex
    module procedure forward_complex_in_place, forward_complex
  end interface

  interface symfft_backward
    module procedure backward_in_place, backward_out_of_place, backward_from_complex
    module procedure backward_complex_in_place, backward_complex
  end interface

  !> Prepare a solver for arrays with the shape and strides of `array`, whose values are not read.
  interface symfft_poisson_create
    module procedure poisson_create
  end interface

  !> Solve (Laplacian + lambda) u = f, in place or from f into u.
  interface symfft_poisson_solve
    module procedure solve_in_place, solve_out_of_place
  end interface

  !> The same, in place or into `u`, with the mean that each slice loses.
  interface symfft_poisson_solve_slices
    module procedure solve_slices
  end interface

  interface view_of
    module procedure view_of_array, view_of_complex
  end interface

  !> Stands in for the elements of an empty array, which have no address. Never read or written.
  real(wp), target :: nothing = 0

contains

  subroutine plan_one_dimension(plan, array, kind, dim, spectral, options, stat, errmsg)
    type(symfft_plan), intent(out) :: plan
    real(wp), intent(in), target :: array(..)
    integer(c_int), intent(in) :: kind
    integer, intent(in) :: dim
    real(wp), intent(in), target, optional :: spectral(..)
    type(symfft_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(create_plan_along(plan, view_of(array), view_of_either(spectral, array), kind, &
                                  dim, options), 'symfft_plan_create', stat, errmsg)
  end subroutine

  subroutine plan_each_dimension(plan, array, kinds, spectral, options, stat, errmsg)
    type(symfft_plan), intent(out) :: plan
    real(wp), intent(in), target :: array(..)
    integer(c_int), intent(in) :: kinds(:)
    real(wp), intent(in), target, optional :: spectral(..)
    type(symfft_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(create_plan(plan, view_of(array), view_of_either(spectral, array), kinds, &
                            options), 'symfft_plan_create', stat, errmsg)
  end subroutine

  subroutine plan_one_dimension_to_complex(plan, array, kind, dim, spectral, options, stat, errmsg)
    type(symfft_plan), intent(out) :: plan
    real(wp), intent(in), target :: array(..)
    integer(c_int), intent(in) :: kind
    integer, intent(in) :: dim
    complex(wp), intent(in), target :: spectral(..)
    type(symfft_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(create_plan_along(plan, view_of(array), view_of(spectral), kind, dim, options), &
                'symfft_plan_create', stat, errmsg)
  end subroutine

  subroutine plan_each_dimension_to_complex(plan, array, kinds, spectral, options, stat, errmsg)
    type(symfft_plan), intent(out) :: plan
    real(wp), intent(in), target :: array(..)
    integer(c_int), intent(in) :: kinds(:)
    complex(wp), intent(in), target :: spectral(..)
    type(symfft_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(create_plan(plan, view_of(array), view_of(spectral), kinds, options), &
                'symfft_plan_create', stat, errmsg)
  end subroutine

  subroutine plan_one_complex(plan, array, kind, dim, spectral, options, stat, errmsg)
    type(symfft_plan), intent(out) :: plan
    complex(wp), intent(in), target :: array(..)
    integer(c_int), intent(in) :: kind
    integer, intent(in) :: dim
    complex(wp), intent(in), target, optional :: spectral(..)
    type(symfft_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(create_plan_along(plan, view_of(array), view_of_either_complex(spectral, array), &
                                  kind, dim, options), 'symfft_plan_create', stat, errmsg)
  end subroutine

  subroutine plan_each_complex(plan, array, kinds, spectral, options, stat, errmsg)
    type(symfft_plan), intent(out) :: plan
    complex(wp), intent(in), target :: array(..)
    integer(c_int), intent(in) :: kinds(:)
    complex(wp), intent(in), target, optional :: spectral(..)
    type(symfft_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(create_plan(plan, view_of(array), view_of_either_complex(spectral, array), kinds, &
                            options), 'symfft_plan_create', stat, errmsg)
  end subroutine

  subroutine forward_in_place(plan, array, stat, errmsg)
    type(symfft_plan), intent(in) :: plan
    real(wp), intent(inout), target :: array(..)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call transform(plan, FORWARD, view_of(array), view_of(array), stat, errmsg)
  end subroutine

  subroutine forward_out_of_place(plan, input, output, stat, errmsg)
    type(symfft_plan), intent(in) :: plan
    real(wp), intent(in), target :: input(..)
    real(wp), intent(inout), target :: output(..)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call transform(plan, FORWARD, view_of(input), view_of(output), stat, errmsg)
  end subroutine

  subroutine forward_to_complex(plan, input, output, stat, errmsg)
    type(symfft_plan), intent(in) :: plan
    real(wp), intent(in), target :: input(..)
    complex(wp), intent(inout), target :: output(..)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call transform(plan, FORWARD, view_of(input), view_of(output), stat, errmsg)
  end subroutine

  subroutine forward_complex_in_place(plan, array, stat, errmsg)
    type(symfft_plan), intent(in) :: plan
    complex(wp), intent(inout), target :: array(..)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call transform(plan, FORWARD, view_of(array), view_of(array), stat, errmsg)
  end subroutine

  subroutine forward_complex(plan, input, output, stat, errmsg)
    type(symfft_plan), intent(in) :: plan
    complex(wp), intent(in), target :: input(..)
    complex(wp), intent(inout), target :: output(..)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call transform(plan, FORWARD, view_of(input), view_of(output), stat, errmsg)
  end subroutine

  subroutine backward_in_place(plan, array, stat, errmsg)
    type(symfft_plan), intent(in) :: plan
    real(wp), intent(inout), target :: array(..)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call transform(plan, BACKWARD, view_of(array), view_of(array), stat, errmsg)
  end subroutine

  subroutine backward_out_of_place(plan, input, output, stat, errmsg)
    type(symfft_plan), intent(in) :: plan
    real(wp), intent(in), target :: input(..)
    real(wp), intent(inout), target :: output(..)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call transform(plan, BACKWARD, view_of(input), view_of(output), stat, errmsg)
  end subroutine

  subroutine backward_from_complex(plan, input, output, stat, errmsg)
    type(symfft_plan), intent(in) :: plan
    complex(wp), intent(in), target :: input(..)
    real(wp), intent(inout), target :: output(..)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call transform(plan, BACKWARD, view_of(input), view_of(output), stat, errmsg)
  end subroutine

  subroutine backward_complex_in_place(plan, array, stat, errmsg)
    type(symfft_plan), intent(in) :: plan
    complex(wp), intent(inout), target :: array(..)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call transform(plan, BACKWARD, view_of(array), view_of(array), stat, errmsg)
  end subroutine

  subroutine backward_complex(plan, input, output, stat, errmsg)
    type(symfft_plan), intent(in) :: plan
    complex(wp), intent(in), target :: input(..)
    complex(wp), intent(inout), target :: output(..)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call transform(plan, BACKWARD, view_of(input), view_of(output), stat, errmsg)
  end subroutine

  subroutine poisson_create(solver, array, spacing, low, high, stretching, options, stat, errmsg)
    type(symfft_poisson), intent(out) :: solver
    real(wp), intent(in), target :: array(..)
    real(c_double), intent(in) :: spacing(:)
    integer(c_int), intent(in) :: low(:), high(:)
    type(symfft_stretching), intent(in), optional :: stretching
    type(symfft_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(create_solver(solver, view_of(array), spacing, low, high, stretching, options), &
                'symfft_poisson_create', stat, errmsg)
  end subroutine

  subroutine solve_in_place(solver, array, faces, lambda, removed_mean, stat, errmsg)
    type(symfft_poisson), intent(in) :: solver
    real(wp), intent(inout), target :: array(..)
    type(symfft_face), intent(in), optional :: faces(:, :)
    real(c_double), intent(in), optional :: lambda
    real(c_double), intent(inout), optional :: removed_mean
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(solve(solver, view_of(array), view_of(array), faces, lambda, removed_mean), &
                'symfft_poisson_solve', stat, errmsg)
  end subroutine

  subroutine solve_slices(solver, f, removed_means, u, faces, lambda, stat, errmsg)
    type(symfft_poisson), intent(in) :: solver
    real(wp), target :: f(..)
    real(c_double), intent(inout) :: removed_means(..)
    real(wp), intent(inout), target, optional :: u(..)
    type(symfft_face), intent(in), optional :: faces(:, :)
    real(c_double), intent(in), optional :: lambda
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(array_view) :: solution

    solution = view_of(f)
    if (present(u)) solution = view_of(u)
    call report(solve(solver, view_of(f), solution, faces, lambda, removed_means), &
                'symfft_poisson_solve_slices', stat, errmsg)
  end subroutine

  subroutine solve_out_of_place(solver, f, u, faces, lambda, removed_mean, stat, errmsg)
    type(symfft_poisson), intent(in) :: solver
    real(wp), intent(in), target :: f(..)
    real(wp), intent(inout), target :: u(..)
    type(symfft_face), intent(in), optional :: faces(:, :)
    real(c_double), intent(in), optional :: lambda
    real(c_double), intent(inout), optional :: removed_mean
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(solve(solver, view_of(f), view_of(u), faces, lambda, removed_mean), &
                'symfft_poisson_solve', stat, errmsg)
  end subroutine

  type(array_view) function view_of_either(preferred, fallback) result(view)
    real(wp), intent(in), target, optional :: preferred(..)
    real(wp), intent(in), target :: fallback(..)

    if (present(preferred)) then
      view = view_of(preferred)
    else
      view = view_of(fallback)
    end if
  end function

  type(array_view) function view_of_either_complex(preferred, fallback) result(view)
    complex(wp), intent(in), target, optional :: preferred(..)
    complex(wp), intent(in), target :: fallback(..)

    if (present(preferred)) then
      view = view_of(preferred)
    else
      view = view_of(fallback)
    end if
  end function

  integer(c_intptr_t) function address_of(element)
    type(*), intent(in), target :: element

    address_of = transfer(c_loc(element), address_of)
  end function
