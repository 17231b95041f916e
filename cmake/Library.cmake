# Declares one library of this project, shared and static, with all that its users link it by.
#
#   symfft_add_library(<name>
#     DESCRIPTION <text>                  one line, for pkg-config
#     SOURCES <file>... | OBJECTS <target>...
#     [USES <name>...]                    libraries of this project, which its users get too
#     [LINK <library>...]                 system libraries that only its own code calls
#     [HEADERS <file>...]                 installed into the include directory
#     [MODULES <module>...]               the modules that its sources define, if they are Fortran
#     [SYMBOLS <file>...]                 what it exports, one a line; <name>.symbols by default
#     [VARIABLES <name>=<value>...]       for pkg-config
#     [MPI <C|Fortran>])                  its interface needs MPI in this language
#
# This gives lib<name>.so.<version>, lib<name>.a and <name>.pc, the targets symfft::<name> and
# symfft::<name>_static, and the test symbols.<name>. C sources compile once, in the target
# <name>_objects, and export only what is marked SYMFFT_API.

include(CheckLinkerFlag)
include(PkgConfigFile)

# -z nodelete makes dlclose() leave a library mapped: its worker threads and the destructors of
# thread-local data outlive that call. --exclude-libs keeps the names of an archive that is linked
# in from being exported.
set(SYMFFT_SHARED_LINK_OPTIONS "")
foreach(flag -z,nodelete --exclude-libs,ALL)
  string(MAKE_C_IDENTIFIER "SYMFFT_LINKER_HAS${flag}" known)
  check_linker_flag(C "LINKER:${flag}" ${known})
  if(${known})
    list(APPEND SYMFFT_SHARED_LINK_OPTIONS "LINKER:${flag}")
  endif()
endforeach()

function(symfft_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "DESCRIPTION;MPI"
    "SOURCES;OBJECTS;SYMBOLS;USES;LINK;HEADERS;MODULES;VARIABLES")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "symfft_add_library(${name}): unknown arguments ${arg_UNPARSED_ARGUMENTS}")
  endif()
  if(NOT arg_SYMBOLS)
    set(arg_SYMBOLS ${name}.symbols)
  endif()
  if(arg_MPI)
    set(mpi MPI::MPI_${arg_MPI})
  else()
    set(mpi "")
  endif()

  if(arg_MODULES)
    # Ninja does not trace module files through an object library, so each variant compiles its own.
    set(contents ${arg_SOURCES})
  elseif(arg_OBJECTS)
    list(TRANSFORM arg_OBJECTS REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE contents)
  else()
    add_library(${name}_objects OBJECT ${arg_SOURCES})
    set_target_properties(${name}_objects PROPERTIES
      POSITION_INDEPENDENT_CODE ON
      C_VISIBILITY_PRESET hidden)
    target_link_libraries(${name}_objects PRIVATE ${arg_USES} ${arg_LINK} ${mpi})
    set(contents $<TARGET_OBJECTS:${name}_objects>)
  endif()

  symfft_link_flags(link_flags ${arg_LINK})
  _symfft_add_variant(SHARED "")
  _symfft_add_variant(STATIC _static)
  set_target_properties(${name} PROPERTIES
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR})
  target_link_options(${name} PRIVATE ${SYMFFT_SHARED_LINK_OPTIONS})
  target_link_libraries(${name}_static INTERFACE "$<INSTALL_INTERFACE:${link_flags}>")

  if(SYMFFT_INSTALL)
    _symfft_install_library()
  endif()
  if(SYMFFT_BUILD_TESTS)
    _symfft_pin_symbols()
  endif()
endfunction()

# Installs a program so that it finds the shared libraries wherever the prefix is moved.
function(symfft_install_program target)
  if(SYMFFT_INSTALL)
    _symfft_set_rpath(${target} "${CMAKE_INSTALL_FULL_BINDIR}")
    install(TARGETS ${target})
  endif()
endfunction()

# The functions below are parts of symfft_add_library(), and read its variables.

