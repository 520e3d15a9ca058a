# For add_subdirectory and FetchContent: builds the library with xtask, and defines the targets that
# the installed package does. docs/small-targets.md describes OXPRINTF_TARGET and OXPRINTF_FEATURES.
cmake_minimum_required(VERSION 3.16)
file(STRINGS Cargo.toml version REGEX "^version = ")
string(REGEX MATCH "[0-9.]+" version "${version}")
project(oxprintf VERSION ${version} LANGUAGES NONE)
include(packaging/oxprintfTargets.cmake)
include(packaging/oxprintfFirmware.cmake)

set(source "${PROJECT_SOURCE_DIR}")
set(lib "${PROJECT_BINARY_DIR}")
set(headers "${source}/include")
set(scope GLOBAL)

if(OXPRINTF_TARGET OR _oxprintf_is_firmware)
  _oxprintf_choose_target()
  if(NOT OXPRINTF_TARGET)
    message(FATAL_ERROR "${_oxprintf_no_target}")
  endif()
  string(REPLACE ";" "," features "${OXPRINTF_FEATURES}")
  set(task --target "${OXPRINTF_TARGET}" firmware --features "small,${features}" --out "${lib}")
  set(oxprintf_files "${lib}/${OXPRINTF_TARGET}/liboxprintf.a")
  _oxprintf_define_firmware("${oxprintf_files}")
else()
  if(WIN32)
    _oxprintf_windows_processor(target folder)
    set(task --target ${target} build --out "${lib}")
  else()
    enable_language(C)
    # These flags decide what the compiler builds for.
    string(REGEX MATCHALL "(^| )(-m32|-m64|--target=[^ ]+|--sysroot=[^ ]+)" flags "${CMAKE_C_FLAGS}")
    if(CMAKE_C_COMPILER_TARGET AND CMAKE_C_COMPILE_OPTIONS_TARGET)
      list(APPEND flags "${CMAKE_C_COMPILE_OPTIONS_TARGET}${CMAKE_C_COMPILER_TARGET}")
    endif()
    if(CMAKE_SYSROOT)
      list(APPEND flags "--sysroot=${CMAKE_SYSROOT}")
    endif()
    set(task build --out "${lib}" -- "${CMAKE_C_COMPILER}" ${CMAKE_C_COMPILER_ARG1} ${flags})
  endif()
  _oxprintf_define_targets("${lib}" "${lib}" "${headers}" ${version} 0 GLOBAL)
endif()

# Cargo knows what is out of date, and xtask leaves an unchanged file alone. Make's job server does
# not reach this far, and Cargo would warn of that.
add_custom_target(oxprintf-archive BYPRODUCTS ${oxprintf_files} WORKING_DIRECTORY "${source}" VERBATIM
  COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS cargo run --quiet --locked --profile xtask
    --package xtask --target-dir "${PROJECT_BINARY_DIR}" -- --source . ${task})
foreach(name firmware oxprintf static portable)
  if(TARGET oxprintf::${name})
    add_dependencies(oxprintf::${name} oxprintf-archive)
  endif()
endforeach()
