# Libraries that stand in for older packages. They see only the public interface and the bridge.

find_package(Threads REQUIRED)

# symfft_add_compat(<name> DESCRIPTION <text> SYMBOLS <file> SOURCES <file>... [LINK <library>...])
function(symfft_add_compat name)
  symfft_add_library(${name} ${ARGN} USES symfft LINK Threads::Threads m)
  target_include_directories(${name}_objects PRIVATE . ..)
  target_compile_definitions(${name}_objects PRIVATE _POSIX_C_SOURCE=200809L)
  # The entry points have no header here: programs keep the declarations that they already have.
  target_compile_options(${name}_objects PRIVATE -Wno-missing-prototypes -fno-fast-math)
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

symfft_part(have_fftw3 symfft-fftw3 NEEDS "NOT APPLE" "it finds FFTW by reading the program's ELF tables")
if(NOT have_fftw3)
  return()
endif()
symfft_add_compat(symfft-fftw3
  DESCRIPTION "FFTW's interface in both precisions, with its real transforms on symfft"
  SYMBOLS fftw3/exports.symbols
  SOURCES common/stop.c fftw3/accounts.c fftw3/execute.c fftw3/f32.c fftw3/f64.c fftw3/foreign.c
          fftw3/locate.c fftw3/partner.c fftw3/plan.c fftw3/planner.c fftw3/problem.c fftw3/request.c
          fftw3/wisdom.c
  LINK ${CMAKE_DL_LIBS})
# Calls between its own entry points must not reach an FFTW that was loaded first.
check_linker_flag(C LINKER:-Bsymbolic-functions SYMFFT_LINKER_BINDS_FUNCTIONS)
if(SYMFFT_LINKER_BINDS_FUNCTIONS)
  target_link_options(symfft-fftw3 PRIVATE LINKER:-Bsymbolic-functions)
endif()
