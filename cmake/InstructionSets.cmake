# The instruction sets of the target processor, and their flags. Only the sources under
# src/<isa>/ get those flags, so the rest of the library runs on any CPU of the family.

set(isas scalar)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  list(APPEND isas avx2 avx512)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64|ARM64)$")
  list(APPEND isas neon)
endif()
set(SYMFFT_ISAS ${isas} CACHE INTERNAL "")
set(SYMFFT_FLAGS_scalar "${SYMFFT_FLAGS_scalar}" CACHE INTERNAL "") # CI sets these
set(SYMFFT_FLAGS_neon "" CACHE INTERNAL "")
set(SYMFFT_FLAGS_avx2 "-mavx2;-mfma" CACHE INTERNAL "")
set(SYMFFT_FLAGS_avx512 "-mavx512f;-mfma" CACHE INTERNAL "")

# Adds src/<isa>/<name>_f64.c and _f32.c to the library, for every instruction set. Any further
# arguments are compiler flags.
function(symfft_add_kernels name)
  foreach(isa ${SYMFFT_ISAS})
    set(stem "${PROJECT_SOURCE_DIR}/src/${isa}/${name}")
    target_sources(symfft_objects PRIVATE ${stem}_f64.c ${stem}_f32.c)
    set_source_files_properties(${stem}_f64.c ${stem}_f32.c
      TARGET_DIRECTORY symfft_objects
      PROPERTIES COMPILE_OPTIONS "${SYMFFT_FLAGS_${isa}};${ARGN}")
  endforeach()
endfunction()
