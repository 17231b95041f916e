! The Fortran module on a field with a halo: a transform along one dimension, then a Poisson problem
! in a channel, periodic in x and between two walls in y.
program channel
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use symfft
  implicit none

  integer, parameter :: nx = 64, ny = 48
  real(dp), parameter :: pi = acos(-1.0_dp), dx = 2*pi/nx, dy = 1.0_dp/ny
  real(dp) :: p(0:nx + 1, 0:ny + 1), exact(nx, ny), modes(nx, ny), x(nx), y(ny), error
  type(symfft_plan) :: plan
  type(symfft_poisson) :: solver
  type(symfft_face) :: faces(2, 2)
  integer :: i, j, strongest

  x = [((i - 1)*dx, i=1, nx)]
  y = [((j - 0.5_dp)*dy, j=1, ny)]

  ! p = cos(3x) sin(pi y) + y is 0 on the lower wall and 1 on the upper one.
  p = 0
  do j = 1, ny
    exact(:, j) = cos(3*x)*sin(pi*y(j)) + y(j)
    p(1:nx, j) = -(9 + pi**2)*cos(3*x)*sin(pi*y(j))
  end do

  ! Every row of the source, from inside the halo into an array that has none.
  call symfft_plan_create(plan, p(1:nx, 1:ny), SYMFFT_RFFT, dim=1, spectral=modes)
  call symfft_forward(plan, p(1:nx, 1:ny), modes)
  call symfft_plan_destroy(plan)
  strongest = maxloc(abs(modes(:, ny/2)), dim=1) - 1
  print '(a, i0)', 'strongest wavenumber of the source: ', strongest

  call symfft_poisson_create(solver, p(1:nx, 1:ny), spacing=[dx, dy], &
                             low=[SYMFFT_CYCLIC, SYMFFT_DIRICHLET_STAGGERED], &
                             high=[SYMFFT_CYCLIC, SYMFFT_DIRICHLET_STAGGERED])
  faces(2, 2) = symfft_face(1.0_dp) ! the high face of dimension 2
  call symfft_poisson_solve(solver, p(1:nx, 1:ny), faces)
  call symfft_poisson_destroy(solver)
  error = maxval(abs(p(1:nx, 1:ny) - exact))
  print '(a, es8.2)', 'largest error of the second-order solution: ', error

  if (strongest /= 3 .or. .not. error < 5e-3_dp) error stop 'wrong result'
end program
