# symfft-bench. It links FFTW, which is GPL, so it is never installed.

if(SYMFFT_BUILD_BENCH)
  include(CheckLanguage)
  check_language(CXX)
  find_package(PkgConfig QUIET)
endif()
if(SYMFFT_BUILD_BENCH AND CMAKE_CXX_COMPILER AND PKG_CONFIG_FOUND)
  enable_language(CXX)
  find_package(benchmark QUIET)
  pkg_check_modules(BENCH_FFTW QUIET IMPORTED_TARGET fftw3 fftw3f fftw3l)
endif()
if(SYMFFT_BUILD_BENCH AND benchmark_FOUND)
  symfft_probe(SYMFFT_BENCHMARK_LINKS benchmark.cpp [[
    #include <benchmark/benchmark.h>
    #include <filesystem>
    int main() { benchmark::AddCustomContext("folder", std::filesystem::current_path()); }]]
    CXX_STANDARD 17 LINK_LIBRARIES benchmark::benchmark)
endif()
symfft_part(have_bench symfft-bench OPTIONS SYMFFT_BUILD_BENCH NEEDS
  CMAKE_CXX_COMPILER "no working C++ compiler was found"
  PKG_CONFIG_FOUND "pkg-config was not found"
  BENCH_FFTW_FOUND "pkg-config does not find all of fftw3, fftw3f and fftw3l"
  benchmark_FOUND "Google Benchmark was not found"
  SYMFFT_BENCHMARK_LINKS
  "C++17 is missing, or Google Benchmark is too old: see ${SYMFFT_BENCHMARK_LINKS_LOG}")
if(NOT have_bench)
  return()
endif()
if(SYMFFT_OPENMP)
  find_package(OpenMP QUIET COMPONENTS CXX)
endif()

add_executable(symfft-bench
  contest.cpp
  footprint.cpp
  main.cpp
  peers/ducc.cpp
  peers/fftw.cpp
  peers/hockney.cpp
  peers/ipp.cpp
  peers/mkl.cpp
  peers/native.cpp
  peers/pass.c
  peers/solvers.cpp
  peers/thomas.c
  settings.cpp
  suites/compat.cpp
  suites/complex.cpp
  suites/planning.cpp
  suites/poisson.cpp
  suites/suites.cpp
  suites/thin.cpp
  suites/transforms.cpp
  workload.cpp)
set_target_properties(symfft-bench PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
target_include_directories(symfft-bench PRIVATE .)
target_compile_definitions(symfft-bench PRIVATE "BENCH_BUILD_TYPE=\"$<CONFIG>\"")
target_link_libraries(symfft-bench PRIVATE
  symfft::symfft benchmark::benchmark PkgConfig::BENCH_FFTW ${CMAKE_DL_LIBS}
  $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_CXX>)

# The solver's peer and the pass get all that this CPU has, as they would in a flow code.
include(CheckCCompilerFlag)
check_c_compiler_flag(-march=native SYMFFT_HAVE_MARCH_NATIVE)
if(SYMFFT_HAVE_MARCH_NATIVE)
  set_property(SOURCE peers/pass.c peers/thomas.c
    PROPERTY COMPILE_OPTIONS -O3 -march=native -ffp-contract=fast)
endif()

# The drop-in libraries are opened at run time, so that FFTW can be linked beside them.
foreach(name fftw3 vfftpk-f32 vfftpk-f64)
  string(MAKE_C_IDENTIFIER "BENCH_${name}" macro)
  string(TOUPPER ${macro} macro)
  set_property(SOURCE suites/compat.cpp APPEND PROPERTY
    COMPILE_DEFINITIONS "${macro}=\"$<TARGET_FILE:symfft-${name}>\"")
  add_dependencies(symfft-bench symfft-${name})
endforeach()

# The optional peers.
set(SYMFFT_BENCH_PEERS "${PROJECT_BINARY_DIR}/peers" CACHE PATH "Where bench/peers/fetch put them")

# If the peer is there, let peers/<name>.cpp use it, and set <name> to its folder.
function(find_peer name headers)
  set(folder "${SYMFFT_BENCH_PEERS}/${name}")
  if(EXISTS "${folder}/version")
    file(STRINGS "${folder}/version" version)
    string(TOUPPER "BENCH_${name}_VERSION" macro)
    set_property(SOURCE main.cpp peers/${name}.cpp APPEND PROPERTY
      COMPILE_DEFINITIONS "${macro}=\"${version}\"")
    set_property(SOURCE peers/${name}.cpp PROPERTY COMPILE_OPTIONS -isystem "${folder}/${headers}")
    set(${name} "${folder}" PARENT_SCOPE)
  endif()
endfunction()

find_peer(ducc src)
if(ducc)
  target_link_libraries(symfft-bench PRIVATE "${ducc}/libducc.a")
endif()
find_peer(mkl include)
if(mkl)
  set_property(SOURCE peers/mkl.cpp APPEND PROPERTY
    COMPILE_DEFINITIONS "BENCH_MKL_LIBRARY=\"${mkl}/lib/libmkl_rt.so.3\"")
endif()
find_peer(ipp include)
if(ipp)
  foreach(part ippi ipps ippvm ippcore)
    target_link_libraries(symfft-bench PRIVATE "${ipp}/lib/lib${part}.a")
  endforeach()
endif()

add_subdirectory(mpi)
