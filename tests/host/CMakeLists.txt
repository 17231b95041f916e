# The library as a guest in a program that has threads, children and plugins of its own.

if(NOT CMAKE_CROSSCOMPILING_EMULATOR)
  symfft_add_test(host_verbose SOURCES verbose.c)
endif()

symfft_add_test(host_quota SOURCES quota.c INTERNAL)

find_package(OpenMP COMPONENTS C)
if(NOT SYMFFT_OPENMP OR NOT OpenMP_C_FOUND)
  return()
endif()

add_library(test_host_work OBJECT work.c)
set_target_properties(test_host_work PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(test_host_work PRIVATE ../../include)
target_compile_definitions(test_host_work PRIVATE _POSIX_C_SOURCE=200809L)

symfft_add_test(host_team SOURCES team.c LIBRARIES test_host_work OpenMP::OpenMP_C m)

# One plugin brings OpenMP, and the others hold the library, shared and static.
add_library(test_plugin_openmp MODULE openmp_plugin.c)
target_link_libraries(test_plugin_openmp PRIVATE OpenMP::OpenMP_C)
foreach(library symfft symfft_static)
  add_library(test_plugin_${library} MODULE)
  target_link_libraries(test_plugin_${library} PRIVATE test_host_work ${library})
endforeach()
add_executable(test_host_process process.c)
target_link_libraries(test_host_process PRIVATE test_support ${CMAKE_DL_LIBS})
target_compile_definitions(test_host_process PRIVATE
  "OPENMP_PLUGIN=\"$<TARGET_FILE:test_plugin_openmp>\"")
add_dependencies(test_host_process test_plugin_openmp test_plugin_symfft test_plugin_symfft_static)
add_test(NAME host_process COMMAND test_host_process
  $<TARGET_FILE:test_plugin_symfft> $<TARGET_FILE:test_plugin_symfft_static>)
set_tests_properties(host_process PROPERTIES TIMEOUT 900 ENVIRONMENT "${SYMFFT_TEST_ENVIRONMENT}")
