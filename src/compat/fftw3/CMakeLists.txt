# symfft-fftw3 has both precisions. The libraries of stand_in/ are made of the same objects, and have one each.

function(compile_for_fftw3 target library)
  symfft_compile_as_compat(${target})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
  target_link_libraries(${target} PRIVATE ${library} Threads::Threads m)
endfunction()

add_library(fftw3_common OBJECT
  ../common/stop.c execute.c foreign.c functions.c locate.c partner.c plan.c problem.c request.c
  route.c wisdom.c)
add_library(fftw3_f64 OBJECT f64.c)
add_library(fftw3_f32 OBJECT f32.c)
foreach(objects fftw3_common fftw3_f64 fftw3_f32)
  compile_for_fftw3(${objects} symfft)
endforeach()

set(FFTW_ROOT_IN_LIBDIR symfft/fftw)
symfft_add_library(symfft-fftw3
  DESCRIPTION "FFTW's interface in both precisions, on symfft"
  SYMBOLS exports.symbols
  OBJECTS fftw3_common fftw3_f64 fftw3_f32
  USES symfft
  LINK Threads::Threads m ${CMAKE_DL_LIBS}
  VARIABLES "fftw_root=\${libdir}/${FFTW_ROOT_IN_LIBDIR}")
# In the build folder it lies beside the other drop-in libraries.
set(compat_folder ${PROJECT_BINARY_DIR}/src/compat)
set_target_properties(symfft-fftw3 symfft-fftw3_static PROPERTIES
  LIBRARY_OUTPUT_DIRECTORY ${compat_folder} ARCHIVE_OUTPUT_DIRECTORY ${compat_folder})

# Calls between its own entry points must not reach an FFTW that was loaded first.
check_linker_flag(C LINKER:-Bsymbolic-functions SYMFFT_LINKER_BINDS_FUNCTIONS)
if(SYMFFT_LINKER_BINDS_FUNCTIONS)
  set(bind_functions LINKER:-Bsymbolic-functions)
endif()
target_link_options(symfft-fftw3 PRIVATE ${bind_functions})

add_subdirectory(mpi)
add_subdirectory(stand_in)
