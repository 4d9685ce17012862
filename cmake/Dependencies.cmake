include(CheckCXXSourceCompiles)

# Ends the configuration with the command that installs all that the build needs.
function(weft_require name found)
  if(found)
    return()
  endif()
  file(READ "${PROJECT_SOURCE_DIR}/scripts/packages.sh" script)
  string(REGEX MATCH "build_packages=\\(([^)]*)\\)" packages "${script}")
  string(REGEX REPLACE "[ \n]+" " " packages "${CMAKE_MATCH_1}")
  message(FATAL_ERROR "weft needs ${name}, which is missing. On Debian and Ubuntu, run\n"
    "  sudo apt-get install ${packages}\n")
endfunction()

foreach(package Threads fmt nlohmann_json yaml-cpp CLI11 tsl-robin-map)
  find_package(${package} QUIET)
  weft_require(${package} "${${package}_FOUND}")
endforeach()
if(NOT TARGET yaml-cpp::yaml-cpp)
  add_library(yaml-cpp::yaml-cpp INTERFACE IMPORTED)
  target_link_libraries(yaml-cpp::yaml-cpp INTERFACE yaml-cpp)
endif()

# A dependency that ships no usable CMake package. Systems differ in the folder of its headers.
function(weft_import name header)
  find_path(${name}_HEADER_DIR ${header} PATH_SUFFIXES cadical coin coin-or cbc/coin z3)
  weft_require(${header} "${${name}_HEADER_DIR}")
  add_library(${name} INTERFACE IMPORTED)
  target_include_directories(${name} INTERFACE "${${name}_HEADER_DIR}")
  foreach(library IN LISTS ARGN)
    find_library(${library}_LIBRARY ${library} PATH_SUFFIXES cadical)
    weft_require(lib${library} "${${library}_LIBRARY}")
    target_link_libraries(${name} INTERFACE "${${library}_LIBRARY}")
  endforeach()
endfunction()

weft_import(Cadical cadical.hpp cadical)
weft_import(Z3 z3.h)
# LEMON's library links GLPK, which is under the GPL. weft needs only its templates.
weft_import(Lemon lemon/list_graph.h)
target_compile_definitions(Lemon INTERFACE LEMON_ONLY_TEMPLATES)
weft_import(Zlib zlib.h z)
weft_import(Png png.h png)
weft_import(Lzma lzma.h lzma)
weft_import(Nettle nettle/sha2.h nettle)
weft_import(Cbc CbcModel.hpp CbcSolver Cbc Cgl OsiClp Clp Osi CoinUtils)

# Binding CBC's shared libraries would take longer than solving a small problem, at every start of
# the program. So its archives are linked where they work; -DWEFT_STATIC_CBC=OFF declines that.
function(weft_prefer_cbc_archives)
  set(CMAKE_REQUIRED_INCLUDES "${Cbc_HEADER_DIR}")
  set(CMAKE_REQUIRED_LIBRARIES -l:libCbc.a -l:libCgl.a -l:libOsiClp.a -l:libClp.a -l:libOsi.a
    -l:libCoinUtils.a -llapack -lblas -lbz2 -lz)
  check_cxx_source_compiles("
    #include <CbcModel.hpp>
    #include <OsiClpSolverInterface.hpp>
    int main() { CbcModel(OsiClpSolverInterface()).branchAndBound(); }" WEFT_STATIC_CBC)
  if(WEFT_STATIC_CBC)
    set_property(TARGET Cbc PROPERTY INTERFACE_LINK_LIBRARIES ${CMAKE_REQUIRED_LIBRARIES})
  endif()
endfunction()
weft_prefer_cbc_archives()
