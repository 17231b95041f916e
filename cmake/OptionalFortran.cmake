# Sets SYMFFT_HAVE_FORTRAN: whether Fortran is wanted, and there is a compiler fit for the module.
#
# A parent project decides for itself, by enabling Fortran before it adds symfft. A cross build has
# to name its compiler, because a search would find the host's.

if(SYMFFT_FORTRAN AND top_level)
  if(NOT CMAKE_CROSSCOMPILING)
    include(CheckLanguage)
    check_language(Fortran)
  endif()
  if(CMAKE_Fortran_COMPILER)
    enable_language(Fortran)
  endif()
endif()

# Older versions of CMake do not know how flang passes an option to the linker.
if(CMAKE_Fortran_COMPILER_ID STREQUAL "LLVMFlang" AND NOT CMAKE_Fortran_LINKER_WRAPPER_FLAG)
  set(CMAKE_Fortran_LINKER_WRAPPER_FLAG -Wl,)
  set(CMAKE_Fortran_LINKER_WRAPPER_FLAG_SEP ,)
endif()

# Compilers lack different parts of Fortran 2018, so the test is the module itself.
function(_symfft_probe_fortran)
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY) # the C library is not there to link yet
  file(READ "${PROJECT_SOURCE_DIR}/src/fortran/symfft.f90" module)
  symfft_probe(SYMFFT_FORTRAN_COMPILES symfft.f90 "${module}"
    CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${PROJECT_SOURCE_DIR}/src/fortran")
endfunction()

# That takes seconds, and another compiler would start a new cache, so a success stands.
if(SYMFFT_FORTRAN AND CMAKE_Fortran_COMPILER_LOADED AND NOT SYMFFT_FORTRAN_COMPILES)
  _symfft_probe_fortran()
endif()
set(compiler "${CMAKE_Fortran_COMPILER_ID} ${CMAKE_Fortran_COMPILER_VERSION}")
symfft_part(SYMFFT_HAVE_FORTRAN symfft-fortran OPTIONS SYMFFT_FORTRAN USING "${compiler}" NEEDS
  CMAKE_Fortran_COMPILER_LOADED "no working Fortran compiler was found or enabled"
  SYMFFT_FORTRAN_COMPILES
  "${compiler} cannot compile this Fortran 2018: see ${SYMFFT_FORTRAN_COMPILES_LOG}")
