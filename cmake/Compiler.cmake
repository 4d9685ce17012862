set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
# The archive can then go into a shared object, such as the Python module, and loses no speed.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options(-fno-semantic-interposition)
# Assertions are on wherever tests are built. scripts/run builds without either.
if(NOT WEFT_TESTS AND NOT WEFT_SANITIZE AND NOT WEFT_ASSERTIONS)
  add_compile_definitions(NDEBUG)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

find_program(WEFT_CCACHE ccache)
if(WEFT_CCACHE)
  # With paths relative to the build folder, pip's build finds the objects of the tests' build.
  set(CMAKE_CXX_COMPILER_LAUNCHER env "CCACHE_BASEDIR=${PROJECT_BINARY_DIR}" "${WEFT_CCACHE}")
endif()

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 reports these falsely inside the standard library once it inlines.
  add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
endif()
if(WEFT_WERROR)
  add_compile_options(-Werror)
endif()
if(WEFT_SANITIZE)
  add_compile_options(-fsanitize=${WEFT_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${WEFT_SANITIZE})
  add_compile_definitions(WEFT_SANITIZED)
endif()

function(weft_sources variable folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp")
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# One library for one folder. The other arguments are what it may link to.
function(weft_library folder)
  get_filename_component(name ${folder} NAME)
  weft_sources(sources ${folder})
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(weft_${name} ${sources})
  target_include_directories(weft_${name}
    PUBLIC "${PROJECT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/include")
  target_link_libraries(weft_${name} ${ARGN})
endfunction()
