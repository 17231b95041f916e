! Questions about kinds, the library and the machine, in Fortran's own types.
module symfft_queries
  use, intrinsic :: iso_c_binding
  use symfft_bindings
  use symfft_errors
  implicit none
  private
  public :: symfft_status_message, symfft_kind_for_boundaries, symfft_kind_name, symfft_period, &
            symfft_next_fast_length, symfft_version, symfft_best_isa, symfft_isa_name, &
            symfft_path_name, symfft_profile_load, symfft_profile_describe, symfft_note, &
            symfft_cleanup

contains

  function symfft_status_message(status) result(text)
    integer, intent(in) :: status
    character(:), allocatable :: text

    call copy_string(c_status_message(int(status, c_int)), text)
  end function

  !> The kind that diagonalises the second difference between two boundaries.
  subroutine symfft_kind_for_boundaries(low, high, kind, stat, errmsg)
    integer(c_int), intent(in) :: low, high
    integer(c_int), intent(inout) :: kind
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg

    call report(outcome_of(c_kind_for_boundaries(low, high, kind)), 'symfft_kind_for_boundaries', &
                stat, errmsg)
  end subroutine

  !> Empty if `kind` is unknown.
  function symfft_kind_name(kind) result(text)
    integer(c_int), intent(in) :: kind
    character(:), allocatable :: text

    call copy_string(c_kind_name(kind), text)
  end function

  !> The period L of a transform of n values; 0 if there is no such transform.
  integer function symfft_period(kind, n)
    integer(c_int), intent(in) :: kind
    integer, intent(in) :: n

    symfft_period = 0
    if (n <= SYMFFT_MAX_LENGTH) symfft_period = int(c_period(kind, int(max(n, 0), c_size_t)))
  end function

  !> The smallest length >= n with a period of small factors; 0 if there is none.
  integer function symfft_next_fast_length(kind, n)
    integer(c_int), intent(in) :: kind
    integer, intent(in) :: n

    symfft_next_fast_length = int(c_next_fast_length(kind, int(max(n, 0), c_size_t)))
  end function

  function symfft_version() result(text)
    character(:), allocatable :: text

    call copy_string(c_version(), text)
  end function

  !> The instruction set that a plan would use on this CPU, under SYMFFT_ISA and `cap`.
  integer(c_int) function symfft_best_isa(cap)
    integer(c_int), intent(in), optional :: cap

    if (present(cap)) then
      symfft_best_isa = c_best_isa(cap)
    else
      symfft_best_isa = c_best_isa(SYMFFT_ISA_AUTO)
    end if
  end function

  !> Empty if `isa` is unknown.
  function symfft_isa_name(isa) result(text)
    integer(c_int), intent(in) :: isa
    character(:), allocatable :: text

    call copy_string(c_isa_name(isa), text)
  end function

  !> Empty if `path` is unknown.
  function symfft_path_name(path) result(text)
    integer(c_int), intent(in) :: path
    character(:), allocatable :: text

    call copy_string(c_path_name(path), text)
  end function

  !> Plan with the profile in `path` from now on, or with none if it is absent.
  subroutine symfft_profile_load(path, stat, errmsg)
    character(*), intent(in), optional :: path
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int) :: status

    if (present(path)) then
      status = c_profile_load(trim(path) // c_null_char)
    else
      status = c_profile_load()
    end if
    call report(outcome_of(status), 'symfft_profile_load', stat, errmsg)
  end subroutine

  !> Free the destroyed plans that the library holds on to.
  subroutine symfft_cleanup()
    call c_cleanup()
  end subroutine

  !> Which profile is in use, or why none is.
  function symfft_profile_describe() result(text)
    character(:), allocatable :: text
    integer(c_size_t) :: length

    ! Another thread may load a profile between two calls, so ask until the text fits.
    length = 0
    do
      text = repeat(' ', length + 1)
      length = c_profile_describe(text, len(text, c_size_t))
      if (length < len(text)) exit
    end do
    text = text(:length)
  end function

  !> Write a line among the library's own, if SYMFFT_VERBOSE is set.
  subroutine symfft_note(line)
    character(*), intent(in) :: line
    integer(c_int) :: written

    written = c_note(trim(line) // c_null_char)
  end subroutine

end module
