# For `add_subdirectory` in a firmware project: defines oxprintf::firmware, as the installed package
# does. docs/small-targets.md describes OXPRINTF_TARGET and OXPRINTF_FEATURES.
cmake_minimum_required(VERSION 3.16)
project(oxprintf NONE)

if(NOT OXPRINTF_TARGET)
  message(FATAL_ERROR "Set OXPRINTF_TARGET to a target of `make firmware`. For a program with an "
                      "operating system, use `make install` and find_package(oxprintf).")
endif()
string(REPLACE ";" "," features "${OXPRINTF_FEATURES}")

set(archive "${PROJECT_BINARY_DIR}/${OXPRINTF_TARGET}/liboxprintf.a")
# Cargo knows what is out of date, and the script leaves an unchanged archive alone.
add_custom_target(oxprintf-archive
  COMMAND "${PROJECT_SOURCE_DIR}/scripts/firmware" "${OXPRINTF_TARGET}" "small,${features}" "${PROJECT_BINARY_DIR}"
  BYPRODUCTS "${archive}" VERBATIM)
add_library(oxprintf::firmware STATIC IMPORTED GLOBAL)
set_target_properties(oxprintf::firmware PROPERTIES
  IMPORTED_LOCATION "${archive}" INTERFACE_INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/include")
add_dependencies(oxprintf::firmware oxprintf-archive)
