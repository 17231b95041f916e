# A user's project in one LANGUAGE, which links SOURCE with both variants of an installed LIBRARY.

cmake_minimum_required(VERSION 3.20)
project(client LANGUAGES ${LANGUAGE})

find_package(symfft 0.1 REQUIRED ${COMPONENTS})

set_source_files_properties(${SOURCE} PROPERTIES LANGUAGE ${LANGUAGE})
add_executable(shared ${SOURCE})
target_link_libraries(shared PRIVATE symfft::${LIBRARY})
add_executable(static ${SOURCE})
target_link_libraries(static PRIVATE symfft::${LIBRARY}_static)
