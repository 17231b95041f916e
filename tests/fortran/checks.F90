! What the Fortran tests share. Each is built twice, with WORKING_KIND as c_double and as c_float.
module checks
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: error_unit
  use symfft
  implicit none
  private
  public :: wp, other_kind, dp, TOLERANCE, check, check_near, check_refusal, finish, same_bits
  public :: random_values, defined_transform

  integer, parameter :: wp = WORKING_KIND, dp = c_double
  integer, parameter :: other_kind = merge(c_float, c_double, wp == c_double)
  real(wp), parameter :: TOLERANCE = 10*epsilon(1.0_wp)

  integer :: failures = 0

  interface
    subroutine reference_forward(kind, n, input, output) bind(c)
      import
      integer(c_int), value :: kind
      integer(c_size_t), value :: n
      real(c_long_double), intent(in) :: input(n)
      real(c_long_double), intent(out) :: output(n)
    end subroutine
  end interface

contains

  subroutine check(condition, what)
    logical, intent(in) :: condition
    character(*), intent(in) :: what

    if (condition) return
    failures = failures + 1
    write (error_unit, '(2a)') 'FAILED: ', what
  end subroutine

  !> In the relative L2 norm. Pass arrays of higher rank as [array].
  subroutine check_near(found, expected, what, within)
    real(wp), intent(in) :: found(:), expected(:)
    character(*), intent(in) :: what
    real(wp), intent(in), optional :: within
    real(wp) :: bound
    character(40) :: figure

    bound = TOLERANCE
    if (present(within)) bound = within
    write (figure, '(a, es9.2)') ': error', norm2(found - expected)/norm2(expected)
    call check(norm2(found - expected) <= bound*norm2(expected), what // trim(figure))
  end subroutine

  subroutine check_refusal(stat, message, expected_stat, expected_words)
    integer, intent(in) :: stat
    character(*), intent(in) :: message, expected_words
    integer(c_int), intent(in) :: expected_stat

    call check(stat == expected_stat, expected_words // ': got ' // symfft_status_message(stat))
    call check(index(message, expected_words) > 0, expected_words // ': got ' // trim(message))
  end subroutine

  subroutine finish()
    if (failures > 0) error stop 1
  end subroutine

  logical function same_bits(a, b)
    real(wp), intent(in) :: a(:), b(:)

    same_bits = all(transfer(a, [0_c_int32_t]) == transfer(b, [0_c_int32_t]))
  end function

  !> In -1..1, and the same in every run.
  function random_values(count) result(values)
    integer, intent(in) :: count
    real(wp) :: values(count)
    logical, save :: seeded = .false.

    if (.not. seeded) call random_init(repeatable=.true., image_distinct=.false.)
    seeded = .true.
    call random_number(values)
    values = 2*values - 1
  end function

  !> The forward transform, by direct sums, of an array given as its elements and its extents.
  function defined_transform(elements, extents, kinds) result(transformed)
    real(wp), intent(in) :: elements(:)
    integer, intent(in) :: extents(:)
    integer(c_int), intent(in) :: kinds(:)
    real(wp) :: transformed(size(elements))
    real(c_long_double) :: work(size(elements))
    integer :: dim

    work = elements
    do dim = 1, size(extents)
      if (kinds(dim) /= SYMFFT_BATCH) call transform_lines(work, kinds(dim), &
        product(extents(:dim - 1)), extents(dim), product(extents(dim + 1:)))
    end do
    transformed = real(work, wp)
  end function

  subroutine transform_lines(lines, kind, before, n, after)
    integer, intent(in) :: before, n, after
    real(c_long_double), intent(inout) :: lines(before, n, after)
    integer(c_int), intent(in) :: kind
    integer :: i, j

    do j = 1, after
      do i = 1, before
        call reference_forward(kind, int(n, c_size_t), [lines(i, :, j)], lines(i, :, j))
      end do
    end do
  end subroutine

end module
