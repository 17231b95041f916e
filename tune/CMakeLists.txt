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

find_package(Threads REQUIRED)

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
  machine/caches.c machine/clock.c machine/load.c machine/spills.c machine/topology.c
  traffic/counters.c traffic/lru.c traffic/replay.c
  search/answers.c search/arrays.c search/calibrate.c search/exhaustive.c search/fit.c search/job.c
  search/reference.c search/search.c search/space.c search/harness.c search/trial.c
  search/trips.c search/tuner.c
  program/launch.c program/lines.c program/program.c program/record.c
  report/chart.c report/comparison.c report/explanation.c report/page.c
  store/replacement.c store/store.c store/writer.c
  names.c progress.c system.c
  "${CMAKE_CURRENT_BINARY_DIR}/compiled_kernels.c")
target_include_directories(symfft_tune PUBLIC .)
target_include_directories(symfft_tune SYSTEM PRIVATE "${HWLOC_INCLUDE_DIR}")
target_compile_definitions(symfft_tune PUBLIC _DEFAULT_SOURCE)
# The checks must see NaN and rounding errors, whatever the user's flags.
target_compile_options(symfft_tune PRIVATE -fno-fast-math)
target_link_libraries(symfft_tune PUBLIC symfft_internal PRIVATE "${HWLOC_LIBRARY}" Threads::Threads)

# The kernels that report their addresses, for each instruction set with its vectors' bytes (0 for a
# single value) and its registers.
foreach(vocabulary scalar:0:16 neon:16:32 avx2:32:16 avx512:64:32)
  string(REPLACE ":" ";" vocabulary "${vocabulary}")
  list(POP_FRONT vocabulary isa bytes registers)
  foreach(precision f64 f32)
    foreach(table transforms sequences)
      set(name watched_${table}_${isa}_${precision})
      add_library(${name} OBJECT traffic/watched_kernels.c)
      target_compile_definitions(${name} PRIVATE
        WATCHED_NAME=${name} WATCHED_REAL=$<IF:$<STREQUAL:${precision},f64>,double,float>
        WATCHED_BYTES=${bytes} WATCHED_REGISTERS=${registers}
        WATCHED_SEQUENCES=$<STREQUAL:${table},sequences>)
      target_compile_options(${name} PRIVATE -O1)
      target_include_directories(${name} PRIVATE . ../src ../include)
      if(NOT name MATCHES avx2_f64)
        set_target_properties(${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF) # lint them once
      endif()
      target_sources(symfft_tune PRIVATE $<TARGET_OBJECTS:${name}>)
    endforeach()
  endforeach()
endforeach()

add_executable(symfft-tune
  command/audit.c
  command/candidates.c
  command/compare.c
  command/explain.c
  command/program.c
  command/request.c
  command/show.c
  command/tune.c
  command/workload.c
  main.c)
target_link_libraries(symfft-tune PRIVATE symfft_tune)
symfft_install_program(symfft-tune)
if(SYMFFT_INSTALL)
  install(FILES symfft-tune.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
endif()
