# Checks one library's binary interface: SHARED is called SONAME, is never unloaded and exports
# exactly the names in the files SYMBOLS, and whatever else STATIC defines starts with symfft_.

cmake_minimum_required(VERSION 3.20)

# Compilers emit these on their own: for sanitizers, unwinding and Fortran's derived types.
set(generated "^(__odr_asan|___asan|DW\\.ref\\.)|_MOD___")

function(defined_symbols result)
  execute_process(COMMAND ${NM} --defined-only --extern-only --format=posix ${ARGN}
    OUTPUT_VARIABLE table COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCHALL "[^ \n]+ [A-Za-z] " symbols "${table}")
  list(TRANSFORM symbols REPLACE " .*" "")
  list(FILTER symbols EXCLUDE REGEX "${generated}")
  set(${result} "${symbols}" PARENT_SCOPE)
endfunction()

function(require_subset part whole complaint)
  list(REMOVE_ITEM part ${whole})
  if(part)
    list(JOIN part "\n  " names)
    message(SEND_ERROR "${complaint}:\n  ${names}")
  endif()
endfunction()

set(pinned "")
foreach(file IN LISTS SYMBOLS)
  file(STRINGS "${file}" names REGEX "^[^#]")
  list(APPEND pinned ${names})
endforeach()
defined_symbols(exported --dynamic "${SHARED}")
require_subset("${pinned}" "${exported}" "${SHARED} does not export")
# The library's private table for symfft-mpi is named after the release, on purpose.
list(FILTER exported EXCLUDE REGEX "^symfft_private_")
require_subset("${exported}" "${pinned}" "${SYMBOLS} does not list")

defined_symbols(archived "${STATIC}")
require_subset("${pinned}" "${archived}" "${STATIC} does not define")
list(FILTER archived EXCLUDE REGEX "^(__)?symfft_")
require_subset("${archived}" "${pinned}" "${STATIC} defines names that could clash with a user's")

execute_process(COMMAND ${READELF} --dynamic "${SHARED}"
  OUTPUT_VARIABLE section COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCH "SONAME[^[]*\\[([^]]*)" ignored "${section}")
if(NOT CMAKE_MATCH_1 STREQUAL SONAME)
  message(SEND_ERROR "The soname of ${SHARED} is '${CMAKE_MATCH_1}', not '${SONAME}'")
endif()
if(NOT section MATCHES "NODELETE")
  message(SEND_ERROR "dlclose() would unload ${SHARED}")
endif()
