# The plan viewer. Its web page is compiled into the program.
weft_library(tools/view PUBLIC weft_formats)

function(weft_read_page variable)
  set(text "")
  foreach(name IN LISTS ARGN)
    set(file "${PROJECT_SOURCE_DIR}/tools/view/page/${name}")
    file(READ "${file}" part)
    string(APPEND text "${part}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
  endforeach()
  set(${variable} "${text}" PARENT_SCOPE)
endfunction()

weft_read_page(viewer_style style.css)
weft_read_page(viewer_body body.html)
weft_read_page(viewer_script scene.js camera.js painter.js legend.js controls.js)
configure_file(tools/view/viewer_assets.hpp.in generated/viewer_assets.hpp @ONLY)
target_include_directories(weft_view PRIVATE "${PROJECT_BINARY_DIR}/generated")
