# symfft-tune. It links the static library, whose cost model and profile reader it shares.

find_path(HWLOC_INCLUDE_DIR hwloc.h)
find_library(HWLOC_LIBRARY hwloc)
if(NOT HWLOC_INCLUDE_DIR OR NOT HWLOC_LIBRARY)
  message(STATUS "symfft: hwloc was not found, so symfft-tune is not built")
  return()
endif()

# Count the kernels' spills in their object files. Without objdump the table is empty.
find_program(SYMFFT_AWK NAMES awk mawk gawk)
if(NOT SYMFFT_AWK)
  message(STATUS "symfft: awk was not found, so symfft-tune is not built")
  return()
endif()
set(kernels "$<FILTER:$<TARGET_OBJECTS:symfft_objects>,INCLUDE,/transforms_f(32|64)>")
set(counter "${CMAKE_CURRENT_SOURCE_DIR}/machine/count_spills.awk")
add_custom_command(OUTPUT compiled_kernels.c
  COMMAND "${CMAKE_OBJDUMP}" -d --no-show-raw-insn "${kernels}"
          | "${SYMFFT_AWK}" -f "${counter}" > compiled_kernels.c
  DEPENDS "${counter}" "${kernels}" symfft_objects
  COMMENT "Counting the kernels' spills"
  COMMAND_EXPAND_LISTS VERBATIM)

# All but the command line, for the tests too.
add_library(symfft_tune STATIC
  machine/caches.c
  machine/clock.c
  machine/counters.c
  machine/spills.c
  machine/topology.c
  names.c
  progress.c
  report/chart.c
  report/comparison.c
  report/page.c
  search/calibrate.c
  search/exhaustive.c
  search/fit.c
  search/reference.c
  search/search.c
  search/space.c
  search/specimen.c
  search/trial.c
  search/tuner.c
  store/replacement.c
  store/store.c
  store/writer.c
  system.c
  "${CMAKE_CURRENT_BINARY_DIR}/compiled_kernels.c")
target_include_directories(symfft_tune PUBLIC .)
target_include_directories(symfft_tune SYSTEM PRIVATE "${HWLOC_INCLUDE_DIR}")
target_compile_definitions(symfft_tune PUBLIC _DEFAULT_SOURCE)
# The checks must see NaN and rounding errors, whatever the user's flags.
target_compile_options(symfft_tune PRIVATE -fno-fast-math)
target_link_libraries(symfft_tune PUBLIC symfft_internal PRIVATE "${HWLOC_LIBRARY}")

add_executable(symfft-tune
  command/audit.c
  command/compare.c
  command/explain.c
  command/request.c
  command/show.c
  command/tune.c
  command/workload.c
  main.c)
target_link_libraries(symfft-tune PRIVATE symfft_tune)
symfft_install_program(symfft-tune)
