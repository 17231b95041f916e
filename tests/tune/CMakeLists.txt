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

symfft_add_test(tune_record SOURCES record.c LIBRARIES symfft_tune INTERNAL)
symfft_add_test(tune_parts SOURCES parts.c LIBRARIES symfft_tune INTERNAL LABELS threads)
target_compile_definitions(test_tune_parts PRIVATE KERNELS_ARE_UNROLLED=$<CONFIG:Release>)
symfft_add_test(tune_saving SOURCES saving.c LIBRARIES symfft_tune INTERNAL)
target_link_options(test_tune_saving PRIVATE "LINKER:--wrap=profile_write")
symfft_add_test(tune_decisions SOURCES decisions.c simulation.c LIBRARIES symfft_tune INTERNAL)
foreach(function clock_seconds clock_busy_seconds symfft_forward_f64 symfft_backward_f64
                 symfft_poisson_solve_f64)
  target_link_options(test_tune_decisions PRIVATE "LINKER:--wrap=${function}")
endforeach()

find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_executable(tuned_program program.c)
target_link_libraries(tuned_program PRIVATE symfft::symfft)
foreach(test command_line programs)
  add_test(NAME tune_${test}
    COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/${test}.py"
            $<TARGET_FILE:symfft-tune> $<TARGET_FILE:tuned_program>)
endforeach()

# Valgrind cannot run sanitised programs, and the kernels of other builds keep their values on the stack.
if(CMAKE_BUILD_TYPE STREQUAL "Release")
  find_program(SYMFFT_VALGRIND valgrind)
  symfft_part(have_valgrind "Cachegrind test" NEEDS SYMFFT_VALGRIND "valgrind was not found")
endif()
add_executable(traffic traffic.c)
target_link_libraries(traffic PRIVATE symfft_tune)
if(have_valgrind)
  add_test(NAME tune_traffic
    COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/traffic.py" "${SYMFFT_VALGRIND}"
            $<TARGET_FILE:traffic>)
endif()

# Only on request, as .ci/run's fuzz stage does. The readers' instrumented objects take the place
# of the libraries' own.
if(CMAKE_C_COMPILER_ID STREQUAL "Clang")
  set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
  add_library(fuzzed_readers OBJECT EXCLUDE_FROM_ALL ${SYMFFT_PROFILE_SOURCES}
    ../../tune/program/record.c ../../tune/search/arrays.c)
  set_target_properties(fuzzed_readers PROPERTIES EXPORT_COMPILE_COMMANDS OFF) # lint them once
  target_compile_options(fuzzed_readers PUBLIC -O1 -g ${sanitizers})
  target_link_libraries(fuzzed_readers PUBLIC symfft_tune)
  foreach(file profile record)
    add_executable(fuzz_${file} EXCLUDE_FROM_ALL fuzz_${file}.c)
    target_link_options(fuzz_${file} PRIVATE ${sanitizers})
    target_link_libraries(fuzz_${file} PRIVATE fuzzed_readers)
  endforeach()
endif()