function(_symfft_add_variant type suffix)
  set(target ${name}${suffix})
  add_library(${target} ${type} ${contents})
  add_library(symfft::${target} ALIAS ${target})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)

  # The installed package names no target of a find module: those exist only for the languages
  # that the user's project enables.
  list(TRANSFORM arg_USES APPEND "${suffix}")
  target_link_libraries(${target}
    PUBLIC ${arg_USES} "$<BUILD_INTERFACE:${mpi}>"
    PRIVATE "$<BUILD_INTERFACE:${arg_LINK}>")

  if(arg_MODULES)
    set(directory "${CMAKE_CURRENT_BINARY_DIR}/modules/${target}")
    set_target_properties(${target} PROPERTIES Fortran_MODULE_DIRECTORY "${directory}")
    target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${directory}>")
    # Ninja does not follow Fortran's include lines.
    file(GLOB included "${PROJECT_SOURCE_DIR}/src/fortran/symfft/*.f90")
    set_source_files_properties(${arg_SOURCES} PROPERTIES OBJECT_DEPENDS "${included}")
  endif()
endfunction()

function(_symfft_install_library)
  if(arg_MPI)
    set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME symfft-mpi)
  endif()
  set(includes "${CMAKE_INSTALL_INCLUDEDIR}")
  if(arg_MODULES)
    # Module files belong to one compiler, and gfortran does not look for them in /usr/include.
    set(includes "${CMAKE_INSTALL_LIBDIR}/symfft/modules")
    foreach(module ${arg_MODULES})
      install(FILES "${CMAKE_CURRENT_BINARY_DIR}/modules/${name}/${module}.mod"
        DESTINATION "${includes}")
    endforeach()
  endif()
  _symfft_set_rpath(${name} "${CMAKE_INSTALL_FULL_LIBDIR}")
  install(TARGETS ${name} ${name}_static EXPORT ${CMAKE_INSTALL_DEFAULT_COMPONENT_NAME}-targets
    INCLUDES DESTINATION "${includes}")
  install(FILES ${arg_HEADERS} TYPE INCLUDE)
  symfft_install_pc(${name} "${arg_DESCRIPTION}" "${includes}" "${arg_USES}" "${link_flags}"
    "${arg_VARIABLES}")
endfunction()

# `directory` is where the target is installed. An MPI outside the system's directories
# goes into the search path too.
function(_symfft_set_rpath target directory)
  file(RELATIVE_PATH to_libraries "${directory}" "${CMAKE_INSTALL_FULL_LIBDIR}")
  if(APPLE)
    set(origin @loader_path)
  else()
    set(origin $ORIGIN)
  endif()
  set_property(TARGET ${target} APPEND PROPERTY INSTALL_RPATH "${origin}/${to_libraries}")
  if(NOT DEFINED CMAKE_INSTALL_RPATH_USE_LINK_PATH)
    set_property(TARGET ${target} PROPERTY INSTALL_RPATH_USE_LINK_PATH ON)
  endif()
endfunction()

function(_symfft_pin_symbols)
  # The test reads ELF, and the names of module procedures are the compiler's own.
  if(NOT CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF"
     OR (arg_MODULES AND NOT CMAKE_Fortran_COMPILER_ID STREQUAL "GNU"))
    return()
  endif()
  list(TRANSFORM arg_SYMBOLS PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
  add_test(NAME symbols.${name} COMMAND ${CMAKE_COMMAND}
    -DNM=${CMAKE_NM} -DREADELF=${CMAKE_READELF}
    -DSHARED=$<TARGET_FILE:${name}> -DSTATIC=$<TARGET_FILE:${name}_static>
    -DSONAME=lib${name}.so.${PROJECT_VERSION_MAJOR} "-DSYMBOLS=${arg_SYMBOLS}"
    -P ${PROJECT_SOURCE_DIR}/tests/packaging/check_symbols.cmake)
  set_tests_properties(symbols.${name} PROPERTIES LABELS packaging)
endfunction()
