# Decides which optional parts are built, and ends the configuration by saying so.
#
#   symfft_part(<variable> <name>
#     [OPTIONS <option>...]            the part is off unless all of these are on
#     [NEEDS <condition> <reason>...]  and skipped, with the reason, at the first that is false
#     [USING <text>])                  what the summary says of a part that is on
#
# Sets <variable> to whether the part is on. A condition is one string, written as for if().

function(symfft_part variable name)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "USING" "OPTIONS;NEEDS")
  set(${variable} FALSE PARENT_SCOPE)
  foreach(option ${arg_OPTIONS})
    if(NOT ${option})
      _symfft_add_row("${name}" off "${option} is off")
      return()
    endif()
  endforeach()
  while(arg_NEEDS)
    list(POP_FRONT arg_NEEDS condition reason)
    separate_arguments(condition)
    if(NOT (${condition}))
      _symfft_add_row("${name}" skipped "${reason}")
      return()
    endif()
  endwhile()
  _symfft_add_row("${name}" on "${arg_USING}")
  set(${variable} TRUE PARENT_SCOPE)
endfunction()

# The scripts read the copy in summary.txt.
function(symfft_print_summary)
  get_property(rows GLOBAL PROPERTY SYMFFT_SUMMARY)
  file(WRITE "${PROJECT_BINARY_DIR}/summary.txt" "${rows}")
  message(STATUS "The parts of symfft ${PROJECT_VERSION}:\n${rows}")
endfunction()

function(_symfft_add_row name state remark)
  string(REPEAT " " 20 gap)
  string(SUBSTRING "${name}${gap}" 0 20 name)
  string(SUBSTRING "${state}${gap}" 0 9 state)
  string(STRIP "${name}${state}${remark}" row)
  set_property(GLOBAL APPEND_STRING PROPERTY SYMFFT_SUMMARY "  ${row}\n")
endfunction()
