! A program that has its own ERMSET, as one that links the rest of MATH77 does. It must link, and
! that ERMSET must govern DTCST.
program own_ermset
  implicit none
  external :: dtcst, ermset
  double precision :: a(2), s(1)
  integer :: ms, delta

  do delta = -4, -1, 3
    call ermset(delta)
    ms = 0
    call dtcst(a, 'T', 'A', [1], 7, ms, s)
    if (ms /= -2) error stop 'MS is not -2'
  end do
  print '(a)', 'returned twice'
end program

subroutine ermset(new_delta)
  implicit none
  integer, intent(in) :: new_delta
  integer :: delta, severity
  common /m77err/ delta, severity
  save /m77err/
  delta = new_delta
end subroutine
