! The structures and functions of symfft.h and symfft_poisson.h, as C declares them.
! An absent optional argument is a null pointer.
module symfft_bindings
  use, intrinsic :: iso_c_binding
  use symfft_constants
  implicit none

  !> Every component starts at its default, so set only those that should differ.
  type, bind(c) :: symfft_options
    integer(c_int) :: scaling = 0, order = 0
    real(c_double) :: scale = 0
    integer(c_int) :: threads = 0, reproducible = 0, ignore_profile = 0, eigenvalues = 0
    integer(c_int) :: isa = 0, path = 0, tile = 0
    integer(c_int) :: factors(SYMFFT_MAX_FACTORS) = 0
    integer(c_int64_t) :: split_complex = 0 !< for C alone
    integer(c_int64_t) :: reserved(15) = 0
  end type

  type, bind(c) :: c_axis
    integer(c_int) :: kind
    integer(c_size_t) :: n
    integer(c_ptrdiff_t) :: stride, spectral_stride
  end type

  type, bind(c) :: c_grid_axis
    integer(c_size_t) :: n
    integer(c_ptrdiff_t) :: stride
    real(c_double) :: spacing
    integer(c_int) :: low, high
  end type

  type, bind(c) :: c_stretching
    integer(c_int) :: axis = 0
    type(c_ptr) :: coordinates = c_null_ptr, edges = c_null_ptr
    type(c_ptr) :: lower = c_null_ptr, diagonal = c_null_ptr, upper = c_null_ptr
    type(c_ptr) :: weights = c_null_ptr
    integer(c_int64_t) :: reserved(8) = 0
  end type

  type, bind(c) :: c_face
    type(c_ptr) :: values = c_null_ptr
    integer(c_ptrdiff_t) :: strides(SYMFFT_MAX_GRID_RANK) = 0
  end type

  abstract interface
    type(c_ptr) function c_text() bind(c)
      import
    end function

    type(c_ptr) function c_name_of(constant) bind(c)
      import
      integer(c_int), value :: constant
    end function

    integer(c_size_t) function c_length(kind, n) bind(c)
      import
      integer(c_int), value :: kind
      integer(c_size_t), value :: n
    end function

    subroutine c_destroy(handle) bind(c)
      import
      type(c_ptr), value :: handle
    end subroutine

    integer(c_size_t) function c_describe(handle, text, size) bind(c)
      import
      type(c_ptr), value :: handle
      character(kind=c_char), intent(out), optional :: text(*)
      integer(c_size_t), value :: size
    end function

    integer(c_int) function c_transform(plan, input, output) bind(c)
      import
      type(c_ptr), value :: plan, input, output
    end function

    integer(c_int) function c_solve(solver, lambda, faces, f, u, removed_mean) bind(c)
      import
      type(c_ptr), value :: solver, f, u
      real(c_double), value :: lambda
      type(c_face), intent(in) :: faces(*)
      real(c_double), intent(inout), optional :: removed_mean(*)
    end function
  end interface

  procedure(c_text), bind(c, name='symfft_last_error') :: c_last_error
  procedure(c_text), bind(c, name='symfft_version') :: c_version
  procedure(c_name_of), bind(c, name='symfft_status_message') :: c_status_message
  procedure(c_name_of), bind(c, name='symfft_kind_name') :: c_kind_name
  procedure(c_name_of), bind(c, name='symfft_isa_name') :: c_isa_name
  procedure(c_name_of), bind(c, name='symfft_path_name') :: c_path_name
  procedure(c_length), bind(c, name='symfft_period') :: c_period
  procedure(c_length), bind(c, name='symfft_next_fast_length') :: c_next_fast_length
  procedure(c_destroy), bind(c, name='symfft_plan_destroy') :: c_plan_destroy
  procedure(c_destroy), bind(c, name='symfft_poisson_destroy') :: c_poisson_destroy
  procedure(c_describe), bind(c, name='symfft_plan_describe') :: c_plan_describe
  procedure(c_describe), bind(c, name='symfft_poisson_describe') :: c_poisson_describe
  procedure(c_transform), bind(c, name='symfft_forward_f64') :: c_forward_f64
  procedure(c_transform), bind(c, name='symfft_forward_f32') :: c_forward_f32
  procedure(c_transform), bind(c, name='symfft_backward_f64') :: c_backward_f64
  procedure(c_transform), bind(c, name='symfft_backward_f32') :: c_backward_f32
  procedure(c_solve), bind(c, name='symfft_poisson_solve_faces_f64') :: c_solve_f64
  procedure(c_solve), bind(c, name='symfft_poisson_solve_faces_f32') :: c_solve_f32

  interface
    integer(c_int) function c_note(line) bind(c, name='symfft_note')
      import
      character(kind=c_char), intent(in) :: line(*)
    end function

    integer(c_int) function c_plan_create(plan, precision, rank, axes, options) &
      bind(c, name='symfft_plan_create')
      import
      type(c_ptr), intent(out) :: plan
      integer(c_int), value :: precision, rank
      type(c_axis), intent(in) :: axes(*)
      type(symfft_options), intent(in), optional :: options
    end function

    integer(c_size_t) function c_plan_bytes(plan) bind(c, name='symfft_plan_bytes')
      import
      type(c_ptr), value :: plan
    end function

    integer(c_size_t) function c_poisson_slices(solver) bind(c, name='symfft_poisson_slices')
      import
      type(c_ptr), value :: solver
    end function

    integer(c_int) function c_plan_index_table(plan, axis, table) &
      bind(c, name='symfft_plan_index_table')
      import
      type(c_ptr), value :: plan
      integer(c_int), value :: axis
      integer(c_size_t), intent(inout) :: table(*)
    end function

    integer(c_int) function c_plan_eigenvalues(plan, axis, eigenvalues) &
      bind(c, name='symfft_plan_eigenvalues')
      import
      type(c_ptr), value :: plan
      integer(c_int), value :: axis
      real(c_double), intent(inout) :: eigenvalues(*)
    end function

    integer(c_int) function c_poisson_create(solver, precision, rank, axes, stretching, options) &
      bind(c, name='symfft_poisson_create_stretched')
      import
      type(c_ptr), intent(out) :: solver
      integer(c_int), value :: precision, rank
      type(c_grid_axis), intent(in) :: axes(*)
      type(c_stretching), intent(in), optional :: stretching
      type(symfft_options), intent(in), optional :: options
    end function

    integer(c_int) function c_kind_for_boundaries(low, high, kind) &
      bind(c, name='symfft_kind_for_boundaries')
      import
      integer(c_int), value :: low, high
      integer(c_int), intent(inout) :: kind
    end function

    integer(c_int) function c_best_isa(cap) bind(c, name='symfft_best_isa')
      import
      integer(c_int), value :: cap
    end function

    subroutine c_cleanup() bind(c, name='symfft_cleanup')
    end subroutine

    integer(c_int) function c_profile_load(path) bind(c, name='symfft_profile_load')
      import
      character(kind=c_char), intent(in), optional :: path(*)
    end function

    integer(c_size_t) function c_profile_describe(text, size) &
      bind(c, name='symfft_profile_describe')
      import
      character(kind=c_char), intent(out) :: text(*)
      integer(c_size_t), value :: size
    end function

    integer(c_size_t) function c_strlen(string) bind(c, name='strlen')
      import
      type(c_ptr), value :: string
    end function
  end interface

end module
