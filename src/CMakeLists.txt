# The core library. Its sources compile once, into symfft_objects; the shared and the static
# library are both made of those objects.

find_package(Threads REQUIRED)
set(dependencies Threads::Threads m)

include(InstructionSets)
list(JOIN SYMFFT_ISAS ", " kernels)
symfft_part(always symfft USING "kernels for ${kernels}")

include(OptionalSleef)
if(SYMFFT_HAVE_SLEEF)
  list(PREPEND dependencies Sleef::sleef)
else()
  symfft_part(always "sines and cosines" USING "from the C library's long double instead")
endif()

if(SYMFFT_OPENMP)
  find_package(OpenMP QUIET COMPONENTS C)
endif()
symfft_part(have_openmp threads OPTIONS SYMFFT_OPENMP USING "OpenMP ${OpenMP_C_VERSION}"
  NEEDS OpenMP_C_FOUND "the C compiler has no working OpenMP")
if(have_openmp)
  list(APPEND dependencies OpenMP::OpenMP_C)
endif()

add_library(symfft_objects OBJECT
  common/buffer.c common/environment.c common/error.c common/host.c
  plan/census.c plan/check.c plan/choice.c plan/cpu.c plan/decide.c plan/integers.c plan/isa.c
  plan/kind.c plan/line.c plan/model.c plan/plan.c plan/query.c plan/radix.c plan/search.c
  plan/split.c plan/stage.c plan/tiled.c plan/trig.c plan/walk.c
  plan/tree/builder.c plan/tree/hermitian.c plan/tree/leaf.c plan/tree/prepost.c plan/tree/rader.c
  plan/tree/symmetric.c
  exec/execute.c exec/pool.c exec/threads.c exec/transform.c)
set_target_properties(symfft_objects PROPERTIES
  POSITION_INDEPENDENT_CODE ON
  C_VISIBILITY_PRESET hidden)
target_include_directories(symfft_objects PRIVATE . ../include)
target_compile_definitions(symfft_objects PRIVATE
  _POSIX_C_SOURCE=200809L $<$<BOOL:${SYMFFT_HAVE_SLEEF}>:SYMFFT_HAVE_SLEEF>)
# Every fused multiply-add is written out, so that all lanes and all builds round alike.
target_compile_options(symfft_objects PRIVATE -ffp-contract=off -fno-fast-math)
target_link_libraries(symfft_objects PRIVATE ${dependencies})

# These kernels are vectorised already, and the compiler's own attempts would only add code. GCC's
# strength reduction turns row addresses that cost nothing into chains of additions.
symfft_add_kernels(transforms
  -fno-tree-vectorize -fno-tree-slp-vectorize $<$<C_COMPILER_ID:GNU>:-fno-tree-slsr>)
add_subdirectory(plan/profile)
add_subdirectory(poisson)

symfft_add_library(symfft
  DESCRIPTION "${PROJECT_DESCRIPTION}"
  OBJECTS symfft_objects
  LINK ${dependencies}
  HEADERS ../include/symfft.h ../include/symfft_poisson.h)

# For the project's own programs that need the internal headers and symbols too.
add_library(symfft_internal INTERFACE)
target_include_directories(symfft_internal INTERFACE .)
target_link_libraries(symfft_internal INTERFACE symfft_static m)

add_subdirectory(compat)
