# The instruction sets of the target processor, and their flags. Only the sources under
# src/<isa>/ get those flags, so the rest of the library runs on any CPU of the family.

set(isas "")
file(GLOB descriptions "${PROJECT_SOURCE_DIR}/src/*/isa.cmake")
foreach(description ${descriptions})
  include("${description}") # sets `processors`, a regular expression, and `flags`
  cmake_path(GET description PARENT_PATH folder)
  cmake_path(GET folder FILENAME isa)
  set(SYMFFT_FLAGS_${isa} "${flags}" CACHE INTERNAL "")
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(${processors})$")
    list(APPEND isas ${isa})
  endif()
endforeach()
set(SYMFFT_ISAS ${isas} CACHE INTERNAL "")

# Adds src/<isa>/<name>_f64.c and _f32.c to the library, for every instruction set. Any further
# arguments are compiler flags, as is the list SYMFFT_EXTRA_FLAGS_<isa>.
function(symfft_add_kernels name)
  foreach(isa ${SYMFFT_ISAS})
    set(stem "${PROJECT_SOURCE_DIR}/src/${isa}/${name}")
    target_sources(symfft_objects PRIVATE ${stem}_f64.c ${stem}_f32.c)
    set_source_files_properties(${stem}_f64.c ${stem}_f32.c
      TARGET_DIRECTORY symfft_objects
      PROPERTIES COMPILE_OPTIONS "${SYMFFT_FLAGS_${isa}};${ARGN};${SYMFFT_EXTRA_FLAGS_${isa}}")
  endforeach()
endfunction()
