# The tests: cmocka programs under CTest, in one folder for each part of the project.

find_package(PkgConfig REQUIRED)
pkg_check_modules(cmocka REQUIRED IMPORTED_TARGET GLOBAL cmocka)

add_subdirectory(support)

# symfft_add_test(<name> SOURCES <file>... [LIBRARIES <library>...] [LABELS <label>...]
#                 [INTERNAL] [WRAP_ALLOCATION])
#
# Builds the cmocka program test_<name> against the shared library, and runs it as the test <name>.
#   INTERNAL         links the static library instead, with its private headers and symbols.
#   WRAP_ALLOCATION  does that too, and puts its allocations under support/allocation.h.
#   LABELS           choose the stages of .ci/run that repeat the test; that file lists them.
function(symfft_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "INTERNAL;WRAP_ALLOCATION" "" "SOURCES;LIBRARIES;LABELS")
  if(test_WRAP_ALLOCATION)
    set(library symfft_internal test_allocation)
  elseif(test_INTERNAL)
    set(library symfft_internal)
  else()
    set(library symfft::symfft)
  endif()
  add_executable(test_${name} ${test_SOURCES})
  target_link_libraries(test_${name} PRIVATE ${test_LIBRARIES} test_support ${library})
  add_test(NAME ${name} COMMAND test_${name})
  # The profile of whoever runs the tests must not choose their plans.
  set_tests_properties(${name} PROPERTIES
    LABELS "${test_LABELS}"
    TIMEOUT 900
    ENVIRONMENT "XDG_CONFIG_HOME=${CMAKE_CURRENT_BINARY_DIR}/config")
  # The target tests_<label> builds just the tests with that label.
  foreach(label ${test_LABELS})
    if(NOT TARGET tests_${label})
      add_custom_target(tests_${label})
    endif()
    add_dependencies(tests_${label} test_${name})
  endforeach()
endfunction()

add_subdirectory(compat)
add_subdirectory(poisson)
