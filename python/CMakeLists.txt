# What a wheel holds beside the Python sources. Only scikit-build-core comes here.

install(FILES $<TARGET_FILE:symfft> DESTINATION symfft RENAME libsymfft.so COMPONENT python)

# OpenMP's runtime, for a machine that has none of its own.
foreach(library IN LISTS SYMFFT_OPENMP_LIBRARIES)
  if(library MATCHES "omp[0-9]*\\.so[.0-9]*$")
    file(REAL_PATH "${library}" library)
    install(FILES "${library}" DESTINATION symfft RENAME spare-openmp.so COMPONENT python)
  endif()
endforeach()
