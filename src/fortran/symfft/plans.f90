! Plans for transforms: all that does not depend on the type of the array.
module symfft_plans
  use, intrinsic :: iso_c_binding
  use symfft_bindings
  use symfft_errors
  use symfft_views
  implicit none
  private
  public :: symfft_plan, symfft_plan_destroy, symfft_plan_describe, symfft_plan_index_table, &
            symfft_plan_eigenvalues, symfft_plan_bytes
  public :: create_plan, create_plan_along, transform, FORWARD, BACKWARD

  !> A handle: copies share one plan, which is destroyed once.
  type :: symfft_plan
    private
    type(c_ptr) :: handle = c_null_ptr
    type(array_view) :: physical, spectral
  end type

  integer, parameter :: FORWARD = 1, BACKWARD = 2

contains

  type(outcome) function create_plan(plan, physical, spectral, kinds, options) result(result)
    type(symfft_plan), intent(out) :: plan
    type(array_view), intent(in) :: physical, spectral
    integer(c_int), intent(in) :: kinds(:)
    type(symfft_options), intent(in), optional :: options
    type(c_axis) :: axes(SYMFFT_MAX_RANK)
    integer :: dim

    result = check_view(physical, 'array', SYMFFT_MAX_RANK)
    if (.not. failed(result)) result = check_count(physical, size(kinds), 'kinds')
    if (.not. failed(result)) result = check_types(physical, spectral, kinds, options)
    if (.not. failed(result)) &
      result = check_shape(spectral, spectrum_of(physical, kinds), 'spectral')
    if (failed(result)) return
    do dim = 1, physical%rank
      axes(dim) = c_axis(kinds(dim), physical%n(dim), physical%stride(dim), spectral%stride(dim))
    end do
    plan%physical = physical
    plan%spectral = spectral
    result = outcome_of(c_plan_create(plan%handle, physical%precision, int(physical%rank, c_int), &
                                      axes, options))
  end function

  !> The type and shape of the transformed array.
  type(array_view) function spectrum_of(physical, kinds) result(spectrum)
    type(array_view), intent(in) :: physical
    integer(c_int), intent(in) :: kinds(:)

    spectrum = physical
    spectrum%is_complex = physical%is_complex .or. any(kinds == SYMFFT_R2C)
    where (kinds == SYMFFT_R2C) spectrum%n(:size(kinds)) = physical%n(:size(kinds))/2 + 1
  end function

  !> One dimension is transformed, and the others are the batch.
  type(outcome) function create_plan_along(plan, physical, spectral, kind, dim, options) &
    result(result)
    type(symfft_plan), intent(out) :: plan
    type(array_view), intent(in) :: physical, spectral
    integer(c_int), intent(in) :: kind
    integer, intent(in) :: dim
    type(symfft_options), intent(in), optional :: options
    integer(c_int) :: kinds(SYMFFT_MAX_RANK)

    result = check_view(physical, 'array', SYMFFT_MAX_RANK)
    if (.not. failed(result)) result = check_dimension(physical, dim)
    if (failed(result)) return
    kinds = SYMFFT_BATCH
    kinds(dim) = kind
    result = create_plan(plan, physical, spectral, kinds(:physical%rank), options)
  end function

  !> Harmless if the plan was never created, or is destroyed already.
  impure elemental subroutine symfft_plan_destroy(plan)
    type(symfft_plan), intent(inout) :: plan

    call c_plan_destroy(plan%handle)
    plan%handle = c_null_ptr
  end subroutine

  subroutine transform(plan, direction, input, output, stat, errmsg)
    type(symfft_plan), intent(in) :: plan
    integer, intent(in) :: direction
    type(array_view), intent(in) :: input, output
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    if (direction == FORWARD) then
      call report(run(plan%physical, plan%spectral, c_forward_f64, c_forward_f32), &
                  'symfft_forward', stat, errmsg)
    else
      call report(run(plan%spectral, plan%physical, c_backward_f64, c_backward_f32), &
                  'symfft_backward', stat, errmsg)
    end if

  contains

    type(outcome) function run(planned_input, planned_output, in_double, in_single) result(result)
      type(array_view), intent(in) :: planned_input, planned_output
      procedure(c_transform) :: in_double, in_single

      result = check_created(plan%handle, 'the plan')
      if (.not. failed(result)) result = check_layout(input, planned_input, 'the input')
      if (.not. failed(result)) result = check_layout(output, planned_output, 'the output')
      if (failed(result)) return
      if (input%precision == SYMFFT_F64) then
        result = outcome_of(in_double(plan%handle, input%address, output%address))
      else
        result = outcome_of(in_single(plan%handle, input%address, output%address))
      end if
    end function

  end subroutine

  !> One line for each transformed dimension; `axis=0` there is dimension 1.
  function symfft_plan_describe(plan) result(text)
    type(symfft_plan), intent(in) :: plan
    character(:), allocatable :: text

    call copy_description(c_plan_describe, plan%handle, text)
  end function

  !> The memory that the plan holds now.
  integer(c_size_t) function symfft_plan_bytes(plan)
    type(symfft_plan), intent(in) :: plan

    symfft_plan_bytes = c_plan_bytes(plan%handle)
  end function

  !> Entry i along `dim` of the transformed array holds what natural order has at table(i).
  subroutine symfft_plan_index_table(plan, dim, table, stat, errmsg)
    type(symfft_plan), intent(in) :: plan
    integer, intent(in) :: dim
    integer, intent(inout) :: table(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_size_t), allocatable :: from_zero(:)
    type(outcome) :: result

    result = check_query(plan, dim, size(table, kind=c_size_t))
    if (.not. failed(result)) then
      allocate (from_zero(size(table)))
      result = outcome_of(c_plan_index_table(plan%handle, int(dim - 1, c_int), from_zero))
      if (.not. failed(result)) table = int(from_zero) + 1
    end if
    call report(result, 'symfft_plan_index_table', stat, errmsg)
  end subroutine

  !> The factors by which the second difference along `dim`, at unit spacing, multiplies the
  !> entries of the transformed array.
  subroutine symfft_plan_eigenvalues(plan, dim, eigenvalues, stat, errmsg)
    type(symfft_plan), intent(in) :: plan
    integer, intent(in) :: dim
    real(c_double), intent(inout) :: eigenvalues(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: result

    result = check_query(plan, dim, size(eigenvalues, kind=c_size_t))
    if (.not. failed(result)) &
      result = outcome_of(c_plan_eigenvalues(plan%handle, int(dim - 1, c_int), eigenvalues))
    call report(result, 'symfft_plan_eigenvalues', stat, errmsg)
  end subroutine

  !> Is there room for exactly one value per entry along `dim`?
  type(outcome) function check_query(plan, dim, room) result(result)
    type(symfft_plan), intent(in) :: plan
    integer, intent(in) :: dim
    integer(c_size_t), intent(in) :: room

    result = check_created(plan%handle, 'the plan')
    if (.not. failed(result)) result = check_dimension(plan%spectral, dim)
    if (.not. failed(result)) result = check_extents('the table', [room], plan%spectral%n(dim:dim))
  end function

end module
