! Options reach the library, and its answers come back in Fortran's terms.
program queries
  use symfft
  use checks
  implicit none

  call about_kinds()
  call about_the_library()
  call scaling_and_description()
  call tables()
  call finish()

contains

  subroutine about_kinds()
    integer :: kind

    call symfft_kind_for_boundaries(SYMFFT_NEUMANN_STAGGERED, SYMFFT_DIRICHLET, kind)
    call check(kind == SYMFFT_DCT8, 'the kind between two boundaries')
    call check(symfft_kind_name(SYMFFT_DST7) // '.' == 'dst7.', 'the name of a kind')
    call check(len(symfft_kind_name(99)) == 0, 'the name of no kind')
    call check(symfft_period(SYMFFT_DST1, 7) == 16, 'a period')
    call check(symfft_period(SYMFFT_DST1, -7) == 0, 'the period of a negative length')
    call check(symfft_period(SYMFFT_DST1, huge(0)) == 0, 'the period of too great a length')
    call check(symfft_next_fast_length(SYMFFT_DST1, 128) == 134, 'the next fast length')
  end subroutine

  subroutine about_the_library()
    character(20) :: version
    character(200) :: message
    integer :: stat

    write (version, '(*(i0, :, "."))') SYMFFT_VERSION_MAJOR, SYMFFT_VERSION_MINOR, &
      SYMFFT_VERSION_PATCH
    call check(symfft_version() == version, 'the version')
    call check(symfft_status_message(SYMFFT_OK) == 'success', 'the message of a status')
    call check(symfft_isa_name(symfft_best_isa(SYMFFT_ISA_SCALAR)) == 'scalar', 'a capped ISA')
    call check(symfft_path_name(SYMFFT_PATH_CHIRP) == 'chirp', 'the name of a path')
    call check(symfft_best_isa() == symfft_best_isa(SYMFFT_ISA_AUTO), 'the best ISA')

    message = ''
    call symfft_profile_load('no-such-profile.csv   ', stat, message)
    call check_refusal(stat, message, SYMFFT_ERROR_PROFILE, 'no-such-profile.csv')
    call check(index(trim(message), 'csv   ') == 0, 'trailing blanks are no part of a path')
    call symfft_profile_load()
    call check(len(symfft_profile_describe()) > 0, 'a description of the profile')
    call check(index(symfft_profile_describe(), achar(0)) == 0, 'without its terminator')
  end subroutine

  subroutine scaling_and_description()
    real(wp) :: a(4)
    type(symfft_options) :: options
    type(symfft_plan) :: plan

    options = symfft_options(scaling=SYMFFT_SCALE_FORWARD, scale=3, order=SYMFFT_ORDER_FFTPACK, &
                             isa=SYMFFT_ISA_SCALAR)
    options%factors(:2) = [2, 2]
    a = [1, 2, 3, 5]
    call symfft_plan_create(plan, a, SYMFFT_RFFT, dim=1, options=options)
    call symfft_forward(plan, a)
    call check_near(a, [11, -2, 3, -3]*0.75_wp, 'scaling and order')
    call check(index(symfft_plan_describe(plan), 'isa=scalar') > 0, 'the forced ISA')
    call check(index(symfft_plan_describe(plan), 'factors=2x2 ') > 0, 'the forced factors')
    call check(index(symfft_plan_describe(plan), 'source=options') > 0, 'the end of the text')
    call symfft_plan_destroy(plan)
    call check(len(symfft_plan_describe(plan)) == 0, 'the description of no plan')
  end subroutine

  subroutine tables()
    integer, parameter :: N = 48
    real(dp), parameter :: PI = acos(-1.0_dp)
    real(wp) :: a(1, N), natural(N)
    real(dp) :: eigenvalues(2, N)
    integer :: table(N)
    type(symfft_plan) :: plan

    a(1, :) = random_values(N)
    natural = defined_transform([a], [N], [SYMFFT_DCT2])
    call symfft_plan_create(plan, a, SYMFFT_DCT2, dim=2, &
                            options=symfft_options(order=SYMFFT_ORDER_PERMUTED))
    call symfft_forward(plan, a)
    call symfft_plan_index_table(plan, 2, table)
    call check_near([a], natural(table), 'the index table counts from 1')
    call symfft_plan_eigenvalues(plan, 2, eigenvalues(2, :))
    call check(maxval(abs(eigenvalues(2, :) + 4*sin(PI*(table - 1)/(2*N))**2)) < 1e-14_dp, &
               'the eigenvalues')
    call symfft_plan_destroy(plan)
  end subroutine

end program
