! Bad arguments get a status and a message in Fortran's terms, and leave the data alone.
program refusals
  use symfft
  use checks
  implicit none

  integer, parameter :: WALLS(2) = SYMFFT_DIRICHLET
  real(dp), parameter :: H(2) = 1
  real(wp) :: a(6, 4), before(6, 4)
  type(symfft_plan) :: plan
  type(symfft_poisson) :: solver
  character(200) :: message
  integer :: stat

  a = reshape(random_values(size(a)), shape(a))
  before = a
  if (command_argument_count() > 0) call symfft_plan_create(plan, a, SYMFFT_DCT2, dim=3)
  call planning()
  call transforming()
  call creating_a_solver()
  call solving()
  call check(same_bits([a], [before]), 'the data are untouched')
  call finish()

contains

  subroutine refused(status, words)
    integer, intent(in) :: status
    character(*), intent(in) :: words

    call check_refusal(stat, message, status, words)
    message = ''
  end subroutine

  subroutine planning()
    real(wp) :: nine(1, 1, 1, 1, 1, 1, 1, 1, 1)

    nine = 0
    call symfft_plan_create(plan, a, SYMFFT_DCT2, 0, stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_AXIS, 'symfft_plan_create: dim = 0 is outside 1..2')
    call symfft_plan_create(plan, a, [SYMFFT_DCT2], stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_RANK, 'kinds has size 1, but the array has rank 2')
    call symfft_plan_create(plan, a(1, 1), SYMFFT_DCT2, 1, stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_RANK, 'rank 0')
    call symfft_plan_create(plan, nine, SYMFFT_DCT2, 9, stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_RANK, 'rank 9')
    call symfft_plan_create(plan, a, SYMFFT_DCT2, 1, a(:5, :), stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_LAYOUT, 'spectral has shape [5, 4], not [6, 4]')
    call plan_for_assumed_size(a)
    call refused(SYMFFT_ERROR_LAYOUT, 'assumed size')

    ! These come from C, which counts axes from 0.
    call symfft_plan_create(plan, a(:, :1), SYMFFT_DCT1, 2, stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_DCT1_POINT, 'dimension 2')
    call symfft_plan_create(plan, a(:0, :), SYMFFT_DCT2, 1, stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_EMPTY, 'dimension 1')
    call symfft_plan_create(plan, a, 99, 2, stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_KIND, 'dimension 2')
  end subroutine

  subroutine plan_for_assumed_size(b)
    real(wp), intent(in) :: b(6, *)

    call symfft_plan_create(plan, b, SYMFFT_DCT2, 1, stat=stat, errmsg=message)
  end subroutine

  subroutine transforming()
    real(other_kind) :: other(3, 4)
    real(wp) :: dense(3, 4)
    real(dp) :: eigenvalues(3)
    integer :: table(4)

    other = 0
    dense = 0
    call symfft_forward(plan, a, stat, message)
    call refused(SYMFFT_ERROR_NULL, 'symfft_forward: the plan is not created')

    message = 'as it was'
    call symfft_plan_create(plan, a(:3, :), SYMFFT_DCT2, 2, dense, stat=stat, errmsg=message)
    call refused(SYMFFT_OK, 'as it was')
    call symfft_forward(plan, a, dense, stat, message)
    call refused(SYMFFT_ERROR_LAYOUT, 'the input has shape [6, 4], not [3, 4]')
    call symfft_forward(plan, a(:3, 1), stat, message)
    call refused(SYMFFT_ERROR_LAYOUT, 'the input has shape [3], not [3, 4]')
    call symfft_forward(plan, a(:3, :), stat, message)
    call refused(SYMFFT_ERROR_LAYOUT, 'the output has strides [1, 6], not [1, 3]')
    call symfft_backward(plan, dense, a(::2, :), stat, message)
    call refused(SYMFFT_ERROR_LAYOUT, 'symfft_backward: the output has strides [2, 6], not [1, 6]')
    call symfft_backward(plan, other, stat, message)
    call refused(SYMFFT_ERROR_PRECISION, 'precision')
    call symfft_plan_index_table(plan, 3, table, stat, message)
    call refused(SYMFFT_ERROR_AXIS, 'dim = 3')
    call symfft_plan_eigenvalues(plan, 2, eigenvalues, stat, message)
    call refused(SYMFFT_ERROR_LAYOUT, 'the table has shape [3], not [4]')

    call symfft_plan_destroy(plan)
    call symfft_plan_destroy(plan)
    call symfft_backward(plan, dense, a(:3, :), stat, message)
    call refused(SYMFFT_ERROR_NULL, 'not created')
  end subroutine

  subroutine creating_a_solver()
    call symfft_poisson_create(solver, reshape(a, [2, 3, 2, 2]), [H, H], [WALLS, WALLS], &
                               [WALLS, WALLS], stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_RANK, 'rank 4, not 1..3')
    call symfft_poisson_create(solver, a, H(:1), WALLS, WALLS, stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_RANK, 'spacing has size 1')
    call symfft_poisson_create(solver, a, H, WALLS(:1), WALLS, stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_RANK, 'low has size 1')
    call symfft_poisson_create(solver, a, H, WALLS, WALLS(:1), stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_RANK, 'high has size 1')
    call symfft_poisson_create(solver, a, H*[1, -1], WALLS, WALLS, stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_SPACING, 'dimension 2')
    call symfft_poisson_create(solver, a, H, WALLS, WALLS, symfft_stretching(0, coordinates=H), &
                               stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_AXIS, 'dim = 0')
    call symfft_poisson_create(solver, a, H, WALLS, WALLS, symfft_stretching(2, coordinates=H), &
                               stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_LAYOUT, 'stretching%coordinates has shape [2], not [6]')
  end subroutine

  subroutine solving()
    type(symfft_face) :: faces(2, 2)
    real(wp) :: dense(3, 4)

    dense = 0
    call symfft_poisson_solve(solver, a, stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_NULL, 'symfft_poisson_solve: the solver is not created')

    call symfft_poisson_create(solver, a(:3, :), H, WALLS, WALLS)
    call symfft_poisson_solve(solver, dense, a(:3, :), stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_LAYOUT, 'f has strides [1, 3], not [1, 6]')
    call symfft_poisson_solve(solver, a(:3, :), dense, stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_LAYOUT, 'u has strides')
    call symfft_poisson_solve(solver, a(:3, :), faces(:, :1), stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_LAYOUT, 'faces has shape [2, 1], not [2, 2]')
    faces(2, 2) = symfft_face(a(1, :))
    call symfft_poisson_solve(solver, a(:3, :), faces, stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_LAYOUT, 'a face of dimension 2 has shape [4], not [3]')
    faces(2, 2) = symfft_face(reshape(a, [3, 4, 2]))
    call symfft_poisson_solve(solver, a(:3, :), faces, stat=stat, errmsg=message)
    call refused(SYMFFT_ERROR_LAYOUT, 'a face of dimension 2 has shape [3, 4, 2], not [3]')
    call symfft_poisson_destroy(solver)
  end subroutine

end program
