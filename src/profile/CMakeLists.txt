# Finding and reading profiles. The fuzzer compiles these sources again, with its instrumentation.

set(sources cpu.c csv.c fields.c file.c fitted.c parse.c profile.c slabs.c table.c)
list(TRANSFORM sources PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/")
target_sources(symfft_objects PRIVATE ${sources})
set(SYMFFT_PROFILE_SOURCES ${sources} CACHE INTERNAL "")
