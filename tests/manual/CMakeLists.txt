# The manual's links, and the C programs that it prints whole.

add_test(NAME manual_links COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/links.py")
if(NOT CMAKE_CROSSCOMPILING AND NOT CMAKE_C_FLAGS MATCHES "-fsanitize")
  add_test(NAME manual_programs COMMAND Python3::Interpreter -B
    "${CMAKE_CURRENT_SOURCE_DIR}/programs.py" ${CMAKE_C_COMPILER} $<TARGET_FILE:symfft>)
endif()
