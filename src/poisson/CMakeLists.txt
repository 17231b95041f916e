target_sources(symfft_objects PRIVATE
  box.c
  chain.c
  faces.c
  grid.c
  kernels.c
  line.c
  lines.c
  modes.c
  pass.c
  pivoting.c
  solve.c
  solver.c
  stretching.c
  sweep.c
  tiling.c)
symfft_add_kernels(tridiagonal)
