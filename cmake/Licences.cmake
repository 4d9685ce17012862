# Whoever passes a built program on has to pass on the terms of what is compiled into it.
function(weft_install_licences destination)
  set(packages libcadical-dev libcli11-dev libfmt-dev liblemon-dev nlohmann-json3-dev robin-map-dev)
  if(WEFT_STATIC_CBC)
    list(APPEND packages coinor-libcbc-dev coinor-libcgl-dev coinor-libclp-dev
      coinor-libcoinutils-dev coinor-libosi-dev)
  endif()
  set(folder "${PROJECT_BINARY_DIR}/licences")
  execute_process(COMMAND "${PROJECT_SOURCE_DIR}/scripts/licences" "${folder}" ${packages}
    RESULT_VARIABLE failed ERROR_QUIET)
  if(failed)
    message(WARNING "Some libraries are not Debian's, so their licence texts are not installed. "
      "Add them before you pass this build on; NOTICE.md lists them.")
  endif()
  install(DIRECTORY "${folder}/" DESTINATION "${destination}")
endfunction()
