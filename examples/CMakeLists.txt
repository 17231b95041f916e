# Short programs that show the library at work. Each checks its own result, so each is a test too.

# symfft_add_example(<name> <source> [<library>...]) builds the program example_<name>.
function(symfft_add_example name source)
  add_executable(example_${name} ${source})
  target_link_libraries(example_${name} PRIVATE ${ARGN} symfft::symfft m)
  if(SYMFFT_BUILD_TESTS)
    add_test(NAME example_${name} COMMAND example_${name})
  endif()
endfunction()

symfft_add_example(batch batch.c)
symfft_add_example(heat heat.c)
symfft_add_example(vortices vortices.c)

if(SYMFFT_HAVE_FORTRAN)
  symfft_add_example(channel channel.f90 symfft::symfft-fortran)
  symfft_add_example(cosine_integral cosine_integral.f90 symfft::symfft-tcst)
endif()
symfft_add_example(fourth_order fourth_order.c)
symfft_add_example(gravity gravity.c)
symfft_add_example(layers layers.c)
symfft_add_example(poisson_3d poisson_3d.c)
symfft_add_example(pressure_projection pressure_projection.c)

# This one needs mpiexec, so tests/mpi runs it.
if(TARGET symfft-mpi)
  add_executable(example_poisson_mpi poisson_mpi.c)
  target_link_libraries(example_poisson_mpi PRIVATE symfft::symfft-mpi m)
endif()
