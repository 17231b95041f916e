! Distributed transforms: all that does not depend on the type of the array.
module symfft_mpi_plans
  use, intrinsic :: iso_c_binding
  use symfft_bindings
  use symfft_errors
  use symfft_mpi_blocks
  use symfft_views
  implicit none
  private
  public :: symfft_mpi_plan, symfft_mpi_plan_destroy, symfft_mpi_plan_describe
  public :: find_transposed_block, create_mpi_plan, run_mpi_plan

  !> A handle: copies share one plan, which is destroyed once.
  type :: symfft_mpi_plan
    private
    type(c_ptr) :: handle = c_null_ptr
    type(array_view) :: physical, spectral
  end type

  procedure(c_destroy), bind(c, name='symfft_mpi_plan_destroy') :: c_mpi_plan_destroy
  procedure(c_describe), bind(c, name='symfft_mpi_plan_describe') :: c_mpi_plan_describe
  procedure(c_transform), bind(c, name='symfft_mpi_forward_f64') :: c_mpi_forward_f64
  procedure(c_transform), bind(c, name='symfft_mpi_forward_f32') :: c_mpi_forward_f32
  procedure(c_transform), bind(c, name='symfft_mpi_backward_f64') :: c_mpi_backward_f64
  procedure(c_transform), bind(c, name='symfft_mpi_backward_f32') :: c_mpi_backward_f32

  interface
    integer(c_int) function c_transposed_block(comm, axes, block, spectral_block) &
      bind(c, name='symfft_mpi_fortran_transposed_block')
      import
      integer(c_int), value :: comm
      type(c_axis), intent(in) :: axes(3)
      type(c_block), intent(in) :: block
      type(c_block), intent(out) :: spectral_block
    end function

    integer(c_int) function c_mpi_plan_create(plan, comm, precision, axes, block, spectral_block, &
                                              options) bind(c, name='symfft_mpi_fortran_plan_create')
      import
      type(c_ptr), intent(out) :: plan
      integer(c_int), value :: comm, precision
      type(c_axis), intent(in) :: axes(3)
      type(c_block), intent(in) :: block, spectral_block
      type(symfft_options), intent(in), optional :: options
    end function
  end interface

contains

  function axes_of(physical, spectral, n, kinds) result(axes)
    type(array_view), intent(in) :: physical, spectral
    integer, intent(in) :: n(3)
    integer(c_int), intent(in) :: kinds(3)
    type(c_axis) :: axes(3)
    integer :: dim

    do dim = 1, 3
      axes(dim) = c_axis(kinds(dim), n(dim), physical%stride(dim), spectral%stride(dim))
    end do
  end function

  type(outcome) function find_transposed_block(comm, physical, n, first, kinds, spectral_first, &
                                               spectral_count) result(result)
    integer, intent(in) :: comm, n(3), first(3)
    type(array_view), intent(in) :: physical
    integer(c_int), intent(in) :: kinds(3)
    integer, intent(inout) :: spectral_first(3), spectral_count(3)
    type(c_block) :: block

    result = outcome_of(c_transposed_block(int(comm, c_int), axes_of(physical, physical, n, kinds), &
                                           block_of(physical, first), block))
    if (.not. failed(result)) call split_block(block, spectral_first, spectral_count)
  end function

  type(outcome) function create_mpi_plan(plan, comm, physical, spectral, n, first, kinds, &
                                         spectral_first, options) result(result)
    type(symfft_mpi_plan), intent(out) :: plan
    integer, intent(in) :: comm, n(3), first(3)
    type(array_view), intent(in) :: physical, spectral
    integer(c_int), intent(in) :: kinds(3)
    integer, intent(in), optional :: spectral_first(3)
    type(symfft_options), intent(in), optional :: options
    type(c_block) :: spectral_block

    result = check_view(physical, 'array', 3_c_int)
    if (.not. failed(result)) result = check_view(spectral, 'spectral', 3_c_int)
    if (.not. failed(result)) result = check_types(physical, spectral, kinds, options)
    if (failed(result)) then
      result = refuse(comm, result)
      return
    end if
    plan%physical = physical
    plan%spectral = spectral
    spectral_block = block_of(spectral, first)
    if (present(spectral_first)) spectral_block = block_of(spectral, spectral_first)
    result = outcome_of(c_mpi_plan_create(plan%handle, int(comm, c_int), physical%precision, &
                                          axes_of(physical, spectral, n, kinds), &
                                          block_of(physical, first), spectral_block, options))
  end function

  !> Collective. Harmless if the plan was never created, or is destroyed already.
  impure elemental subroutine symfft_mpi_plan_destroy(plan)
    type(symfft_mpi_plan), intent(inout) :: plan

    call c_mpi_plan_destroy(plan%handle)
    plan%handle = c_null_ptr
  end subroutine

  type(outcome) function run_mpi_plan(plan, forward, input, output) result(result)
    type(symfft_mpi_plan), intent(in) :: plan
    logical, intent(in) :: forward
    type(array_view), intent(in) :: input, output
    procedure(c_transform), pointer :: transform

    result = check_created(plan%handle, 'the plan')
    if (.not. failed(result)) &
      result = check_layout(input, merge(plan%physical, plan%spectral, forward), 'the input')
    if (.not. failed(result)) &
      result = check_layout(output, merge(plan%spectral, plan%physical, forward), 'the output')
    if (failed(result)) then
      result = refuse_run(plan%handle, result)
      return
    end if
    if (input%precision == SYMFFT_F64) then
      transform => c_mpi_backward_f64
      if (forward) transform => c_mpi_forward_f64
    else
      transform => c_mpi_backward_f32
      if (forward) transform => c_mpi_forward_f32
    end if
    result = outcome_of(transform(plan%handle, input%address, output%address))
  end function

  !> One line for each of this rank's steps; axis 0 there is dimension 1.
  function symfft_mpi_plan_describe(plan) result(text)
    type(symfft_mpi_plan), intent(in) :: plan
    character(:), allocatable :: text

    call copy_description(c_mpi_plan_describe, plan%handle, text)
  end function

end module
