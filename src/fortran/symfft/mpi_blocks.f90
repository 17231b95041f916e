! A rank's block of the grid, and failures that every rank must hear of.
module symfft_mpi_blocks
  use, intrinsic :: iso_c_binding
  use symfft_errors
  use symfft_views
  implicit none
  private
  public :: symfft_mpi_decompose, c_block, block_of, split_block, refuse, refuse_run

  type, bind(c) :: c_block
    integer(c_size_t) :: start(3), count(3)
  end type

  interface
    integer(c_int) function c_decompose(comm, n, parts, block) &
      bind(c, name='symfft_mpi_fortran_decompose')
      import
      integer(c_int), value :: comm
      integer(c_size_t), intent(in) :: n(3)
      integer(c_int), intent(inout) :: parts(3)
      type(c_block), intent(out) :: block
    end function

    integer(c_int) function c_refuse(comm, status, text) bind(c, name='symfft_mpi_fortran_refuse')
      import
      integer(c_int), value :: comm, status
      character(kind=c_char), intent(in) :: text(*)
    end function

    integer(c_int) function c_refuse_run(handle, status, text) &
      bind(c, name='symfft_mpi_fortran_refuse_run')
      import
      type(c_ptr), value :: handle
      integer(c_int), value :: status
      character(kind=c_char), intent(in) :: text(*)
    end function
  end interface

contains

  !> Propose this rank's block: `count` points from `first`. Entries of `parts` that are 0 are
  !> chosen and filled in.
  subroutine symfft_mpi_decompose(comm, n, first, count, parts, stat, errmsg)
    integer, intent(in) :: comm, n(3)
    integer, intent(inout) :: first(3), count(3)
    integer, intent(inout), optional :: parts(3)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int) :: chosen(3)
    type(c_block) :: block
    type(outcome) :: result

    chosen = 0
    if (present(parts)) chosen = int(parts, c_int)
    result = outcome_of(c_decompose(int(comm, c_int), int(n, c_size_t), chosen, block))
    if (.not. failed(result)) call split_block(block, first, count)
    if (present(parts)) parts = chosen
    call report(result, 'symfft_mpi_decompose', stat, errmsg)
  end subroutine

  type(c_block) function block_of(view, first)
    type(array_view), intent(in) :: view
    integer, intent(in) :: first(3)

    block_of = c_block(int(first, c_size_t) - 1, view%n(:3))
  end function

  subroutine split_block(block, first, count)
    type(c_block), intent(in) :: block
    integer, intent(out) :: first(3), count(3)

    first = int(block%start) + 1
    count = int(block%count)
  end subroutine

  !> Take the place of a collective call on `comm`, so that it fails on every rank.
  type(outcome) function refuse(comm, reason)
    integer, intent(in) :: comm
    type(outcome), intent(in) :: reason

    refuse = outcome_of(c_refuse(int(comm, c_int), reason%status, &
                                 trim(reason%message) // c_null_char))
  end function

  !> The same for a call on a plan or solver. A null `handle` reaches no other rank.
  type(outcome) function refuse_run(handle, reason)
    type(c_ptr), intent(in) :: handle
    type(outcome), intent(in) :: reason

    refuse_run = reason
    if (c_associated(handle)) refuse_run = &
      outcome_of(c_refuse_run(handle, reason%status, trim(reason%message) // c_null_char))
  end function

end module
