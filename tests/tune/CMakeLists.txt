# The library's reading of profiles, and symfft-tune.

find_package(Threads REQUIRED)
set(fixture "${CMAKE_CURRENT_SOURCE_DIR}/fixtures/profile-1.csv")

symfft_add_test(profile_reader SOURCES reader.c WRAP_ALLOCATION)
target_compile_definitions(test_profile_reader PRIVATE "FIXTURE=\"${fixture}\"")
symfft_add_test(profile_use SOURCES use.c LIBRARIES Threads::Threads INTERNAL
  LABELS threads dispatch)
symfft_add_test(profile_fork SOURCES fork.c LIBRARIES Threads::Threads INTERNAL LABELS threads)
target_link_options(test_profile_fork PRIVATE "LINKER:--wrap=symfft_profile_find")

if(NOT TARGET symfft-tune)
  return()
endif()

symfft_add_test(tune_parts SOURCES parts.c LIBRARIES symfft_tune INTERNAL)
target_compile_definitions(test_tune_parts PRIVATE KERNELS_ARE_UNROLLED=$<CONFIG:Release>)
symfft_add_test(tune_saving SOURCES saving.c LIBRARIES symfft_tune INTERNAL)
target_link_options(test_tune_saving PRIVATE "LINKER:--wrap=profile_write")
symfft_add_test(tune_decisions SOURCES decisions.c simulation.c LIBRARIES symfft_tune INTERNAL)
foreach(function clock_seconds clock_busy_seconds symfft_forward_f64 symfft_backward_f64)
  target_link_options(test_tune_decisions PRIVATE "LINKER:--wrap=${function}")
endforeach()

find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME tune_command_line
  COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/command_line.py"
          $<TARGET_FILE:symfft-tune>)

# Only on request, as .ci/run's fuzz stage does. The reader's instrumented objects take the place
# of the library's own.
if(CMAKE_C_COMPILER_ID STREQUAL "Clang")
  set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
  add_library(fuzzed_reader OBJECT EXCLUDE_FROM_ALL ${SYMFFT_PROFILE_SOURCES})
  set_target_properties(fuzzed_reader PROPERTIES EXPORT_COMPILE_COMMANDS OFF) # lint them once
  target_compile_options(fuzzed_reader PUBLIC -O1 -g ${sanitizers})
  target_link_libraries(fuzzed_reader PUBLIC symfft_tune)
  add_executable(fuzz_profile EXCLUDE_FROM_ALL fuzz.c)
  target_link_options(fuzz_profile PRIVATE ${sanitizers})
  target_link_libraries(fuzz_profile PRIVATE fuzzed_reader)
endif()
