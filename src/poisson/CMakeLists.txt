target_sources(symfft_objects PRIVATE
  grid/box.c grid/faces.c grid/grid.c grid/peak.c grid/stretching.c grid/tiling.c grid/units.c
  lines/delicate.c lines/lines.c lines/matrix.c lines/modes.c lines/panel.c lines/pivoting.c
  lines/sweep.c
  solver/solve.c solver/solver.c)
symfft_add_kernels(tridiagonal)
