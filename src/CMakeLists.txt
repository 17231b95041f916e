# The core library. Its sources compile once, into symfft_objects; the shared and the static
# library are both made of those objects.

find_package(Threads REQUIRED)
find_package(Sleef REQUIRED)
if(SYMFFT_OPENMP)
  find_package(OpenMP COMPONENTS C)
endif()

add_library(symfft_objects OBJECT
  common/error.c)
set_target_properties(symfft_objects PROPERTIES
  POSITION_INDEPENDENT_CODE ON
  C_VISIBILITY_PRESET hidden)
target_include_directories(symfft_objects PRIVATE . ../include)
target_compile_definitions(symfft_objects PRIVATE _POSIX_C_SOURCE=200809L)
# Every fused multiply-add is written out, so that all lanes and all builds round alike.
target_compile_options(symfft_objects PRIVATE -ffp-contract=off -fno-fast-math)

set(dependencies Sleef::sleef Threads::Threads m)
if(SYMFFT_OPENMP AND OpenMP_C_FOUND)
  list(APPEND dependencies OpenMP::OpenMP_C)
endif()
target_link_libraries(symfft_objects PRIVATE ${dependencies})

include(InstructionSets)
add_subdirectory(plan/profile)

add_library(symfft SHARED $<TARGET_OBJECTS:symfft_objects>)
add_library(symfft_static STATIC $<TARGET_OBJECTS:symfft_objects>)
set_target_properties(symfft PROPERTIES
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR})
set_target_properties(symfft_static PROPERTIES OUTPUT_NAME symfft)
foreach(library symfft symfft_static)
  add_library(symfft::${library} ALIAS ${library})
  target_link_libraries(${library} PRIVATE ${dependencies})
  target_include_directories(${library} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()

# For the project's own programs that need the internal headers and symbols too.
add_library(symfft_internal INTERFACE)
target_include_directories(symfft_internal INTERFACE .)
target_link_libraries(symfft_internal INTERFACE symfft_static m)
