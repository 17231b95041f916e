! symfft-mpi: transforms and the Poisson solver on a 3-D grid that is spread over MPI ranks.
!
! Copyright (c) 2026 The symfft authors. SPDX-License-Identifier: BSD-3-Clause
!
!     call symfft_mpi_decompose(comm, n, first, count)
!     call symfft_mpi_poisson_create(solver, comm, p(1:nx, 1:ny, 1:nz), n, first, spacing, low, high)
!     call symfft_mpi_poisson_solve(solver, p(1:nx, 1:ny, 1:nz))
!
! A rank's block is its array, whose element (1, 1, 1) is point `first` of a grid of shape `n`.
! `comm` is an integer; with mpi_f08, pass comm%MPI_VAL. The rest is as in symfft_mpi.h.
!
! Compile this file after symfft.f90 and link with -lsymfft-mpi, or use -lsymfft-mpi-fortran.
! Programs use the module symfft_mpi alone; the others are its parts, and may change.

include 'symfft/mpi_blocks.f90'
include 'symfft/mpi_plans.f90'
include 'symfft/mpi_solvers.f90'

module symfft_mpi_f64
  use, intrinsic :: iso_c_binding, only: wp => c_double
  use symfft_f64, only: view_of
  include 'symfft/mpi_arrays.f90'
end module

module symfft_mpi_f32
  use, intrinsic :: iso_c_binding, only: wp => c_float
  use symfft_f32, only: view_of
  include 'symfft/mpi_arrays.f90'
end module

module symfft_mpi
  use symfft
  use symfft_mpi_blocks, only: symfft_mpi_decompose
  use symfft_mpi_plans, only: symfft_mpi_plan, symfft_mpi_plan_destroy, symfft_mpi_plan_describe
  use symfft_mpi_solvers, only: symfft_mpi_poisson, symfft_mpi_poisson_destroy, &
                                symfft_mpi_poisson_describe
  use symfft_mpi_f64
  use symfft_mpi_f32
  implicit none
end module
