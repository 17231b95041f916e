! The body of a function that gives the `view` of an array `a`, real or complex.
!
! Strides are the distances between the first element and its neighbours. That needs no C, and no
! knowledge of the compiler's array descriptors.
    integer(c_intptr_t), parameter :: BYTES = storage_size(a)/8
    integer(c_intptr_t) :: first, address
    integer :: dim, i(0:SYMFFT_MAX_RANK)

    view = array_view(c_loc(nothing), ARRAY_PRECISION, rank(a))
    if (view%rank >= 1 .and. view%rank <= SYMFFT_MAX_RANK) view%n(:view%rank) = shape(a, c_size_t)
    first = 0
    ! Find the very first element, and then the second along each dimension.
    do dim = 0, merge(view%rank, -1, view%rank <= SYMFFT_MAX_RANK .and. all(view%n >= 1))
      if (dim > 0 .and. view%n(max(dim, 1)) == 1) cycle
      ! The lower bounds should be 1, but gfortran leaves them at 0 in an array that it has copied.
      i = 0
      i(dim) = 1
      select rank (a)
      rank (1)
        i(1:1) = i(1:1) + lbound(a)
        address = address_of(a(i(1)))
      rank (2)
        i(1:2) = i(1:2) + lbound(a)
        address = address_of(a(i(1), i(2)))
      rank (3)
        i(1:3) = i(1:3) + lbound(a)
        address = address_of(a(i(1), i(2), i(3)))
      rank (4)
        i(1:4) = i(1:4) + lbound(a)
        address = address_of(a(i(1), i(2), i(3), i(4)))
      rank (5)
        i(1:5) = i(1:5) + lbound(a)
        address = address_of(a(i(1), i(2), i(3), i(4), i(5)))
      rank (6)
        i(1:6) = i(1:6) + lbound(a)
        address = address_of(a(i(1), i(2), i(3), i(4), i(5), i(6)))
      rank (7)
        i(1:7) = i(1:7) + lbound(a)
        address = address_of(a(i(1), i(2), i(3), i(4), i(5), i(6), i(7)))
      rank (8)
        i(1:8) = i(1:8) + lbound(a)
        address = address_of(a(i(1), i(2), i(3), i(4), i(5), i(6), i(7), i(8)))
      rank default
        exit
      end select
      if (dim == 0) first = address
      if (dim == 0) view%address = transfer(first, view%address)
      if (dim > 0) view%stride(max(dim, 1)) = (address - first)/BYTES
      if (mod(address - first, BYTES) /= 0) view%whole_strides = .false.
    end do
