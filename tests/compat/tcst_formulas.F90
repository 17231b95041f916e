! STCST or DTCST against the function T(tcs, mode, j, k) of the MATH77 manual.
#if REAL_BYTES == 4
#define TCST stcst
#else
#define TCST dtcst
#endif
program tcst_formulas
  use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_quiet_nan
  implicit none
  integer, parameter :: wp = REAL_BYTES, dp = kind(1d0)
  real(dp), parameter :: pi = acos(-1d0)
  character(*), parameter :: kinds = 'TTCCSS', modes = 'ASASAS'
  external :: TCST
  integer :: i, j, m

  do i = 1, 6
    do m = 0, 7
      call check(kinds(i:i), modes(i:i), [m])
    end do
    do j = 1, 6
      do m = 0, 3
        call check(kinds(i:i)//kinds(j:j), modes(i:i)//modes(j:j), [m, 3])
        call check(kinds(i:i)//kinds(j:j), modes(i:i)//modes(j:j), [2, m])
      end do
    end do
  end do
  call check('tcs', 'sas', [3, 2, 4])
  call check('SSS', 'ASA', [2, 1, 3])
  call check('CCTT', 'AAAS', [4, 4, 3, 2])  ! rows of more than 256 values
  call check('TCSTCS', 'ASSAAS', [2, 1, 2, 3, 2, 1])
  call check('SCTSCT', 'SASASS', [2, 0, 2, 0, 1, 3])

contains

  ! What input k contributes to output j, both from 0.
  real(dp) function weight(tcs, analysis, n, j, k)
    character, intent(in) :: tcs
    logical, intent(in) :: analysis
    integer, intent(in) :: n, j, k
    integer :: sample, slot
    select case (tcs)
    case ('T', 't')
      sample = merge(k, j, analysis)
      slot = merge(j, k, analysis)
      if (slot == 1) then
        weight = (-1)**sample
      else if (mod(slot, 2) == 0) then
        weight = cos(pi * mod(sample * slot, 2 * n) / n)
      else
        weight = sin(pi * mod(sample * (slot - 1), 2 * n) / n)
      end if
      if (slot < 2 .and. .not. analysis) weight = weight / 2
    case ('C', 'c')
      weight = cos(pi * mod(j * k, 2 * n) / n) / merge(2, 1, k == 0 .or. k == n)
    case default
      weight = sin(pi * mod(j * k, 2 * n) / n)
    end select
    if (analysis) weight = weight * 2 / n
  end function

  ! Transform `exact` along its middle dimension, and spoil the padding of `a` along it.
  subroutine prepare(tcs, mode, n, inner, extent, outer, exact, a)
    character, intent(in) :: tcs, mode
    integer, intent(in) :: n, inner, extent, outer
    real(dp), intent(inout) :: exact(inner, extent, outer)
    real(wp), intent(inout) :: a(inner, extent, outer)
    real(dp) :: matrix(0:extent - 1, 0:extent - 1)
    integer :: j, k
    do j = 0, extent - 1
      matrix(:, j) = [(weight(tcs, scan(mode, 'Aa') > 0, n, j, k), k = 0, extent - 1)]
    end do
    do k = 1, outer
      exact(:, :, k) = matmul(exact(:, :, k), matrix)
    end do
    if (scan(tcs, 'Ss') > 0) a(:, 1, :) = ieee_value(1.0_wp, ieee_quiet_nan)
  end subroutine

  subroutine check(tcs, mode, m)
    character(*), intent(in) :: tcs, mode
    integer, intent(in) :: m(:)
    real(wp), allocatable :: a(:), s(:)
    real(dp), allocatable :: exact(:)
    integer :: extents(size(m)), orders(size(m)), count, k, ms

    extents = 2**m + [(scan(tcs(k:k), 'Cc'), k = 1, size(m))]
    orders = m + [(scan(tcs(k:k), 'CcSs'), k = 1, size(m))]
    count = product(extents)
    allocate (a(count + 1), exact(count + 1), s(2**maxval(orders) / 4))
    a(:) = [(real(sin(1d0 * k * k), wp), k = 1, count + 1)]  ! the last must stay as it is
    exact(:) = a
    do k = 1, size(m)
      if (m(k) > 0) call prepare(tcs(k:k), mode(k:k), 2**m(k), product(extents(:k - 1)), &
                                 extents(k), product(extents(k + 1:)), exact, a)
    end do

    ms = 0
    call TCST(a, tcs, mode, m, size(m), ms, s)
    if (.not. norm2(a - exact) <= 12 * size(m) * epsilon(a) * norm2(exact) &
        .or. ms /= maxval(orders)) then
      print *, 'wrong for TCS = ', tcs, ', MODE = ', mode, ', M =', m
      error stop
    end if
    do k = 1, size(s) - 1
      if (abs(s(k) - sin(pi * k / (2 * size(s)))) > epsilon(s)) error stop 'wrong sine table'
    end do
  end subroutine

end program
