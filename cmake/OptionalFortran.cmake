# Sets SYMFFT_HAVE_FORTRAN, and enables the language if it is wanted and there is a compiler.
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

if(SYMFFT_FORTRAN AND CMAKE_Fortran_COMPILER_LOADED)
  set(SYMFFT_HAVE_FORTRAN TRUE)
else()
  set(SYMFFT_HAVE_FORTRAN FALSE)
endif()
