# find_package(symfft [COMPONENTS fortran mpi])
#
# Defines symfft::<library> and symfft::<library>_static for every installed library. Those that
# need MPI come only with the component mpi, so that no other user has to have it.

include("${CMAKE_CURRENT_LIST_DIR}/symfft-targets.cmake")

set(symfft_fortran_FOUND FALSE)
if(TARGET symfft::symfft-fortran)
  set(symfft_fortran_FOUND TRUE)
endif()

# Adds MPI to those of `library`'s variants that exist, in the first language given that has it.
function(_symfft_attach_mpi library)
  foreach(language ${ARGN})
    if(TARGET symfft::${library} AND TARGET MPI::MPI_${language})
      set_property(TARGET symfft::${library} symfft::${library}_static
        APPEND PROPERTY INTERFACE_LINK_LIBRARIES MPI::MPI_${language})
      return()
    endif()
  endforeach()
endfunction()

set(symfft_mpi_FOUND FALSE)
if("mpi" IN_LIST symfft_FIND_COMPONENTS
   AND EXISTS "${CMAKE_CURRENT_LIST_DIR}/symfft-mpi-targets.cmake")
  find_package(MPI QUIET)
  if(MPI_FOUND)
    include("${CMAKE_CURRENT_LIST_DIR}/symfft-mpi-targets.cmake")
    _symfft_attach_mpi(symfft-mpi CXX C Fortran)
    _symfft_attach_mpi(symfft-mpi-fortran Fortran)
    set(symfft_mpi_FOUND TRUE)
  endif()
endif()

foreach(_symfft_component ${symfft_FIND_COMPONENTS})
  if(symfft_FIND_REQUIRED_${_symfft_component} AND NOT symfft_${_symfft_component}_FOUND)
    set(symfft_FOUND FALSE)
    string(CONCAT symfft_NOT_FOUND_MESSAGE
      "The component '${_symfft_component}' is not available. 'fortran' needs a symfft built with "
      "a Fortran compiler; 'mpi' needs one built with MPI, and find_package(MPI) to succeed here.")
  endif()
endforeach()
unset(_symfft_component)
