! An FFTW program that mixes every type of plan, and prints all its results.
! C(name) is a routine of the Fortran 2003 interface, and LEGACY(name) one of the older one.
#include "names.inc"
program mixed
  use, intrinsic :: iso_c_binding
  implicit none
  include 'fftw3.f03'
  integer, parameter :: wp = REAL_BYTES, FAST = FFTW_ESTIMATE, n(3) = [5, 4, 3], wide(3) = [7, 5, 3]
  real(wp), target :: x(400), y(400) ! the plans keep their addresses
  complex(wp), target :: z(400), w(400)
  type(c_ptr) :: p
  integer :: status

  call LEGACY(init_threads)(status)
  call LEGACY(plan_with_nthreads)(2)
  call complex_planners()
  call real_to_complex()
  call complex_to_real()
  call new_arrays()
  call LEGACY(cleanup_threads)()

contains

  subroutine fill()
    integer :: k
    x = [(real(sin(1d0 * k * k), wp), k = 1, size(x))]
    y = x(size(x):1:-1)
    z = cmplx(y, x, wp)
    w = 0
  end subroutine

  ! A c2r plan may destroy its input, z.
  subroutine report(name)
    character(*), intent(in) :: name
    call fill()
    call LEGACY(execute)(p)
    call LEGACY(destroy_plan)(p)
    print '(a, *(es26.17e3))', name, y, w
  end subroutine

  subroutine complex_planners()
    call LEGACY(plan_dft_1d)(p, 12, z, w, FFTW_FORWARD, FAST)
    call report('dft-1d')
    call LEGACY(plan_dft_2d)(p, n(1), n(2), z, w, FFTW_BACKWARD, FAST)
    call report('dft-2d')
    call LEGACY(plan_dft_3d)(p, n(1), n(2), n(3), z, w, FFTW_FORWARD, FAST)
    call report('dft-3d')
    call LEGACY(plan_dft)(p, 3, n, z, w, FFTW_BACKWARD, FAST)
    call report('dft')
    call LEGACY(plan_many_dft)(p, 3, n, 2, z, wide, 1, 110, w, n, 2, 1, FFTW_FORWARD, FAST)
    call report('many-dft')
    call LEGACY(plan_guru_dft)(p, 2, n, [1, 5], [4, 1], 1, [2], [20], [21], z, w, FFTW_FORWARD, FAST)
    call report('guru-dft')
    call LEGACY(plan_guru_split_dft)(p, 2, n, [1, 5], [4, 1], 1, [2], [20], [21], x, x(101:), y, &
                                     y(101:), FAST)
    call report('split-dft')
    call LEGACY(plan_r2r_2d)(p, n(1), n(2), x, y, FFTW_REDFT10, FFTW_R2HC, FAST)
    call report('r2r')
  end subroutine

  subroutine real_to_complex()
    integer :: rank
    call LEGACY(plan_dft_r2c_1d)(p, 12, x, w, FAST)
    call report('r2c-1d')
    call LEGACY(plan_dft_r2c_2d)(p, n(1), n(2), x, w, FAST)
    call report('r2c-2d')
    call LEGACY(plan_dft_r2c_3d)(p, n(1), n(2), n(3), x, w, FAST)
    call report('r2c-3d')
    do rank = 1, 2
      call LEGACY(plan_dft_r2c)(p, rank, n, x, w, FAST)
      call report('r2c')
      call LEGACY(plan_many_dft_r2c)(p, rank, n, 2, x, wide, 1, 110, w, n, 2, 1, FAST)
      call report('many-r2c')
      call LEGACY(plan_guru_dft_r2c)(p, rank, n, [1, 5], [4, 1], 1, [2], [20], [21], x, w, FAST)
      call report('guru-r2c')
      call LEGACY(plan_guru_split_dft_r2c)(p, rank, n, [1, 5], [4, 1], 1, [2], [20], [21], x, y, &
                                           y(101:), FAST)
      call report('split-r2c')
    end do
  end subroutine

  subroutine complex_to_real()
    integer :: rank
    call LEGACY(plan_dft_c2r_1d)(p, 12, z, y, FAST)
    call report('c2r-1d')
    call LEGACY(plan_dft_c2r_2d)(p, n(1), n(2), z, y, FAST)
    call report('c2r-2d')
    call LEGACY(plan_dft_c2r_3d)(p, n(1), n(2), n(3), z, y, FAST)
    call report('c2r-3d')
    do rank = 1, 2
      call LEGACY(plan_dft_c2r)(p, rank, n, z, y, FAST)
      call report('c2r')
      call LEGACY(plan_many_dft_c2r)(p, rank, n, 2, z, wide, 1, 110, y, n, 2, 1, FAST)
      call report('many-c2r')
      call LEGACY(plan_guru_dft_c2r)(p, rank, n, [1, 5], [4, 1], 1, [2], [20], [21], z, y, FAST)
      call report('guru-c2r')
      call LEGACY(plan_guru_split_dft_c2r)(p, rank, n, [1, 5], [4, 1], 1, [2], [20], [21], x, &
                                           x(101:), y, FAST)
      call report('split-c2r')
    end do
  end subroutine

  ! As 2DECOMP&FFT: plans from the C interface, run by the legacy routines on other arrays.
  subroutine new_arrays()
    integer, parameter :: FLAGS = FAST + FFTW_UNALIGNED
    type(c_ptr) :: plans(3)
    real(c_double) :: additions, products, fused, cost
    integer :: k

    plans(1) = C(plan_many_dft_r2c)(1, [16], 9, x, [16], 1, 16, w, [9], 1, 9, FLAGS)
    plans(2) = C(plan_many_dft)(1, [9], 9, w, [9], 9, 1, z, [9], 9, 1, FFTW_FORWARD, FLAGS)
    plans(3) = C(plan_many_dft_c2r)(1, [16], 9, z, [9], 1, 9, x, [16], 1, 16, FLAGS)
    call fill()
    call LEGACY(execute_dft_r2c)(plans(1), y, z)
    call LEGACY(execute_dft)(plans(2), z, w)
    call LEGACY(execute_dft_c2r)(plans(3), w, y)
    print '(a, *(es26.17e3))', 'new-arrays', y
    do k = 1, 3
      call LEGACY(flops)(plans(k), additions, products, fused)
      call LEGACY(estimate_cost)(cost, plans(k))
      print '(a, 2l2)', 'queries', additions > 0, cost > 0
      call LEGACY(destroy_plan)(plans(k))
    end do
  end subroutine

end program
