! Transforms of every kind of array that Fortran can pass, against direct sums.
program transforms
  use symfft
  use checks
  implicit none

  call every_kind_along_every_dimension()
  call sections_in_place()
  call out_of_place_between_layouts()
  call pointers_and_function_results()
  call every_rank()
  call components()
  call empty_batch()
  call threads_share_a_plan()
  call finish()

contains

  !> Forward against the definition, then back, through an assumed-shape argument.
  subroutine check_both_ways(plan, a, kinds, what)
    type(symfft_plan), intent(inout) :: plan
    real(wp), intent(inout) :: a(:, :, :)
    integer, intent(in) :: kinds(3)
    character(*), intent(in) :: what
    real(wp) :: original(size(a))

    original = [a]
    call symfft_forward(plan, a)
    call check_near([a], defined_transform(original, shape(a), kinds), what // ', forward')
    call symfft_backward(plan, a)
    call check_near([a], original, what // ', backward')
    call symfft_plan_destroy(plan)
  end subroutine

  subroutine every_kind_along_every_dimension()
    real(wp) :: a(11, 6, 9)
    type(symfft_plan) :: plan
    integer :: kind, dim

    do kind = SYMFFT_RFFT, SYMFFT_DST8
      do dim = 1, 3
        a = reshape(random_values(size(a)), shape(a))
        call symfft_plan_create(plan, a, kind, dim)
        call check_both_ways(plan, a, merge(kind, SYMFFT_BATCH, [1, 2, 3] == dim), &
                             symfft_kind_name(kind))
      end do
    end do
  end subroutine

  subroutine sections_in_place()
    call check_section([0, -1, 5], [8, 6, 11], [1, 1, 1], 'the whole array')
    call check_section([1, 0, 6], [7, 5, 10], [1, 1, 1], 'inside a halo')
    call check_section([0, -1, 5], [8, 6, 11], [2, 3, 2], 'with steps that do not divide')
    call check_section([8, 0, 11], [1, 5, 5], [-1, 1, -3], 'reversed')
    call check_section([3, -1, 7], [3, 6, 7], [1, 1, 1], 'with extents of 1')
  end subroutine

  subroutine check_section(first, last, step, what)
    integer, intent(in) :: first(3), last(3), step(3)
    character(*), intent(in) :: what
    integer, parameter :: KINDS(3) = [SYMFFT_RFFT, SYMFFT_DCT2, SYMFFT_DST7]
    real(wp), allocatable :: a(:, :, :), before(:, :, :)
    type(symfft_plan) :: plan

    allocate (a(0:8, -1:6, 5:11))
    a(:, :, :) = reshape(random_values(size(a)), shape(a))
    before = a
    associate (section => a(first(1):last(1):step(1), first(2):last(2):step(2), &
                            first(3):last(3):step(3)), &
               original => before(first(1):last(1):step(1), first(2):last(2):step(2), &
                                  first(3):last(3):step(3)))
      call symfft_plan_create(plan, section, KINDS)
      call check_both_ways(plan, section, KINDS, what)
      section = original
    end associate
    call check(same_bits([a], [before]), what // ': the rest is untouched')
  end subroutine

  subroutine out_of_place_between_layouts()
    real(wp), allocatable :: x(:, :), y(:, :), before(:, :), expected(:)
    type(symfft_plan) :: plan

    allocate (x(-1:12, 0:8), y(3:12, -7:-1))
    x(:, :) = reshape(random_values(size(x)), shape(x))
    before = x
    expected = defined_transform([x(1:10, 1:7)], [10, 7], [SYMFFT_BATCH, SYMFFT_DST1])
    call symfft_plan_create(plan, x(1:10, 1:7), SYMFFT_DST1, dim=2, spectral=y)
    call symfft_forward(plan, x(1:10, 1:7), y)
    call check_near([y], expected, 'into an allocatable array with its own lower bounds')
    call check(same_bits([x], [before]), 'the input is untouched')
    call symfft_backward(plan, 2*y, x(1:10, 1:7))
    call check_near([x(1:10, 1:7)], [2*before(1:10, 1:7)], 'from an expression')
    call symfft_plan_destroy(plan)
  end subroutine

  !> Here the compiler hands over lower bounds that are not 1.
  subroutine pointers_and_function_results()
    real(wp), target :: a(5, 5)
    real(wp), pointer :: shifted(:, :)
    real(wp) :: b(5, 5), expected(25)
    type(symfft_plan) :: plan

    a = reshape(random_values(25), shape(a))
    shifted(7:, -5:) => a
    expected = defined_transform([a], shape(a), [SYMFFT_DST5, SYMFFT_BATCH])
    call symfft_plan_create(plan, shifted, SYMFFT_DST5, dim=1, spectral=b)
    call symfft_forward(plan, shifted, b)
    call check_near([b], expected, 'from a pointer')
    call symfft_backward(plan, reshape(expected, shape(a)), b)
    call check_near([b], [a], 'from the result of a function')
    call symfft_plan_destroy(plan)

    call symfft_plan_create(plan, transpose(a), SYMFFT_DST5, dim=2, spectral=b)
    call symfft_forward(plan, transpose(a), b)
    call check_near([transpose(b)], expected, 'from a transpose')
    call symfft_plan_destroy(plan)
  end subroutine

  subroutine every_rank()
    integer, parameter :: N(8) = [2, 3, 2, 2, 3, 2, 2, 3]
    real(wp) :: a(N(1), N(2), N(3), N(4), N(5), N(6), N(7), N(8))

    call check_last_dimension(a, a(:, 1, 1, 1, 1, 1, 1, 1))
    call check_last_dimension(a, a(:, :, 1, 1, 1, 1, 1, 1))
    call check_last_dimension(a, a(:, :, :, 1, 1, 1, 1, 1))
    call check_last_dimension(a, a(:, :, :, :, 1, 1, 1, 1))
    call check_last_dimension(a, a(:, :, :, :, :, 1, 1, 1))
    call check_last_dimension(a, a(:, :, :, :, :, :, 1, 1))
    call check_last_dimension(a, a(:, :, :, :, :, :, :, 1))
    call check_last_dimension(a, a)
  end subroutine

  !> `part` is the beginning of `storage`.
  subroutine check_last_dimension(storage, part)
    real(wp), target :: storage(*), part(..)
    real(wp) :: expected(size(part))
    type(symfft_plan) :: plan
    integer :: dim

    storage(:size(part)) = random_values(size(part))
    expected = defined_transform(storage(:size(part)), shape(part), &
                                 [(SYMFFT_BATCH, dim=2, rank(part)), SYMFFT_DCT4])
    call symfft_plan_create(plan, part, SYMFFT_DCT4, rank(part))
    call symfft_forward(plan, part)
    call check_near(storage(:size(part)), expected, 'rank ' // achar(iachar('0') + rank(part)))
    call symfft_plan_destroy(plan)
  end subroutine

  subroutine components()
    type :: cell
      real(wp) :: density, pressure, energy
    end type
    type(cell), target :: cells(6, 5)
    real(wp), pointer :: pressure(:, :)
    real(wp), allocatable :: expected(:)
    type(symfft_plan) :: plan

    cells = cell(1, 0, 2)
    cells%pressure = reshape(random_values(30), [6, 5])
    expected = defined_transform([cells%pressure], [6, 5], [SYMFFT_DCT3, SYMFFT_BATCH])
    call symfft_plan_create(plan, cells%pressure, SYMFFT_DCT3, dim=1)
    call symfft_forward(plan, cells%pressure)
    call check_near([cells%pressure], expected, 'a component')
    call symfft_plan_destroy(plan)

    pressure => cells%pressure
    expected = defined_transform(expected, [6, 5], [SYMFFT_BATCH, SYMFFT_DST2])
    call symfft_plan_create(plan, pressure, SYMFFT_DST2, dim=2)
    call symfft_forward(plan, pressure)
    call check_near([cells%pressure], expected, 'a pointer to a component')
    call check(all(nint(cells%density) == 1 .and. nint(cells%energy) == 2), 'its neighbours')
    call symfft_plan_destroy(plan)
  end subroutine

  subroutine empty_batch()
    real(wp) :: a(4, 8, 3)
    type(symfft_plan) :: plan

    a = 1
    call symfft_plan_create(plan, a(3:2, :, :), SYMFFT_DCT2, dim=2)
    call symfft_forward(plan, a(3:2, :, :))
    call check(all(nint(a) == 1), 'an empty batch does nothing')
    call symfft_plan_destroy(plan)
  end subroutine

  subroutine threads_share_a_plan()
    real(wp) :: a(9, 8, 40), expected(size(a))
    type(symfft_plan) :: plan
    integer :: k

    a = reshape(random_values(size(a)), shape(a))
    expected = defined_transform([a], shape(a), [SYMFFT_BATCH, SYMFFT_RFFT, SYMFFT_BATCH])
    call symfft_plan_create(plan, a(:, :, 1), SYMFFT_RFFT, dim=2)
    !$omp parallel do num_threads(3)
    do k = 1, size(a, 3)
      call symfft_forward(plan, a(:, :, k))
    end do
    call check_near([a], expected, 'one plan for every slice')
    call symfft_plan_destroy(plan)
  end subroutine

end program
