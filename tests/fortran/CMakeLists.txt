# The Fortran module, in both precisions. The programs report through their exit status.

if(SYMFFT_OPENMP)
  find_package(OpenMP QUIET COMPONENTS Fortran)
endif()

function(add_fortran_tests precision kind)
  set(checks fortran_checks_${precision})
  add_library(${checks} STATIC checks.F90)
  set_target_properties(${checks} PROPERTIES Fortran_MODULE_DIRECTORY ${precision})
  target_include_directories(${checks} PUBLIC "${CMAKE_CURRENT_BINARY_DIR}/${precision}")
  target_compile_definitions(${checks} PRIVATE WORKING_KIND=${kind})
  target_compile_options(${checks} PUBLIC "$<$<Fortran_COMPILER_ID:GNU>:-O0;-fcheck=bounds>")
  target_link_libraries(${checks} PUBLIC symfft::symfft-fortran PRIVATE test_support)

  foreach(program complex_arrays queries refusals solver transforms)
    symfft_add_test(fortran_${program}_${precision} SOURCES ${program}.f90
      LIBRARIES ${checks} $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_Fortran> LABELS fortran)
  endforeach()
endfunction()

add_fortran_tests(f64 c_double)
add_fortran_tests(f32 c_float)

# Given an argument, this program makes a bad call without `stat`.
add_test(NAME fortran_stop COMMAND sh -c [["$0" stop 2>&1 || echo "exit status $?"]]
  $<TARGET_FILE:test_fortran_refusals_f64>)
set_tests_properties(fortran_stop PROPERTIES LABELS fortran
  PASS_REGULAR_EXPRESSION "symfft_plan_create: dim = 3 is outside 1..2.*exit status [1-9]")

if(have_python)
  add_test(NAME fortran_headers COMMAND Python3::Interpreter
    "${CMAKE_CURRENT_SOURCE_DIR}/match_headers.py" "${PROJECT_SOURCE_DIR}/include"
    $<TARGET_PROPERTY:symfft-fortran,Fortran_MODULE_DIRECTORY>
    "${CMAKE_C_COMPILER}" "${CMAKE_Fortran_COMPILER}")
  set_tests_properties(fortran_headers PROPERTIES LABELS fortran)
endif()
