! What describes a Poisson problem besides its array: axes, a stretched dimension, boundary data.
module symfft_grids
  use, intrinsic :: iso_c_binding
  use symfft_bindings
  use symfft_constants
  use symfft_errors
  use symfft_views
  implicit none
  private
  public :: symfft_stretching, symfft_face
  public :: single_values, convert_axes, convert_stretching, convert_faces
  public :: prepare_means, deliver_means

  !> One dimension whose operator changes from level to level. Set `dim`, and either `coordinates`
  !> or `lower` and `upper`. symfft_poisson.h gives the equations.
  type :: symfft_stretching
    integer :: dim = 0
    !> n + 2 positions: the low boundary, the unknowns, the high boundary.
    real(c_double), allocatable :: coordinates(:)
    !> The n + 1 edges of the cells; optional.
    real(c_double), allocatable :: edges(:)
    !> n coefficients each; `diagonal` and `weights` are optional.
    real(c_double), allocatable :: lower(:), diagonal(:), upper(:), weights(:)
  end type

  !> Stands in for the structure constructor, in which gfortran 12 crashes on a reversed section.
  interface symfft_stretching
    module procedure stretching_of
  end interface

  !> The data on one face of the box, which are zero until it is assigned symfft_face(values).
  type :: symfft_face
    private
    integer(c_size_t), allocatable :: extents(:)
    real(c_double), allocatable :: values(:)
  end type

  !> A face's values, rounded for a solver in single precision.
  type :: single_values
    real(c_float), allocatable :: values(:)
  end type

  !> Copies a scalar, or an array over the grid's other dimensions.
  interface symfft_face
    module procedure face_of_f64, face_of_f32
  end interface

