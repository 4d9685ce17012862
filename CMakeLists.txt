cmake_minimum_required(VERSION 3.21)
project(weft VERSION 1.0.0 DESCRIPTION "Exact multi-agent path finding" LANGUAGES CXX)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
option(WEFT_TESTS "Build the tests" ON)
option(WEFT_FUZZ "Build the libFuzzer targets; fuzz/run sets this up" OFF)
option(WEFT_WERROR "Treat warnings as errors" OFF)
set(WEFT_SANITIZE "" CACHE STRING "Sanitizers, as -fsanitize takes them")

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)

weft_library(base PUBLIC fmt::fmt Threads::Threads tsl::robin_map)
weft_library(model PUBLIC weft_base)
# At -O2, GCC would leave the loops over distance tables scalar.
target_compile_options(weft_model PRIVATE -ftree-vectorize)
weft_library(formats PUBLIC weft_model PRIVATE nlohmann_json::nlohmann_json yaml-cpp::yaml-cpp)
weft_library(flow PUBLIC weft_model PRIVATE Lemon Cbc)
# A test plants a fault in this file's functions, which takes an object file of their own.
set_source_files_properties(flow/assignment/bottleneck.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
weft_library(search PUBLIC weft_flow)
weft_library(lifelong PUBLIC weft_search)
weft_library(mdd PUBLIC weft_model)
weft_library(encoder PUBLIC weft_mdd PRIVATE Cadical ${CMAKE_DL_LIBS})
# Z3 is loaded on first use, so the build needs only its header.
target_include_directories(weft_encoder SYSTEM PRIVATE "${Z3_HEADER_DIR}")
weft_library(lazy PUBLIC weft_encoder weft_search)
weft_library(solve PUBLIC weft_lazy weft_lifelong)
weft_library(check PUBLIC nlohmann_json::nlohmann_json)
weft_library(tools/export PUBLIC weft_solve weft_formats)
weft_library(tools/certificate PUBLIC weft_export weft_check)
weft_library(tools/crosscheck PUBLIC weft_certificate)
weft_library(tools/generate PUBLIC weft_export PRIVATE Nettle)
weft_library(tools/bench PUBLIC weft_solve weft_formats)
include(cmake/Viewer.cmake)

add_executable(weft-check check/main.cpp)
target_link_libraries(weft-check PRIVATE weft_check)

weft_sources(cli_sources cli)
add_executable(weft ${cli_sources})
target_link_libraries(weft PRIVATE weft_bench weft_crosscheck weft_generate weft_view CLI11::CLI11)
# CaDiCaL allocates each clause on its own, which makes the allocator worth a tenth of the time.
# Sanitizers bring their own, and the library leaves the choice to its users.
find_library(WEFT_MIMALLOC mimalloc)
file(GLOB mimalloc_folders /usr/include/mimalloc-* /usr/local/include/mimalloc-*)
find_path(WEFT_MIMALLOC_INCLUDE_DIR mimalloc.h PATHS ${mimalloc_folders})
if(WEFT_MIMALLOC AND WEFT_MIMALLOC_INCLUDE_DIR AND NOT WEFT_SANITIZE)
  target_include_directories(weft SYSTEM PRIVATE "${WEFT_MIMALLOC_INCLUDE_DIR}")
  target_link_libraries(weft PRIVATE "${WEFT_MIMALLOC}")
  set_source_files_properties(cli/allocator.cpp PROPERTIES COMPILE_DEFINITIONS WEFT_MIMALLOC)
endif()
target_compile_definitions(weft PRIVATE WEFT_VERSION="${PROJECT_VERSION}")

include(cmake/Package.cmake)

if(WEFT_FUZZ)
  add_subdirectory(fuzz)
endif()

if(WEFT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
