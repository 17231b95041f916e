# Scripts build these sources from outside. This target only gives clang-tidy their flags.

add_library(packaging_clients OBJECT EXCLUDE_FROM_ALL clients/client.c yield.c)
target_link_libraries(packaging_clients PRIVATE symfft::symfft)
if(TARGET symfft::symfft-mpi)
  target_sources(packaging_clients PRIVATE clients/mpi_client.c)
  target_link_libraries(packaging_clients PRIVATE symfft::symfft-mpi)
endif()
