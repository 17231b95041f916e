! A user's program that reaches both MPI and symfft-mpi-fortran but needs no launcher.
program client
  use mpi
  use symfft_mpi
  implicit none
  integer :: first(3), count(3), stat
  logical :: running

  call MPI_Initialized(running, stat)
  call symfft_mpi_decompose(MPI_COMM_WORLD, [8, 8, 8], first, count, stat=stat)
  if (running .or. stat /= SYMFFT_ERROR_MPI) error stop 'MPI should not be running'
end program
