! Strings from C, and failures as Fortran reports them: through `stat` and `errmsg`, or by stopping.
!
! Messages have a fixed length, because gfortran keeps the length of an allocatable function result
! in a static variable, which threads would share.
module symfft_errors
  use, intrinsic :: iso_c_binding
  use symfft_bindings
  implicit none
  private
  public :: outcome, outcome_of, failure, failed, report, check_created
  public :: copy_string, copy_description, digit

  integer, parameter :: MESSAGE_LENGTH = 640

  type :: outcome
    integer(c_int) :: status = SYMFFT_OK
    character(MESSAGE_LENGTH) :: message = ''
  end type

contains

  !> The outcome of the C call that has just returned `status` on this thread.
  type(outcome) function outcome_of(status)
    integer(c_int), intent(in) :: status
    character(:), allocatable :: particulars

    if (status == SYMFFT_OK) return
    call copy_string(c_last_error(), particulars)
    call count_from_one(particulars)
    outcome_of = failure(status, particulars)
  end function

  type(outcome) function failure(status, message)
    integer(c_int), intent(in) :: status
    character(*), intent(in) :: message

    failure = outcome(status, message)
  end function

  logical function failed(result)
    type(outcome), intent(in) :: result

    failed = result%status /= SYMFFT_OK
  end function

  !> Behaves as ALLOCATE does: `errmsg` changes only on failure, which without `stat` is fatal.
  subroutine report(result, caller, stat, errmsg)
    type(outcome), intent(in) :: result
    character(*), intent(in) :: caller
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: message

    if (present(stat)) stat = result%status
    if (.not. failed(result)) return
    message = caller // ': ' // trim(result%message)
    if (present(errmsg)) errmsg = message
    if (.not. present(stat)) error stop message
  end subroutine

  type(outcome) function check_created(handle, name) result(result)
    type(c_ptr), intent(in) :: handle
    character(*), intent(in) :: name

    if (.not. c_associated(handle)) result = failure(SYMFFT_ERROR_NULL, name // ' is not created')
  end function

  !> A null pointer gives an empty string.
  subroutine copy_string(address, string)
    type(c_ptr), intent(in) :: address
    character(:), allocatable, intent(out) :: string
    character(kind=c_char), pointer :: letters(:)

    string = ''
    if (.not. c_associated(address)) return
    call c_f_pointer(address, letters, [c_strlen(address)])
    string = transfer(letters, repeat(' ', size(letters)))
  end subroutine

  !> A null handle gives an empty text.
  subroutine copy_description(describe, handle, text)
    procedure(c_describe) :: describe
    type(c_ptr), intent(in) :: handle
    character(:), allocatable, intent(out) :: text
    integer(c_size_t) :: length

    text = ''
    if (.not. c_associated(handle)) return
    length = describe(handle, size=0_c_size_t)
    text = repeat(' ', length + 1)
    length = describe(handle, text, length + 1)
    text = text(:length)
  end subroutine

  !> What C calls "axis 0" is "dimension 1" to the caller.
  subroutine count_from_one(text)
    character(:), allocatable, intent(inout) :: text
    integer :: at, axis

    do axis = 0, SYMFFT_MAX_RANK - 1
      do
        at = index(text, 'axis ' // digit(axis))
        if (at == 0) exit
        text = text(:at - 1) // 'dimension ' // digit(axis + 1) // text(at + len('axis 0'):)
      end do
    end do
  end subroutine

  character function digit(value)
    integer, intent(in) :: value

    digit = achar(iachar('0') + value)
  end function

end module
