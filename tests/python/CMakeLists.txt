# The Python package, on this build's library. tests/python/install does the same with a wheel.

foreach(python ${Python3_EXECUTABLE} /usr/bin/python3)
  execute_process(COMMAND ${python} -c "import scipy" RESULT_VARIABLE missing OUTPUT_QUIET ERROR_QUIET)
  if(missing EQUAL 0)
    set(python_with_scipy ${python})
    break()
  endif()
endforeach()
symfft_part(have_package_test "SciPy tests" NEEDS python_with_scipy "no Python has SciPy")
# A library that is instrumented, or for another CPU, cannot be loaded into this Python.
if(NOT have_package_test OR CMAKE_CROSSCOMPILING OR CMAKE_C_FLAGS MATCHES "-fsanitize")
  return()
endif()

add_test(NAME python_package COMMAND sh -c [[
  rm -rf symfft && cp -R "$1/python/symfft" . && cp "$2" symfft/libsymfft.so &&
  PYTHONPATH=$PWD "$0" -B -m unittest discover --start-directory "$1/tests/python"]]
  ${python_with_scipy} ${PROJECT_SOURCE_DIR} $<TARGET_FILE:symfft>)
