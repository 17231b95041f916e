# The CMake package and the documentation of an installation.

include(CMakePackageConfigHelpers)

set(package_directory "${CMAKE_INSTALL_LIBDIR}/cmake/symfft")
install(EXPORT symfft-targets NAMESPACE symfft:: DESTINATION "${package_directory}")
if(TARGET symfft-mpi)
  install(EXPORT symfft-mpi-targets NAMESPACE symfft:: DESTINATION "${package_directory}"
    COMPONENT symfft-mpi)
endif()
write_basic_package_version_file(symfft-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/symfft-config.cmake "${PROJECT_BINARY_DIR}/symfft-config-version.cmake"
  DESTINATION "${package_directory}")

# The source of the Fortran module serves any compiler, whether or not this build has one.
install(FILES src/fortran/symfft.f90 TYPE INCLUDE)
install(DIRECTORY src/fortran/symfft TYPE INCLUDE)

install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

if(top_level)
  include(Archives)
endif()
