# A user's project that builds symfft from REPOSITORY, and checks that its own settings survive.

cmake_minimum_required(VERSION 3.20)
project(parent LANGUAGES C ${MORE_LANGUAGES})

function(describe_settings result)
  get_cmake_property(names VARIABLES)
  list(FILTER names INCLUDE REGEX
    "^CMAKE_.*(FLAGS|STANDARD|EXTENSIONS|RPATH)|^CMAKE_(BUILD|INSTALL|MODULE)_|^(BUILD|CPACK|MPI)_")
  list(REMOVE_DUPLICATES names)
  get_property(settings GLOBAL PROPERTY ENABLED_LANGUAGES)
  foreach(name ${names})
    string(APPEND settings "\n${name}=${${name}}")
  endforeach()
  set(${result} "${settings}" PARENT_SCOPE)
endfunction()

include(FetchContent)
describe_settings(before)
FetchContent_Declare(symfft GIT_REPOSITORY "${REPOSITORY}" GIT_TAG main)
FetchContent_MakeAvailable(symfft)
describe_settings(after)
if(NOT before STREQUAL after)
  message(FATAL_ERROR "symfft changed these settings:\n${before}\ninto:\n${after}")
endif()

add_executable(shared ../clients/client.c)
target_link_libraries(shared PRIVATE symfft::symfft)
set_target_properties(shared PROPERTIES EXPORT_COMPILE_COMMANDS ON)
add_executable(static ../clients/client.c)
target_link_libraries(static PRIVATE symfft::symfft_static)

if(CMAKE_Fortran_COMPILER_LOADED)
  add_executable(fortran ../clients/client.f90)
  target_link_libraries(fortran PRIVATE symfft::symfft-fortran)
endif()
