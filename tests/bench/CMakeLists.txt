# The benchmark's verdicts and arithmetic. No test here looks at a measured time.

find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_library(bench_wrong_lane MODULE wrong_lane.c)
target_include_directories(bench_wrong_lane PRIVATE ../../include)
target_link_libraries(bench_wrong_lane PRIVATE ${CMAKE_DL_LIBS})

add_test(NAME bench COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/test_bench.py")
set(environment
  "BUILD=${PROJECT_BINARY_DIR}"
  "WRONG_LANE=$<TARGET_FILE:bench_wrong_lane>"
  "XDG_CONFIG_HOME=${CMAKE_CURRENT_BINARY_DIR}/config")
set_tests_properties(bench PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 300)
