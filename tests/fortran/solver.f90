! The solver gives back a chosen field from that field's own stencil and boundary data.
program solver_test
  use symfft
  use checks
  implicit none

  integer, parameter :: NX = 6, NY = 5, NZ = 7
  real(dp), parameter :: H(3) = [0.5_dp, 1.25_dp, 0.75_dp]
  real(wp), parameter :: WITHIN = 50*TOLERANCE

  call boundary_data_on_every_face()
  call one_value_for_a_face()
  call singular_mean()
  call a_mean_for_each_slice()
  call open_plane()
  call fourth_order()
  call stretched_by_coordinates()
  call stretched_by_coefficients()
  call finish()

contains

  !> The field's halo is its boundary: a point of the grid at a Dirichlet end, and at a staggered
  !> end the ghost value that the data imply.
  subroutine boundary_data_on_every_face()
    real(dp), parameter :: LAMBDA = -0.3_dp
    real(wp), dimension(0:NX + 1, 0:NY + 1, 0:NZ + 1) :: exact, f, u
    type(symfft_face) :: faces(2, 3)
    type(symfft_poisson) :: solver

    exact = reshape(random_values(size(exact)), shape(exact))
    associate (e => exact, c => exact(1:NX, 1:NY, 1:NZ))
      f(1:NX, 1:NY, 1:NZ) = real(LAMBDA*c &
        + (e(0:NX - 1, 1:NY, 1:NZ) - 2.0_dp*c + e(2:NX + 1, 1:NY, 1:NZ))/H(1)**2 &
        + (e(1:NX, 0:NY - 1, 1:NZ) - 2.0_dp*c + e(1:NX, 2:NY + 1, 1:NZ))/H(2)**2 &
        + (e(1:NX, 1:NY, 0:NZ - 1) - 2.0_dp*c + e(1:NX, 1:NY, 2:NZ + 1))/H(3)**2, wp)
      faces(1, 1) = symfft_face(e(0, 1:NY, 1:NZ))
      faces(2, 1) = symfft_face((e(NX + 1, 1:NY, 1:NZ) - e(NX, 1:NY, 1:NZ))/H(1))
      faces(1, 2) = symfft_face((e(1:NX, 0, 1:NZ) + e(1:NX, 1, 1:NZ))/2)
      faces(2, 2) = symfft_face(e(1:NX, NY + 1, 1:NZ))
      faces(1, 3) = symfft_face((e(1:NX, 1:NY, 2) - e(1:NX, 1:NY, 0))/(2*H(3)))
      faces(2, 3) = symfft_face(e(1:NX, 1:NY, NZ + 1))
    end associate

    u = 9
    call symfft_poisson_create(solver, u(1:NX, 1:NY, 1:NZ), H, &
      low=[SYMFFT_DIRICHLET, SYMFFT_DIRICHLET_STAGGERED, SYMFFT_NEUMANN], &
      high=[SYMFFT_NEUMANN_STAGGERED, SYMFFT_DIRICHLET, SYMFFT_DIRICHLET])
    call symfft_poisson_solve(solver, f(1:NX, 1:NY, 1:NZ), u(1:NX, 1:NY, 1:NZ), faces, LAMBDA)
    call check_near([u(1:NX, 1:NY, 1:NZ)], [exact(1:NX, 1:NY, 1:NZ)], 'six faces', WITHIN)
    call check(count(nint(u) == 9) == size(u) - NX*NY*NZ, 'the halo is untouched')
    call check(index(symfft_poisson_describe(solver), 'axis=2 n=7') > 0, 'the description')
    call symfft_poisson_destroy(solver)
  end subroutine

  !> Between walls at 0 and at 6, with no source, u rises by 1 from point to point.
  subroutine one_value_for_a_face()
    real(wp) :: u(4, 5)
    type(symfft_face) :: faces(2, 2)
    type(symfft_poisson) :: solver
    integer :: j

    call symfft_poisson_create(solver, u, H(:2), low=[SYMFFT_CYCLIC, SYMFFT_DIRICHLET], &
                               high=[SYMFFT_CYCLIC, SYMFFT_DIRICHLET])
    u = 0
    faces(2, 2) = symfft_face(6.0_wp)
    call symfft_poisson_solve(solver, u, faces)
    call check_near([u], [(spread(real(j, wp), 1, 4), j=1, 5)], 'a scalar face', WITHIN)
    u = 0
    faces(2, 2) = symfft_face(spread(-6.0_wp, 1, 4))
    call symfft_poisson_solve(solver, u, faces)
    call check_near([u], [(spread(real(-j, wp), 1, 4), j=1, 5)], 'a face of rank 1', WITHIN)
    call symfft_poisson_destroy(solver)
  end subroutine

  subroutine singular_mean()
    real(wp) :: u(4)
    real(dp) :: mean
    type(symfft_poisson) :: solver

    call symfft_poisson_create(solver, u(4:1:-1), [1.0_dp], [SYMFFT_NEUMANN_STAGGERED], &
                               [SYMFFT_NEUMANN_STAGGERED])
    u = [3, 2, 2, 1]
    call symfft_poisson_solve(solver, u(4:1:-1), removed_mean=mean)
    call check_near(u, [-1.5_wp, -0.5_wp, 0.5_wp, 1.5_wp], 'a singular problem', WITHIN)
    call check(abs(mean - 2) < WITHIN, 'its removed mean')
    call symfft_poisson_destroy(solver)
  end subroutine

  subroutine a_mean_for_each_slice()
    integer, parameter :: ENDS(3) = [SYMFFT_INDEPENDENT, SYMFFT_CYCLIC, SYMFFT_INDEPENDENT]
    real(wp) :: u(3, 2, 4)
    real(dp) :: means(4, 4), one
    type(symfft_poisson) :: solver
    character(200) :: message
    integer :: i, stat

    call symfft_poisson_create(solver, u, [1.0_dp, 1.0_dp, 1.0_dp], ENDS, ENDS)
    u(:, 1, :) = reshape([(i + 1, i=1, 12)], [3, 4])
    u(:, 2, :) = u(:, 1, :) - 2
    call symfft_poisson_solve(solver, u, removed_mean=one, stat=stat, errmsg=message)
    call check_refusal(stat, message, SYMFFT_ERROR_LAYOUT, 'there are 12 slices')
    call symfft_poisson_solve_slices(solver, u, means(1:3, :))
    call check_near([u(:, 2, :)], spread(0.25_wp, 1, 12), 'independent lines', WITHIN)
    call check_near(real([means(1:3, :)], wp), [(real(i, wp), i=1, 12)], 'their means', WITHIN)
    call symfft_poisson_destroy(solver)
  end subroutine

  subroutine open_plane()
    integer, parameter :: ENDS(2) = SYMFFT_UNBOUNDED
    real(wp) :: u(NX, NY)
    type(symfft_poisson) :: solver

    call symfft_poisson_create(solver, u, [1.0_dp, 1.0_dp], ENDS, ENDS)
    u = 0
    u(2, 3) = 1
    call symfft_poisson_solve(solver, u)
    call check_near([u(2:3, 3:4)], [0.0_wp, 0.25_wp, 0.25_wp, 1/acos(-1.0_wp)], 'an open plane', WITHIN)
    call symfft_poisson_destroy(solver)
  end subroutine

  !> The stencil multiplies the shortest wave by -64/12.
  subroutine fourth_order()
    real(wp) :: u(4)
    type(symfft_poisson) :: solver

    call symfft_poisson_create(solver, u, [1.0_dp], [SYMFFT_CYCLIC], [SYMFFT_CYCLIC], &
                               options=symfft_options(eigenvalues=SYMFFT_EIGENVALUES_FOURTH_ORDER))
    u = [16, -16, 16, -16]
    call symfft_poisson_solve(solver, u)
    call check_near(u, [-3.0_wp, 3.0_wp, -3.0_wp, 3.0_wp], 'fourth order', WITHIN)
    call symfft_poisson_destroy(solver)
  end subroutine

  !> Divides each difference of slopes by the width of its cell.
  subroutine stretched_by_coordinates()
    real(dp) :: z(0:NZ + 1), edges(0:NZ)
    integer :: k

    z = [(k + 0.1_dp*k**2, k=0, NZ + 1)]
    edges = 0.6_dp*z(:NZ) + 0.4_dp*z(1:)
    associate (width => edges(1:) - edges(:NZ - 1))
      associate (lower => 1/((z(1:NZ) - z(:NZ - 1))*width), upper => 1/((z(2:) - z(1:NZ))*width))
        call check_levels(symfft_stretching(dim=2, coordinates=z, edges=edges), &
                          lower, -lower - upper, upper, [(1.0_dp, k=1, NZ)], 'coordinates')
      end associate
    end associate
  end subroutine

  subroutine stretched_by_coefficients()
    real(dp) :: table(NZ, 4), top_down(NZ)

    table = reshape(2 + random_values(size(table)), shape(table))
    table(:, 2) = table(:, 2) - 9
    top_down = table(NZ:1:-1, 1)
    call check_levels(symfft_stretching(dim=2, lower=top_down(NZ:1:-1), diagonal=table(:, 2), &
                                        upper=table(:, 3), weights=table(:, 4)), &
                      table(:, 1), table(:, 2), table(:, 3), table(:, 4), 'coefficients')
  end subroutine

  !> Cyclic in the first dimension; the second has these coefficients, and zero beyond its ends.
  subroutine check_levels(stretching, lower, diagonal, upper, weights, what)
    type(symfft_stretching), intent(in) :: stretching
    real(dp), intent(in) :: lower(NZ), diagonal(NZ), upper(NZ), weights(NZ)
    character(*), intent(in) :: what
    integer, parameter :: ENDS(2) = [SYMFFT_CYCLIC, SYMFFT_DIRICHLET]
    real(wp) :: exact(NX, 0:NZ + 1), u(NX, NZ)
    type(symfft_poisson) :: solver
    integer :: k

    exact = 0
    exact(:, 1:NZ) = reshape(random_values(NX*NZ), [NX, NZ])
    do k = 1, NZ
      associate (level => real(exact(:, k), dp))
        u(:, k) = real(lower(k)*exact(:, k - 1) + diagonal(k)*level + upper(k)*exact(:, k + 1) &
                       + weights(k)*(cshift(level, -1) - 2*level + cshift(level, 1))/H(1)**2, wp)
      end associate
    end do
    call symfft_poisson_create(solver, u, H(:2), ENDS, ENDS, stretching)
    call symfft_poisson_solve(solver, u)
    call check_near([u], [exact(:, 1:NZ)], 'stretched by ' // what, WITHIN)
    call symfft_poisson_destroy(solver)
  end subroutine

end program
