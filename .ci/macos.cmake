# Builds for arm64 macOS with the compiler that `scripts/setup macos` installs.

set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_PROCESSOR arm64)
set(CMAKE_SYSTEM_VERSION 20)

cmake_path(SET tools NORMALIZE "${CMAKE_CURRENT_LIST_DIR}/../build/zig")
set(CMAKE_C_COMPILER "${tools}/cc")
set(CMAKE_AR "${tools}/ar" CACHE FILEPATH "")
set(CMAKE_RANLIB "${tools}/ranlib" CACHE FILEPATH "")
set(CMAKE_INSTALL_NAME_TOOL "${tools}/absent" CACHE FILEPATH "")
set(CMAKE_BUILD_WITH_INSTALL_RPATH ON) # or installing would need that tool

set(CMAKE_FIND_ROOT_PATH "${tools}")
foreach(sort INCLUDE LIBRARY PACKAGE)
  set(CMAKE_FIND_ROOT_PATH_MODE_${sort} ONLY)
endforeach()
