! An FFTW program of real-to-real transforms, which prints all its results.
! C(name) is a routine of the Fortran 2003 interface, and LEGACY(name) one of the older one.
#include "names.inc"
program client
  use, intrinsic :: iso_c_binding
  implicit none
  include 'fftw3.f03'
  integer, parameter :: wp = REAL_BYTES
  integer, parameter :: lengths(*) = [144, 360, 432, 504, 864, 1728]
  external :: put_character, get_character
  integer :: i, status

  call LEGACY(init_threads)(status)
  print '(a, i2)', 'threads', status
  call LEGACY(plan_with_nthreads)(2)
  do i = FFTW_R2HC, FFTW_RODFT11
    call pencils(16, 12, 3, i)
    call pencils(24, 2, 5, i)
  end do
  call LEGACY(plan_with_nthreads)(1)
  do i = FFTW_R2HC, FFTW_HC2R
    call planes_in_a_halo(36, 20, 3, i)
    call planes_in_a_halo(36, 20, 0, i)
  end do
  do i = 1, size(lengths)
    call lines(lengths(i), 5)
    call lines(lengths(i), 0)
  end do
  call legacy_planners()
  call legacy_wisdom()
  call LEGACY(cleanup_threads)()

contains

  subroutine fill(array)
    real(wp), intent(out) :: array(:)
    integer :: k
    array = [(real(sin(1d0 * k * k), wp), k = 1, size(array))]
  end subroutine

  subroutine report(name, array)
    character(*), intent(in) :: name
    real(wp), intent(in) :: array(:)
    print '(a, *(es26.17e3))', name, array
  end subroutine

  ! As CaNS: guru plans from the C interface, made on an array that is thrown away, and run by the
  ! legacy routines. Type I sine transforms leave out the last point.
  subroutine pencils(nx, ny, nz, kind)
    integer, intent(in) :: nx, ny, nz, kind
    real(wp), allocatable :: scratch(:)
    real(wp) :: field(nx * ny * nz)
    type(C(iodim)) :: axes(3), line
    type(c_ptr) :: plan
    integer :: axis

    axes = [C(iodim)(nx, 1, 1), C(iodim)(ny, nx, nx), C(iodim)(nz, nx * ny, nx * ny)]
    do axis = 1, 2
      line = axes(axis)
      if (kind == FFTW_RODFT00) line%n = line%n - 1
      allocate (scratch(size(field)))
      plan = guru_in_place([line], [axes(3 - axis), axes(3)], scratch, [kind], FFTW_ESTIMATE)
      deallocate (scratch)
      call fill(field)
      call LEGACY(execute_r2r)(plan, field, field)
      call LEGACY(destroy_plan)(plan)
      call report('pencils', field)
    end do
  end subroutine

  type(c_ptr) function guru_in_place(axes, batch, array, kinds, flags) result(plan)
    type(C(iodim)), intent(in) :: axes(:), batch(:)
    real(wp), intent(inout), target, contiguous :: array(:)
    integer, intent(in) :: kinds(:), flags
    real(wp), pointer, contiguous :: same(:)
    same => array
    plan = C(plan_guru_r2r)(size(axes), axes, size(batch), batch, array, same, kinds, flags)
    if (.not. c_associated(plan)) error stop 'no guru plan'
  end function

  ! As DALES on one rank: two dimensions at once, inside a halo of three points.
  subroutine planes_in_a_halo(nx, ny, nz, kind)
    integer, intent(in) :: nx, ny, nz, kind
    real(wp), pointer, contiguous :: field(:), interior(:), same(:)
    type(c_ptr) :: memory, plan
    integer :: row, plane

    row = nx + 6
    plane = row * (ny + 6)
    memory = C(alloc_real)(int(plane * (nz + 1), c_size_t))
    call c_f_pointer(memory, field, [plane * (nz + 1)])
    interior => field(4 + 3 * row:)
    same => interior
    plan = guru_in_place([C(iodim)(nx, 1, 1), C(iodim)(ny, row, row)], &
                         [C(iodim)(nz, plane, plane)], interior, [kind, kind], FFTW_MEASURE)
    call fill(field)
    call C(execute_r2r)(plan, interior, same)
    call report('planes', field)
    call C(destroy_plan)(plan)
    call C(free)(memory)
  end subroutine

  ! As DALES on many ranks, some of which have no lines.
  subroutine lines(n, count)
    integer, intent(in) :: n, count
    real(wp), target :: field(n * count + 1)
    real(wp), pointer, contiguous :: same(:)
    type(c_ptr) :: plan
    integer :: kind

    same => field
    do kind = FFTW_R2HC, FFTW_HC2R
      plan = C(plan_many_r2r)(1, [n], count, field, [n], 1, n, same, [n], 1, n, [kind], &
                              FFTW_ESTIMATE)
      if (.not. c_associated(plan)) error stop 'no plan for lines'
      call fill(field)
      call C(execute_r2r)(plan, field, same)
      call C(destroy_plan)(plan)
      call report('lines', field)
    end do
  end subroutine

  ! Extents and kinds all differ, so that any mistake in their order shows.
  subroutine legacy_planners()
    integer, parameter :: n(3) = [5, 4, 3], kinds(3) = [FFTW_REDFT10, FFTW_HC2R, FFTW_RODFT00]
    real(wp), target :: x(400), y(400) ! the plans keep their addresses
    type(c_ptr) :: plans(7)
    integer :: k

    call LEGACY(plan_r2r_1d)(plans(1), n(1), x, y, kinds(1), FFTW_ESTIMATE)
    call LEGACY(plan_r2r_2d)(plans(2), n(1), n(2), x, y, kinds(1), kinds(2), FFTW_ESTIMATE)
    call LEGACY(plan_r2r_3d)(plans(3), n(1), n(2), n(3), x, y, kinds(1), kinds(2), kinds(3), &
                             FFTW_ESTIMATE)
    call LEGACY(plan_r2r)(plans(4), 3, n, x, y, kinds, FFTW_ESTIMATE)
    call LEGACY(plan_many_r2r)(plans(5), 3, n, 2, x, [7, 5, 3], 1, 110, y, [6, 4, 4], 2, 1, &
                               kinds, FFTW_ESTIMATE)
    call LEGACY(plan_guru_r2r)(plans(6), 3, n, [1, 5, 20], [12, 3, 1], 2, [2, 3], [60, 120], &
                               [180, 60], x, y, kinds, FFTW_ESTIMATE)
    call LEGACY(plan_r2r_1d)(plans(7), 0, x, y, kinds(1), FFTW_ESTIMATE)
    print '(a, l2)', 'planned', c_associated(plans(7))
    do k = 1, 6
      call fill(x)
      y = 0
      call LEGACY(execute)(plans(k))
      call LEGACY(destroy_plan)(plans(k))
      call report('legacy', y)
    end do
  end subroutine

  ! The import must stop at the end of the wisdom, before what the program wrote after it.
  subroutine legacy_wisdom()
    integer :: unit, code
    open (newunit=unit, status='scratch', access='stream')
    call LEGACY(export_wisdom)(put_character, unit)
    write (unit) '*'
    rewind (unit)
    call LEGACY(forget_wisdom)()
    call LEGACY(import_wisdom)(status, get_character, unit)
    call get_character(code, unit)
    if (code == 10) call get_character(code, unit)
    close (unit)
    print '(a, 2i4)', 'wisdom', status, code
  end subroutine

end program

subroutine put_character(c, unit)
  implicit none
  character, intent(in) :: c
  integer, intent(in) :: unit
  write (unit) c
end subroutine

subroutine get_character(code, unit)
  implicit none
  integer, intent(out) :: code
  integer, intent(in) :: unit
  character :: c
  integer :: status
  read (unit, iostat=status) c
  code = -1
  if (status == 0) code = iachar(c)
end subroutine
