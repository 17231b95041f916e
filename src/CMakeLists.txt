# The core library. Its sources compile once, into symfft_objects; the shared and the static
# library are both made of those objects.

find_package(Threads REQUIRED)
set(dependencies Threads::Threads m)

include(InstructionSets)
list(JOIN SYMFFT_ISAS ", " kernels)
symfft_part(always symfft USING "kernels for ${kernels}")

symfft_part(have_threads threads OPTIONS SYMFFT_OPENMP
  USING "the host program's OpenMP, or else POSIX threads")

add_library(symfft_objects OBJECT
  common/buffer.c common/environment.c common/error.c common/host.c common/integers.c
  common/loader.c common/openmp.c common/pool.c common/quota.c common/threads.c common/workers.c
  dispatch/cpu.c dispatch/isa.c dispatch/processor.c
  schedule/copy.c schedule/nest.c
  algorithm/builder.c algorithm/kind.c algorithm/program.c algorithm/radix.c algorithm/script.c
  algorithm/transform.c algorithm/twiddles.c
  algorithm/batch/compact.c algorithm/batch/complex.c algorithm/batch/hermitian.c
  algorithm/batch/leaf.c algorithm/batch/prepost.c algorithm/batch/rader.c
  algorithm/sequence/chirp.c algorithm/sequence/complex_split.c algorithm/sequence/copier.c
  algorithm/sequence/matrix.c algorithm/sequence/registers.c algorithm/sequence/split.c
  algorithm/sequence/split_inner.c algorithm/sequence/split_outer.c algorithm/sequence/strips.c
  cost/choice.c cost/counts.c cost/flaws.c cost/microarchitecture.c cost/model.c cost/prefetch.c
  cost/search.c cost/sequence_counts.c
  ledger/ledger.c ledger/record.c
  plan/c2r.c plan/cache.c plan/check.c plan/create.c plan/decide.c plan/plan.c plan/query.c
  plan/sequence.c plan/stage.c plan/tiled.c plan/walk.c
  exec/c2r.c exec/call.c exec/execute.c exec/stages.c
  bridge/bridge.c)
set_target_properties(symfft_objects PROPERTIES
  POSITION_INDEPENDENT_CODE ON
  C_VISIBILITY_PRESET hidden)
target_include_directories(symfft_objects PRIVATE . ../include)
target_compile_definitions(symfft_objects PRIVATE
  _POSIX_C_SOURCE=200809L SYMFFT_HAVE_THREADS=$<BOOL:${have_threads}>)
# Every fused multiply-add is written out, so that all lanes and all builds round alike.
target_compile_options(symfft_objects PRIVATE -ffp-contract=off -fno-fast-math)
target_link_libraries(symfft_objects PRIVATE ${dependencies})

# These kernels are vectorised already, and the compiler's own attempts would only add code. GCC's
# strength reduction turns row addresses that cost nothing into chains of additions, and its closed
# forms for a loop's last values take longer than a narrow tile's butterfly. Unless it allocates
# registers loop by loop, it leaves the pointers of some innermost ones on the stack.
foreach(kernels transforms sequences)
  symfft_add_kernels(${kernels}
    -fno-tree-vectorize -fno-tree-slp-vectorize
    $<$<C_COMPILER_ID:GNU>:-fno-tree-slsr> $<$<C_COMPILER_ID:GNU>:-fno-tree-scev-cprop>
    $<$<C_COMPILER_ID:GNU>:-fira-region=all>)
endforeach()
add_subdirectory(profile)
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
