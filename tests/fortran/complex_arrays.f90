! SYMFFT_R2C and SYMFFT_C2C on complex arrays, against direct sums.
program complex_arrays
  use, intrinsic :: iso_c_binding
  use symfft
  use checks
  implicit none

  call along_every_dimension()
  call padded_in_place(12)
  call padded_in_place(9)
  call complex_to_complex()
  call r2c_of_rank_two()
  call refusals()
  call finish()

contains

  !> The real parts of the spectrum along `dim`, and then the imaginary ones.
  function defined_parts(x, dim) result(parts)
    real(wp), intent(in) :: x(:, :, :)
    integer, intent(in) :: dim
    real(wp), allocatable :: parts(:)
    real(wp) :: halfcomplex(size(x, 1), size(x, 2), size(x, 3))
    complex(wp), allocatable :: z(:, :, :)
    integer :: extents(3), at(3), i, j, k, n

    halfcomplex = reshape(defined_transform([x], shape(x), &
                                            merge(SYMFFT_RFFT, SYMFFT_BATCH, [1, 2, 3] == dim)), shape(x))
    n = size(x, dim)
    extents = merge(n/2 + 1, shape(x), [1, 2, 3] == dim)
    allocate (z(extents(1), extents(2), extents(3)))
    do k = 1, extents(3)
      do j = 1, extents(2)
        do i = 1, extents(1)
          at = [i, j, k]
          z(i, j, k) = halfcomplex(i, j, k)
          if (at(dim) == 1 .or. 2*(at(dim) - 1) == n) cycle
          at(dim) = n + 2 - at(dim)
          z(i, j, k)%im = halfcomplex(at(1), at(2), at(3))
        end do
      end do
    end do
    parts = [real(z), aimag(z)]
  end function

  subroutine check_both_ways(plan, x, z, dim, what)
    type(symfft_plan), intent(inout) :: plan
    real(wp), intent(inout), target :: x(:, :, :)
    complex(wp), intent(inout), target :: z(:, :, :)
    integer, intent(in) :: dim
    character(*), intent(in) :: what
    real(wp) :: original(size(x, 1), size(x, 2), size(x, 3))

    original = reshape(random_values(size(x)), shape(x))
    x = original
    call symfft_forward(plan, x, z)
    call check_near([real(z), aimag(z)], defined_parts(original, dim), what // ', forward')
    call symfft_backward(plan, z, x)
    call check_near([x], [original], what // ', backward')
    call symfft_plan_destroy(plan)
  end subroutine

  subroutine along_every_dimension()
    real(wp), target :: x(11, 6, 9)
    complex(wp), target :: z(0:12, 14, 9)
    type(symfft_plan) :: plan
    integer :: dim, n(3)

    do dim = 1, 3
      n = merge(size(x, dim)/2 + 1, shape(x), [1, 2, 3] == dim)
      call symfft_plan_create(plan, x, SYMFFT_R2C, dim, z(1:n(1), 1:2*n(2):2, n(3):1:-1))
      call check_both_ways(plan, x, z(1:n(1), 1:2*n(2):2, n(3):1:-1), dim, 'a complex section')
    end do
  end subroutine

  subroutine padded_in_place(n)
    integer, intent(in) :: n
    complex(wp), target :: z(n/2 + 1, 5, 3)
    real(wp), pointer :: x(:, :, :)
    type(symfft_plan) :: plan

    call c_f_pointer(c_loc(z), x, [2*size(z, 1), 5, 3])
    call symfft_plan_create(plan, x(:n, :, :), [SYMFFT_R2C, SYMFFT_BATCH, SYMFFT_BATCH], z)
    call check_both_ways(plan, x(:n, :, :), z, 1, 'in place')
  end subroutine

  function fourier_matrix(n) result(matrix)
    integer, intent(in) :: n
    complex(c_double) :: matrix(n, n)
    integer :: j, k

    do k = 1, n
      matrix(:, k) = [(exp(cmplx(0, -2*acos(-1d0)*mod(j*(k - 1), n)/n, c_double)), j=0, n - 1)]
    end do
  end function

  subroutine check_complex(actual, expected, what)
    complex(wp), intent(in) :: actual(:, :)
    complex(c_double), intent(in) :: expected(:, :)
    character(*), intent(in) :: what

    call check_near([real(actual), aimag(actual)], real([real(expected), aimag(expected)], wp), what)
  end subroutine

  subroutine complex_to_complex()
    complex(wp), target :: z(12, 7), haloed(0:13, 14)
    complex(c_double) :: original(12, 7)
    real(wp) :: parts(2*size(z))
    type(symfft_plan) :: plan

    parts = random_values(size(parts))
    z = reshape(cmplx(parts(1::2), parts(2::2), wp), shape(z))
    original = z
    call symfft_plan_create(plan, z, SYMFFT_C2C, 2, haloed(1:12, 14:1:-2))
    call symfft_forward(plan, z, haloed(1:12, 14:1:-2))
    call check_complex(haloed(1:12, 14:1:-2), matmul(original, fourier_matrix(7)), 'c2c')
    z = 0
    call symfft_backward(plan, haloed(1:12, 14:1:-2), z)
    call check_complex(z, original, 'c2c, backward')
    call symfft_plan_destroy(plan)

    call symfft_plan_create(plan, z, [SYMFFT_C2C, SYMFFT_C2C])
    call symfft_forward(plan, z)
    call check_complex(z, matmul(fourier_matrix(12), matmul(original, fourier_matrix(7))), 'in place')
    call symfft_backward(plan, z)
    call check_complex(z, original, 'in place, backward')
    call symfft_plan_destroy(plan)
  end subroutine

  subroutine r2c_of_rank_two()
    real(wp) :: x(4, 2)
    complex(wp) :: z(3, 2)
    type(symfft_plan) :: plan

    x = reshape([1, 2, 4, 8, 3, 1, 4, 1], shape(x))
    call symfft_plan_create(plan, x, [SYMFFT_R2C, SYMFFT_C2C], z)
    call symfft_forward(plan, x, z)
    call check_complex(z, reshape(cmplx([24, -4, 0, 6, -2, -10], [0, 6, 0, 0, 6, 0], c_double), &
                                  shape(z)), 'r2c of rank 2')
    call symfft_plan_destroy(plan)
  end subroutine

  subroutine refusals()
    real(wp) :: x(8, 3), y(5, 3)
    complex(wp) :: z(5, 3), whole(8, 3)
    type(symfft_plan) :: plan
    character(200) :: message
    integer :: stat

    x = 1
    call symfft_plan_create(plan, x, SYMFFT_R2C, 1, stat=stat, errmsg=message)
    call check_refusal(stat, message, SYMFFT_ERROR_LAYOUT, 'spectral must be complex')
    call symfft_plan_create(plan, x, SYMFFT_RFFT, 1, whole, stat=stat, errmsg=message)
    call check_refusal(stat, message, SYMFFT_ERROR_LAYOUT, 'spectral must be real')
    call symfft_plan_create(plan, x, SYMFFT_R2C, 1, whole, stat=stat, errmsg=message)
    call check_refusal(stat, message, SYMFFT_ERROR_LAYOUT, 'has shape [8, 3], not [5, 3]')
    call symfft_plan_create(plan, x, SYMFFT_C2C, 1, stat=stat, errmsg=message)
    call check_refusal(stat, message, SYMFFT_ERROR_LAYOUT, 'array must be complex')
    call symfft_plan_create(plan, whole, SYMFFT_DCT2, 1, stat=stat, errmsg=message)
    call check_refusal(stat, message, SYMFFT_ERROR_LAYOUT, 'array must be real')
    call symfft_plan_create(plan, whole, SYMFFT_C2C, 1, options=symfft_options(split_complex=1), &
                            stat=stat, errmsg=message)
    call check_refusal(stat, message, SYMFFT_ERROR_OPTION, 'split_complex')
    call symfft_plan_create(plan, x, SYMFFT_R2C, 1, z)
    call symfft_forward(plan, x, y, stat=stat, errmsg=message)
    call check_refusal(stat, message, SYMFFT_ERROR_LAYOUT, 'the output must be complex')
    call symfft_plan_destroy(plan)
  end subroutine

end program
