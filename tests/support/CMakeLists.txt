# What the tests share. None of it uses the library's code, only its public types.

add_library(test_support STATIC guard.c norm.c random.c reference.c)
target_include_directories(test_support PUBLIC .. "${PROJECT_SOURCE_DIR}/include")
target_compile_definitions(test_support PUBLIC _DEFAULT_SOURCE)
target_link_libraries(test_support PUBLIC PkgConfig::cmocka m)

add_library(test_allocation STATIC allocation.c)
target_link_libraries(test_allocation PRIVATE test_support)
foreach(function malloc calloc realloc aligned_alloc posix_memalign free)
  target_link_options(test_allocation INTERFACE "LINKER:--wrap=${function}")
endforeach()
