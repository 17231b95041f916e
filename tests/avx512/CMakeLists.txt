# Rebuilds the library so that the tests run its AVX-512 sources on a CPU with only AVX2 and FMA.
# No emulator in Debian 12 runs the instructions themselves.

file(GLOB kernels "${PROJECT_SOURCE_DIR}/src/avx512/*.c")
set_source_files_properties(${kernels} TARGET_DIRECTORY symfft_objects PROPERTIES
  COMPILE_OPTIONS "${SYMFFT_FLAGS_avx2};-Wno-psabi;-isystem;${CMAKE_CURRENT_SOURCE_DIR}")

set_source_files_properties("${PROJECT_SOURCE_DIR}/src/dispatch/cpu.c" TARGET_DIRECTORY symfft_objects
  PROPERTIES HEADER_FILE_ONLY ON)
target_sources(symfft_objects PRIVATE cpu.c)