contains

  type(symfft_stretching) function stretching_of(dim, coordinates, edges, lower, diagonal, upper, &
                                                 weights) result(stretching)
    integer, intent(in) :: dim
    real(c_double), intent(in), optional, dimension(:) :: coordinates, edges, lower, diagonal, &
                                                          upper, weights

    stretching%dim = dim
    if (present(coordinates)) allocate (stretching%coordinates, source=coordinates)
    if (present(edges)) allocate (stretching%edges, source=edges)
    if (present(lower)) allocate (stretching%lower, source=lower)
    if (present(diagonal)) allocate (stretching%diagonal, source=diagonal)
    if (present(upper)) allocate (stretching%upper, source=upper)
    if (present(weights)) allocate (stretching%weights, source=weights)
  end function

  type(symfft_face) function face_of_f64(values) result(face)
    real(c_double), intent(in) :: values(..)

    allocate (face%extents, source=shape(values, c_size_t))
    select rank (values)
    rank (0); allocate (face%values, source=[values])
    rank (1); allocate (face%values, source=[values])
    rank (2); allocate (face%values, source=[values])
    end select
  end function

  type(symfft_face) function face_of_f32(values) result(face)
    real(c_float), intent(in) :: values(..)

    select rank (values)
    rank (0); face = face_of_f64(real(values, c_double))
    rank (1); face = face_of_f64(real(values, c_double))
    rank (2); face = face_of_f64(real(values, c_double))
    rank default; allocate (face%extents, source=shape(values, c_size_t))
    end select
  end function

  type(outcome) function convert_axes(grid, spacing, low, high, axes) result(result)
    type(array_view), intent(in) :: grid
    real(c_double), intent(in) :: spacing(:)
    integer(c_int), intent(in) :: low(:), high(:)
    type(c_grid_axis), intent(out) :: axes(SYMFFT_MAX_GRID_RANK)
    integer :: dim

    result = check_view(grid, 'array', SYMFFT_MAX_GRID_RANK)
    if (.not. failed(result)) result = check_count(grid, size(spacing), 'spacing')
    if (.not. failed(result)) result = check_count(grid, size(low), 'low')
    if (.not. failed(result)) result = check_count(grid, size(high), 'high')
    if (failed(result)) return
    do dim = 1, grid%rank
      axes(dim) = c_grid_axis(grid%n(dim), grid%stride(dim), spacing(dim), low(dim), high(dim))
    end do
  end function

  !> `converted` points into `stretching`.
  type(outcome) function convert_stretching(grid, stretching, converted) result(result)
    type(array_view), intent(in) :: grid
    type(symfft_stretching), intent(in), target :: stretching
    type(c_stretching), intent(out) :: converted

    result = check_dimension(grid, stretching%dim)
    if (failed(result)) return
    converted%axis = int(stretching%dim - 1, c_int)
    associate (n => grid%n(stretching%dim))
      call point(converted%coordinates, stretching%coordinates, n + 2, 'coordinates')
      call point(converted%edges, stretching%edges, n + 1, 'edges')
      call point(converted%lower, stretching%lower, n, 'lower')
      call point(converted%diagonal, stretching%diagonal, n, 'diagonal')
      call point(converted%upper, stretching%upper, n, 'upper')
      call point(converted%weights, stretching%weights, n, 'weights')
    end associate

  contains

    subroutine point(address, values, count, name)
      type(c_ptr), intent(inout) :: address
      real(c_double), allocatable, intent(in), target :: values(:)
      integer(c_size_t), intent(in) :: count
      character(*), intent(in) :: name

      if (failed(result) .or. .not. allocated(values)) return
      result = check_extents('stretching%' // name, shape(values, c_size_t), [count])
      if (size(values) > 0) address = c_loc(values)
    end subroutine

  end function

  !> faces(1, dim) is the low face of a dimension and faces(2, dim) the high one. `converted` points
  !> into `faces`, or into `singles` for a grid in single precision.
  type(outcome) function convert_faces(grid, faces, singles, converted) result(result)
    type(array_view), intent(in) :: grid
    type(symfft_face), intent(in), target :: faces(:, :)
    type(single_values), intent(out), target :: singles(2, SYMFFT_MAX_GRID_RANK)
    type(c_face), intent(out) :: converted(2, SYMFFT_MAX_GRID_RANK)
    integer :: side, dim

    result = check_extents('faces', shape(faces, c_size_t), int([2, grid%rank], c_size_t))
    do dim = 1, grid%rank
      do side = 1, 2
        if (failed(result)) return
        result = convert_face(grid, dim, faces(side, dim), singles(side, dim), converted(side, dim))
      end do
    end do
  end function

  type(outcome) function convert_face(grid, dim, face, single, converted) result(result)
    type(array_view), intent(in) :: grid
    integer, intent(in) :: dim
    type(symfft_face), intent(in), target :: face
    type(single_values), intent(inout), target :: single
    type(c_face), intent(inout) :: converted
    integer :: others(grid%rank - 1), i

    if (.not. allocated(face%extents)) return
    if (size(face%extents) > 0) then
      others = [(i, i=1, dim - 1), (i, i=dim + 1, grid%rank)]
      result = check_extents('a face of dimension ' // digit(dim), face%extents, grid%n(others))
      if (failed(result) .or. any(face%extents == 0)) return
      converted%strides(others) = [(product(face%extents(:i - 1)), i=1, size(others))]
    end if
    if (grid%precision == SYMFFT_F64) then
      converted%values = c_loc(face%values)
    else
      allocate (single%values, source=real(face%values, c_float))
      converted%values = c_loc(single%values)
    end if
  end function

  !> Room for the library's means, if the caller's has one value for each slice.
  type(outcome) function prepare_means(slices, removed_mean, means) result(result)
    integer(c_size_t), intent(in) :: slices
    real(c_double), intent(in) :: removed_mean(..)
    real(c_double), allocatable, intent(out) :: means(:)

    if (rank(removed_mean) <= 2 .and. size(removed_mean, kind=c_size_t) == slices) then
      allocate (means(slices))
    else
      result%status = SYMFFT_ERROR_LAYOUT
      write (result%message, '(a, i0, a)') 'there are ', slices, &
        ' slices: the call that ends in _solve_slices takes a mean for each, in 1 or 2 dimensions'
    end if
  end function

  subroutine deliver_means(means, removed_mean)
    real(c_double), intent(in) :: means(:)
    real(c_double), intent(inout) :: removed_mean(..)

    select rank (removed_mean)
    rank (0); removed_mean = means(1)
    rank (1); removed_mean = means
    rank (2); removed_mean = reshape(means, shape(removed_mean))
    end select
  end subroutine

end module
