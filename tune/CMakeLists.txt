# symfft-tune. It links the static library, whose cost model and profile reader it shares.

if(SYMFFT_TUNE)
  find_path(HWLOC_INCLUDE_DIR hwloc.h)
  find_library(HWLOC_LIBRARY hwloc)
  find_program(SYMFFT_AWK NAMES awk mawk gawk)
endif()
if(SYMFFT_TUNE AND HWLOC_INCLUDE_DIR AND HWLOC_LIBRARY)
  symfft_probe(SYMFFT_HWLOC_LINKS hwloc.c [[
    #include <hwloc.h>
    #if HWLOC_API_VERSION < 0x20000
    #error "this is hwloc 1"
    #endif
    int main(void) { return hwloc_obj_type_is_dcache(HWLOC_OBJ_PU); }]]
    CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${HWLOC_INCLUDE_DIR}" LINK_LIBRARIES "${HWLOC_LIBRARY}")
endif()
symfft_part(have_tune symfft-tune OPTIONS SYMFFT_TUNE USING "${HWLOC_LIBRARY}" NEEDS
  "HWLOC_INCLUDE_DIR AND HWLOC_LIBRARY" "hwloc was not found"
  SYMFFT_HWLOC_LINKS "hwloc is older than 2.0 or does not link: see ${SYMFFT_HWLOC_LINKS_LOG}"
  SYMFFT_AWK "awk was not found")
if(NOT have_tune)
  return()
endif()

# Count the kernels' spills in their object files. Without objdump the table is empty.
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
  search/testbed.c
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
