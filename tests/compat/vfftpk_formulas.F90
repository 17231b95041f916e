! The eight transforms of VFFTPK against the sums in its manual, called as old programs call them.
program vfftpk_formulas
  implicit none
  integer, parameter :: wp = REAL_BYTES, dp = kind(1d0)
  real(dp), parameter :: pi = acos(-1d0)
  ! Any sum that involved the rows beyond M would overflow, and trap.
  real(wp), parameter :: untouched = huge(1.0_wp)
  integer, parameter :: lengths(*) = [-1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 15, 16, 17, 30, 64, 101, 129]
  external :: vrffti, vsinti, vcosti, vsinqi, vcosqi
  external :: vrfftf, vrfftb, vsint, vcost, vsinqf, vsinqb, vcosqf, vcosqb

  call check_routine('vrfftf', vrffti, vrfftf)
  call check_routine('vrfftb', vrffti, vrfftb)
  call check_routine('vsint', vsinti, vsint)
  call check_routine('vcost', vcosti, vcost)
  call check_routine('vsinqf', vsinqi, vsinqf)
  call check_routine('vsinqb', vcosqi, vsinqb)  ! the two quarter-wave tables are interchangeable
  call check_routine('vcosqf', vcosqi, vcosqf)
  call check_routine('vcosqb', vsinqi, vcosqb)

contains

  ! trig(pi p / q), with p reduced exactly.
  real(dp) function cospi(p, q)
    integer, intent(in) :: p, q
    cospi = cos(pi * mod(p, 2 * q) / q)
  end function

  real(dp) function sinpi(p, q)
    integer, intent(in) :: p, q
    sinpi = sin(pi * mod(p, 2 * q) / q)
  end function

  ! What sample j contributes to entry k of the packed spectrum.
  real(dp) function periodic(n, j, k)
    integer, intent(in) :: n, j, k
    if (k == 1 .or. mod(k, 2) == 0) then
      periodic = cospi(2 * (j - 1) * (k / 2), n) / sqrt(1d0 * n)
    else
      periodic = -sinpi(2 * (j - 1) * (k / 2), n) / sqrt(1d0 * n)
    end if
  end function

  ! What input j contributes to output k.
  real(dp) function weight(name, n, j, k)
    character(*), intent(in) :: name
    integer, intent(in) :: n, j, k
    weight = 1
    if (n == 1) return
    select case (name)
    case ('vrfftf')
      weight = periodic(n, j, k)
    case ('vrfftb')
      weight = merge(1, 2, j == 1 .or. 2 * (j / 2) == n) * periodic(n, k, j)
    case ('vsint')
      weight = 2 * sinpi(j * k, n + 1) / sqrt(2d0 * (n + 1))
    case ('vcost')
      weight = merge(1, 2, j == 1 .or. j == n) * cospi((j - 1) * (k - 1), n - 1) / sqrt(2d0 * (n - 1))
    case ('vsinqf')
      weight = merge(1, 2, j == n) * sinpi(j * (2 * k - 1), 2 * n) / sqrt(4d0 * n)
    case ('vsinqb')
      weight = 4 * sinpi((2 * j - 1) * k, 2 * n) / sqrt(4d0 * n)
    case ('vcosqf')
      weight = merge(1, 2, j == 1) * cospi((j - 1) * (2 * k - 1), 2 * n) / sqrt(4d0 * n)
    case ('vcosqb')
      weight = 4 * cospi((2 * j - 1) * (k - 1), 2 * n) / sqrt(4d0 * n)
    end select
  end function

  subroutine check_routine(name, initialise, transform)
    character(*), intent(in) :: name
    external :: initialise, transform
    integer :: i
    do i = 1, size(lengths)
      call check_shape(name, initialise, transform, 0, lengths(i), 2)
      call check_shape(name, initialise, transform, 1, lengths(i), 1)
      call check_shape(name, initialise, transform, 1, lengths(i), 3)
      call check_shape(name, initialise, transform, 19, lengths(i), 21)
      call check_shape(name, initialise, transform, 32, lengths(i), 32)
    end do
  end subroutine

  subroutine check_shape(name, initialise, transform, m, n, mdimx)
    character(*), intent(in) :: name
    external :: initialise, transform
    integer, intent(in) :: m, n, mdimx
    real(wp) :: x(mdimx, n + 2), xt(mdimx, n + 2), wsave(3 * n + 15), copy(3 * n + 15)
    real(dp) :: matrix(n, n), exact(m, n)
    integer :: j, k

    x = untouched
    xt = untouched
    do j = 1, n
      x(:m, j) = [(real(sin(1d0 * k * k + 3 * j * j + k * j), wp), k = 1, m)]
      matrix(j, :) = [(weight(name, n, j, k), k = 1, n)]
    end do
    exact = matmul(real(x(:m, :n), dp), matrix)

    wsave = 0
    call initialise(n, wsave)
    copy = wsave
    wsave = untouched
    call transform(m, n, x, xt, mdimx, copy)

    if (.not. norm2(x(:m, :n) - exact) <= 12 * epsilon(x) * norm2(exact)) then
      print *, name, ' is wrong for M, N, MDIMX =', m, n, mdimx
      error stop
    end if
    x(:m, :n) = untouched
    if (.not. (all(x >= untouched) .and. all(xt(m + 1:, :) >= untouched))) then
      print *, name, ' wrote outside its sequences for M, N, MDIMX =', m, n, mdimx
      error stop
    end if
  end subroutine

end program
