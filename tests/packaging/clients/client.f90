! A user's program.
program client
  use symfft
  implicit none
  real(kind(1d0)) :: x(4) = [1, 2, 3, 4], u(4) = [1, 0, 0, -1]
  type(symfft_plan) :: plan
  type(symfft_poisson) :: solver

  call symfft_plan_create(plan, x, SYMFFT_RFFT, dim=1)
  call symfft_forward(plan, x)
  call symfft_plan_destroy(plan)
  if (.not. all(abs(x - [10, -2, -2, 2]) < 1d-12)) error stop 'wrong spectrum'

  call symfft_poisson_create(solver, u, [1d0], [SYMFFT_NEUMANN_STAGGERED], &
                             [SYMFFT_NEUMANN_STAGGERED])
  call symfft_poisson_solve(solver, u)
  call symfft_poisson_destroy(solver)
  if (.not. all(abs(u - [-1.5d0, -0.5d0, 0.5d0, 1.5d0]) < 1d-12)) error stop 'wrong solution'
end program
