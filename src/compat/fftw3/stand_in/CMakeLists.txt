# A prefix that looks like an installation of FFTW. It lies in a folder of its own, where no compiler or
# loader looks unless it is told to. The build folder has the same prefix, in fftw/.

include(CMakePackageConfigHelpers)
include(FortranHeaders.cmake)

set(FFTW_RELEASE 3.3.10)
set(root ${PROJECT_BINARY_DIR}/fftw)
configure_file(fftw3.h ${root}/include/fftw3.h COPYONLY)
write_fortran_headers(${root}/include)
if(TARGET symfft-fftw3-mpi)
  find_package(MPI QUIET COMPONENTS C)
  configure_file(fftw3-mpi.h ${root}/include/fftw3-mpi.h COPYONLY)
  write_fortran_header_for_mpi(${root}/include)
endif()

# add_stand_in(<library> <source>...) makes the target stand-in-<library>.
function(add_stand_in name)
  add_library(stand-in-${name} SHARED ${ARGN})
  set_target_properties(stand-in-${name} PROPERTIES
    OUTPUT_NAME ${name} SOVERSION 3 LIBRARY_OUTPUT_DIRECTORY ${root}/lib
    INSTALL_RPATH "$ORIGIN;$ORIGIN/../../..")
  target_include_directories(stand-in-${name} INTERFACE ${root}/include)
  target_link_options(stand-in-${name} PRIVATE ${SYMFFT_SHARED_LINK_OPTIONS} ${bind_functions})
  if(SYMFFT_INSTALL)
    install(TARGETS stand-in-${name} DESTINATION ${CMAKE_INSTALL_LIBDIR}/${FFTW_ROOT_IN_LIBDIR}/lib)
  endif()
endfunction()

function(add_stand_in_for_mpi serial precision)
  set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME symfft-mpi)
  add_stand_in(${serial}_mpi ../functions.c ../../common/stop.c
    $<TARGET_OBJECTS:fftw3_mpi_common> $<TARGET_OBJECTS:fftw3_mpi_${precision}>)
  compile_for_fftw3(stand-in-${serial}_mpi symfft-mpi)
  target_link_libraries(stand-in-${serial}_mpi PUBLIC stand-in-${serial})
endfunction()

set(suffix_f64 "")
set(suffix_f32 f)
foreach(precision f64 f32)
  set(suffix ${suffix_${precision}})
  set(name fftw3${suffix})
  add_stand_in(${name} mark.c $<TARGET_OBJECTS:fftw3_common> $<TARGET_OBJECTS:fftw3_${precision}>)
  compile_for_fftw3(stand-in-${name} symfft)
  target_link_libraries(stand-in-${name} PRIVATE ${CMAKE_DL_LIBS})
  # The functions for threads are in the main library, which these two only bring in.
  foreach(threads threads omp)
    add_stand_in(${name}_${threads} threads.c)
    target_link_options(stand-in-${name}_${threads} PRIVATE LINKER:--no-as-needed)
    target_link_libraries(stand-in-${name}_${threads} PUBLIC stand-in-${name})
  endforeach()

  if(TARGET symfft-fftw3-mpi)
    add_stand_in_for_mpi(${name} ${precision})
  endif()

  configure_file(fftw3.pc.in ${root}/lib/pkgconfig/${name}.pc @ONLY)
  set(package ${root}/lib/cmake/${name}/FFTW3${suffix}Config)
  configure_file(FFTW3Config.cmake.in ${package}.cmake @ONLY)
  write_basic_package_version_file(${package}Version.cmake
    VERSION ${FFTW_RELEASE} COMPATIBILITY SameMajorVersion)
endforeach()

if(SYMFFT_INSTALL)
  install(DIRECTORY ${root}/ DESTINATION ${CMAKE_INSTALL_LIBDIR}/${FFTW_ROOT_IN_LIBDIR}
    PATTERN "lib*.so*" EXCLUDE)
endif()
