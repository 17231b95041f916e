! symfft: batched symmetric, real and complex FFTs and a Poisson solver, for Fortran 2018.
!
! Copyright (c) 2026 The symfft authors. SPDX-License-Identifier: BSD-3-Clause
!
!     call symfft_plan_create(plan, u(1:nx, 1:ny), SYMFFT_DCT2, dim=2)
!     call symfft_forward(plan, u(1:nx, 1:ny))
!
! Compile this one file and link with -lsymfft, or link with the ready-made -lsymfft-fortran.
! Programs use the module symfft alone; the others are its parts, and may change.

include 'symfft/constants.f90'
include 'symfft/bindings.f90'
include 'symfft/errors.f90'
include 'symfft/views.f90'
include 'symfft/queries.f90'
include 'symfft/plans.f90'
include 'symfft/grids.f90'
include 'symfft/solvers.f90'

! Every include is in this file, since compilers disagree on where to look for a nested one.
module symfft_f64
  use, intrinsic :: iso_c_binding, only: wp => c_double
  use symfft_constants, only: ARRAY_PRECISION => SYMFFT_F64
  include 'symfft/arrays.f90'

  type(array_view) function view_of_array(a) result(view)
    real(wp), intent(in), target :: a(..)
    include 'symfft/strides.f90'
  end function

  type(array_view) function view_of_complex(a) result(view)
    complex(wp), intent(in), target :: a(..)
    include 'symfft/strides.f90'
    view%is_complex = .true.
  end function
end module

module symfft_f32
  use, intrinsic :: iso_c_binding, only: wp => c_float
  use symfft_constants, only: ARRAY_PRECISION => SYMFFT_F32
  include 'symfft/arrays.f90'

  type(array_view) function view_of_array(a) result(view)
    real(wp), intent(in), target :: a(..)
    include 'symfft/strides.f90'
  end function

  type(array_view) function view_of_complex(a) result(view)
    complex(wp), intent(in), target :: a(..)
    include 'symfft/strides.f90'
    view%is_complex = .true.
  end function
end module

module symfft
  use symfft_constants
  use symfft_bindings, only: symfft_options
  use symfft_queries
  use symfft_plans, only: symfft_plan, symfft_plan_destroy, symfft_plan_describe, &
                          symfft_plan_index_table, symfft_plan_eigenvalues, symfft_plan_bytes
  use symfft_grids, only: symfft_stretching, symfft_face
  use symfft_solvers, only: symfft_poisson, symfft_poisson_destroy, symfft_poisson_describe
  use symfft_f64, only: symfft_plan_create, symfft_forward, symfft_backward, &
                        symfft_poisson_create, symfft_poisson_solve, symfft_poisson_solve_slices
  use symfft_f32, only: symfft_plan_create, symfft_forward, symfft_backward, &
                        symfft_poisson_create, symfft_poisson_solve, symfft_poisson_solve_slices
  implicit none
end module
