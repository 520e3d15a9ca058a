# The C tests for Windows, with cl, clang-cl or MinGW. After `cargo build --release`:
#
#   cmake -S c_tests -B target/c_tests
#   cmake --build target/c_tests --config Release
#   ctest --test-dir target/c_tests -C Release
cmake_minimum_required(VERSION 3.22)
project(oxprintf_c_tests C CXX)
enable_testing()

set(OXPRINTF_DIR ${CMAKE_SOURCE_DIR}/../target/release CACHE PATH "The folder of oxprintf.dll")
set(CMAKE_C_STANDARD 11)
set(CMAKE_MSVC_RUNTIME_LIBRARY MultiThreadedDLL)
# The same folder for every configuration, with the DLL beside the programs.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY $<1:${CMAKE_BINARY_DIR}>)
configure_file(${OXPRINTF_DIR}/oxprintf.dll oxprintf.dll COPYONLY)

include_directories(../include)
add_compile_definitions(_CRT_SECURE_NO_WARNINGS)
if(NOT MSVC)
  add_compile_options(-Wall -Wextra -Werror -fno-builtin)
elseif(CMAKE_C_COMPILER_ID STREQUAL Clang)
  # clang-cl's spelling of -Wall -Wextra -Werror.
  add_compile_options(/W4 /WX)
else()
  add_compile_options(/W3 /utf-8)
endif()

function(add_program name source library)
  add_executable(${name} ${source})
  target_link_libraries(${name} ${library})
  target_compile_definitions(${name} PRIVATE ${ARGN})
endfunction()

function(add_checking_test name)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION FAILED)
endfunction()

set(dll ${OXPRINTF_DIR}/oxprintf.dll.lib)
set(static ${OXPRINTF_DIR}/oxprintf.lib)

foreach(source formats.c api.c percent_n.c wide.c client.cpp windows/dialect.c windows/unmodified.c)
  get_filename_component(name ${source} NAME_WE)
  add_program(${name}-dll ${source} ${dll})
  add_program(${name}-static ${source} ${static} OXPRINTF_STATIC)
  # With no definitions in <stdio.h>, the calls reach the exported standard names.
  add_program(${name}-names ${source} ${dll} _NO_CRT_STDIO_INLINE)
  foreach(test ${name}-dll ${name}-static ${name}-names)
    add_checking_test(${test})
  endforeach()
endforeach()

# These load the DLL by name, beside Microsoft's runtime.
foreach(name entries differences)
  add_program(${name} windows/${name}.c "")
  add_checking_test(${name})
endforeach()

function(expect name output)
  set_tests_properties(${name}-dll ${name}-static ${name}-names
                       PROPERTIES PASS_REGULAR_EXPRESSION ${output})
endfunction()
expect(api "order: 1 2 3 4% 5 6.0 6.0 end.*== large")
expect(client "from C\\+\\+: 1.5 2.5 3.5 4.5.*== 26")
expect(unmodified "narrow wide 1.0e\\+100")

add_program(unmodified-alone windows/unmodified.c "")
add_program(portable generated/portable.c ${dll})
add_program(differential generated/differential.c "")
