! The worked example of STCST in the MATH77 manual (chapter 10.2, by Fred T. Krogh): the integral of
!
!     f(t) cos(omega t) over t > 0,   where f(t) = 2 sinh(t) / sinh(pi t),
!
! is sin(1) / (cosh(omega) + cos(1)). The trapezoidal rule on 0 <= t <= T gives it for every
! omega = k pi / T at once, as T/2 times a cosine analysis.
!
! Nothing here knows of symfft:  gfortran cosine_integral.f90 $(pkg-config --libs symfft-tcst)
program cosine_integral
  implicit none
  integer, parameter :: m = 6, n = 2**m
  real, parameter :: pi = acos(-1.0), t_end = 10
  ! The manual's table, for k = 0, 10, ..., 60. Its last entries are mostly rounding error.
  real, parameter :: manual(0:6) = [5.4630244e-1, 6.9358177e-2, 3.1364569e-3, 1.3579165e-4, &
                                    5.8656733e-6, 2.6077032e-7, 1.4901161e-8]
  external :: stcst
  real :: f(0:n), sines(n / 2 - 1), t(n), omega(0:6), exact(0:6)
  integer :: j, ms

  t = [(j * t_end / n, j = 1, n)]
  f = t_end * [1 / pi, sinh(t) / sinh(pi * t)]
  ms = 0  ! there is no table in `sines` yet
  call stcst(f, 'C', 'A', [m], 1, ms, sines)

  omega = [(10 * j * pi / t_end, j = 0, 6)]
  exact = sin(1.0) / (cosh(omega) + cos(1.0))
  print '(a4, a10, 3a16)', 'k', 'omega', 'computed', 'manual', 'exact'
  print '(i4, f10.5, 3es16.7)', (10 * j, omega(j), f(10 * j), manual(j), exact(j), j = 0, 6)

  if (.not. all(abs(f(::10) - manual) <= 2 * epsilon(f))) error stop 'differs from the manual'
  if (.not. all(abs(f(::10) - exact) <= 2 * epsilon(f))) error stop 'differs from the integral'
end program
