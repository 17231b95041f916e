# The Fortran module, compiled. Its source is installed too, for users of another compiler.

symfft_add_library(symfft-fortran
  DESCRIPTION "The Fortran module of symfft"
  SOURCES symfft.f90
  MODULES symfft symfft_constants symfft_bindings symfft_errors symfft_views symfft_queries
          symfft_plans symfft_grids symfft_solvers symfft_f64 symfft_f32
  USES symfft)

# With -frecursive, threads may call the module even if it is built with run-time checks.
foreach(target symfft-fortran symfft-fortran_static)
  target_compile_options(${target} PRIVATE
    "$<$<Fortran_COMPILER_ID:GNU>:-std=f2018;-Wextra;-frecursive>")
endforeach()
