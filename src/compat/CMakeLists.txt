# Libraries that stand in for older packages. They see only the public interface and the bridge.

find_package(Threads REQUIRED)

function(symfft_compile_as_compat target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src/compat ${PROJECT_SOURCE_DIR}/src)
  target_compile_definitions(${target} PRIVATE _POSIX_C_SOURCE=200809L)
  # The entry points have no header here: programs keep the declarations that they already have.
  target_compile_options(${target} PRIVATE -Wno-missing-prototypes -fno-fast-math)
endfunction()

# symfft_add_compat(<name> DESCRIPTION <text> SYMBOLS <file> SOURCES <file>...)
function(symfft_add_compat name)
  symfft_add_library(${name} ${ARGN} USES symfft LINK Threads::Threads m)
  symfft_compile_as_compat(${name}_objects)
endfunction()

foreach(precision f32 f64)
  symfft_add_compat(symfft-vfftpk-${precision}
    DESCRIPTION "VFFTPK's routines on symfft, in ${precision}"
    SYMBOLS vfftpk/exports.symbols
    SOURCES common/plan_cache.c common/stop.c vfftpk/${precision}.c)
endforeach()

symfft_add_compat(symfft-tcst
  DESCRIPTION "MATH77's STCST and DTCST on symfft"
  SYMBOLS tcst/exports.symbols
  SOURCES common/plan_cache.c tcst/dimensions.c tcst/errors.c tcst/f32.c tcst/f64.c)

symfft_part(have_fftw3 symfft-fftw3 NEEDS "NOT APPLE" "it tells its plans from FFTW's by the loader's ELF tables")
if(have_fftw3)
  add_subdirectory(fftw3)
endif()
