target_sources(symfft_objects PRIVATE
  grid/box.c grid/check.c grid/faces.c grid/grid.c grid/peak.c grid/range.c grid/stretching.c
  grid/transforms.c grid/units.c
  lines/delicate.c lines/lines.c lines/matrix.c lines/modes.c lines/panel.c lines/pivoting.c
  lines/sweep.c
  open/convolution.c open/green.c open/heat.c
  solver/method.c solver/solve.c solver/solver.c solver/trips.c)
symfft_add_kernels(solver)
