# symfft_probe(<variable> <file> <code> [<argument of try_compile>...])
#
# Sets <variable> to whether the code compiles and links. If not, <variable>_LOG names the tools'
# output. Unlike CMake's checks it runs every time, so a changed or repaired dependency is noticed.

function(symfft_probe variable file code)
  set(folder "${PROJECT_BINARY_DIR}/probes/${variable}")
  file(WRITE "${folder}/${file}" "${code}\n")
  try_compile(${variable} "${folder}" SOURCES "${folder}/${file}" ${ARGN} OUTPUT_VARIABLE output)
  file(WRITE "${folder}/log" "${output}")
  set(${variable}_LOG "${folder}/log" CACHE INTERNAL "")
endfunction()
