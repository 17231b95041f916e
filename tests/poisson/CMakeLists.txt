# Objects, not a library, so that each test decides which symfft it links.
add_library(poisson_support OBJECT problem.c stencil.c waves.c)
target_include_directories(poisson_support PRIVATE ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(poisson_support PRIVATE test_support)

find_package(Threads REQUIRED)

function(add_poisson_test name)
  symfft_add_test(poisson_${name} SOURCES ${name}.c
                  LIBRARIES poisson_support Threads::Threads ${ARGN})
endfunction()

add_poisson_test(accuracy LABELS isa)
add_poisson_test(cases LABELS isa dispatch)
add_poisson_test(combinations LABELS isa)
add_poisson_test(convergence LABELS isa)
add_poisson_test(memory WRAP_ALLOCATION)
add_poisson_test(open LABELS isa)
add_poisson_test(range INTERNAL LABELS isa)
add_poisson_test(refusals LABELS isa)
add_poisson_test(residual LABELS isa)
add_poisson_test(same_bits INTERNAL LABELS isa threads)
add_poisson_test(slices LABELS isa)
target_link_options(test_poisson_same_bits PRIVATE "LINKER:--wrap=symfft_this_processor")
