! A Fortran array or section as the C interface sees it: an address, extents and strides.
module symfft_views
  use, intrinsic :: iso_c_binding
  use symfft_bindings
  use symfft_errors
  implicit none
  private
  public :: array_view, check_view, check_shape, check_layout
  public :: check_dimension, check_count, check_extents, check_types

  type :: array_view
    type(c_ptr) :: address = c_null_ptr
    integer(c_int) :: precision = SYMFFT_F64
    integer :: rank = 0
    integer(c_size_t) :: n(SYMFFT_MAX_RANK) = 1
    !> In elements. It is 1 wherever the array cannot tell: along an extent of 1, or if it is empty.
    integer(c_ptrdiff_t) :: stride(SYMFFT_MAX_RANK) = 1
    !> False for a component of a packed type whose size is no multiple of the component's.
    logical :: whole_strides = .true.
    logical :: is_complex = .false.
  end type

contains

  !> Can the C interface describe this array at all?
  type(outcome) function check_view(view, name, max_rank) result(result)
    type(array_view), intent(in) :: view
    character(*), intent(in) :: name
    integer(c_int), intent(in) :: max_rank

    if (view%rank < 1 .or. view%rank > max_rank) then
      result%status = SYMFFT_ERROR_RANK
      write (result%message, '(2a, i0, a, i0)') name, ' has rank ', view%rank, ', not 1..', max_rank
    else if (any(view%n < 0)) then
      result = failure(SYMFFT_ERROR_LAYOUT, name // ' is of assumed size: give its last bound')
    else if (.not. view%whole_strides) then
      result = failure(SYMFFT_ERROR_LAYOUT, name // ' has a stride that is not whole elements')
    end if
  end function

  type(outcome) function check_shape(view, expected, name) result(result)
    type(array_view), intent(in) :: view, expected
    character(*), intent(in) :: name

    result = check_view(view, name, SYMFFT_MAX_RANK)
    if (failed(result)) return
    if (view%precision /= expected%precision) then
      result = failure(SYMFFT_ERROR_PRECISION, name // ' does not have the planned precision')
    else if (view%is_complex .neqv. expected%is_complex) then
      result = wrong_type(name, expected%is_complex)
    else
      result = check_extents(name, view%n(:view%rank), expected%n(:expected%rank))
    end if
  end function

  !> Is each array of a plan real or complex, as its kinds require?
  type(outcome) function check_types(physical, spectral, kinds, options) result(result)
    type(array_view), intent(in) :: physical, spectral
    integer(c_int), intent(in) :: kinds(:)
    type(symfft_options), intent(in), optional :: options
    logical :: r2c, c2c

    r2c = any(kinds == SYMFFT_R2C)
    c2c = any(kinds == SYMFFT_C2C) .and. .not. r2c
    if (physical%is_complex .neqv. c2c) then
      result = wrong_type('for these kinds, array', c2c)
    else if (spectral%is_complex .neqv. (r2c .or. c2c)) then
      result = wrong_type('spectral', r2c .or. c2c)
    else if (present(options)) then
      if (options%split_complex /= 0) &
        result = failure(SYMFFT_ERROR_OPTION, 'option split_complex is for C alone')
    end if
  end function

  type(outcome) function wrong_type(name, must_be_complex)
    character(*), intent(in) :: name
    logical, intent(in) :: must_be_complex

    wrong_type = failure(SYMFFT_ERROR_LAYOUT, &
                         name // ' must be ' // trim(merge('complex', 'real   ', must_be_complex)))
  end function

  !> C trusts its pointers, so an array must be laid out exactly as the one that was planned for.
  type(outcome) function check_layout(view, expected, name) result(result)
    type(array_view), intent(in) :: view, expected
    character(*), intent(in) :: name

    result = check_shape(view, expected, name)
    if (failed(result) .or. all(view%stride == expected%stride)) return
    result = mismatch(name // ' has strides', int(view%stride(:view%rank), c_size_t), &
                      int(expected%stride(:view%rank), c_size_t))
  end function

  type(outcome) function check_dimension(view, dim) result(result)
    type(array_view), intent(in) :: view
    integer, intent(in) :: dim

    if (dim >= 1 .and. dim <= view%rank) return
    result%status = SYMFFT_ERROR_AXIS
    write (result%message, '(a, i0, a, i0)') 'dim = ', dim, ' is outside 1..', view%rank
  end function

  !> Does a list of `count` entries have one for each dimension?
  type(outcome) function check_count(view, count, name) result(result)
    type(array_view), intent(in) :: view
    integer, intent(in) :: count
    character(*), intent(in) :: name

    if (count == view%rank) return
    result%status = SYMFFT_ERROR_RANK
    write (result%message, '(2a, i0, a, i0)') name, ' has size ', count, &
      ', but the array has rank ', view%rank
  end function

  type(outcome) function check_extents(name, found, expected) result(result)
    character(*), intent(in) :: name
    integer(c_size_t), intent(in) :: found(:), expected(:)

    if (size(found) == size(expected)) then
      if (all(found == expected)) return
    end if
    result = mismatch(name // ' has shape', found, expected)
  end function

  type(outcome) function mismatch(subject, found, expected)
    character(*), intent(in) :: subject
    integer(c_size_t), intent(in) :: found(:), expected(:)

    mismatch%status = SYMFFT_ERROR_LAYOUT
    mismatch%message = subject // ' [' // trim(listed(found)) // '], not [' // &
                       trim(listed(expected)) // ']'
  end function

  function listed(numbers) result(text)
    integer(c_size_t), intent(in) :: numbers(:)
    character(24*size(numbers) + 1) :: text

    write (text, '(*(i0, :, ", "))') numbers
  end function

end module
