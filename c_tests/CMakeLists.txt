# The rows of table.txt for Windows, with cl, clang-cl or MinGW. After `cargo build --release`:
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

set(library_shared ${OXPRINTF_DIR}/oxprintf.dll.lib)
set(library_static ${OXPRINTF_DIR}/oxprintf.lib)
set(definition_static OXPRINTF_STATIC)
# With no definitions in <stdio.h>, the calls reach the exported standard names.
set(library_names ${library_shared})
set(definition_names _NO_CRT_STDIO_INLINE)
if(MINGW)
  # As the manual says. `cargo xtask build` writes this library.
  set(symbol __stdio_common)
  if(CMAKE_SIZEOF_VOID_P EQUAL 4)
    set(symbol _${symbol})
  endif()
  set(wide -Wl,-u,${symbol}_vfwprintf,-u,${symbol}_vswprintf)
  set(library_shared -Wl,-u,${symbol}_vfprintf,-u,${symbol}_vsprintf ${wide} ${OXPRINTF_DIR}/oxprintf-mingw.dll.lib)
  list(PREPEND library_static ${wide})
  list(PREPEND library_names ${wide})
endif()
set(arguments_oracle oxprintf.dll 50000 1 C)

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS table.txt)
file(STRINGS table.txt rows REGEX "^[^#|]+\\|[^|]* windows ")
foreach(row ${rows})
  string(REGEX MATCH "^([^ ]+) *\\|[^|]*\\|([^|]*)\\|?(.*)" row "${row}")
  set(source ${CMAKE_MATCH_1})
  set(options "${CMAKE_MATCH_3}")
  string(REPLACE linked "shared static names" ways "${CMAKE_MATCH_2}")
  separate_arguments(ways)
  list(REMOVE_ITEM ways "" valgrind)
  get_filename_component(stem ${source} NAME_WE)
  foreach(way ${ways})
    set(name ${stem}-${way})
    add_executable(${name} ${source})
    target_link_libraries(${name} ${library_${way}})
    target_compile_definitions(${name} PRIVATE ${definition_${way}})
    add_test(NAME ${name} COMMAND ${name} ${arguments_${way}})
    set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION FAILED)
    # A test that looks for a text ignores the status, so this is a second one.
    if(options MATCHES "=> (.*)")
      string(REGEX REPLACE "[+.]" "[\\0]" line "${CMAKE_MATCH_1}")
      add_test(NAME ${name}-line COMMAND ${name})
      set_tests_properties(${name}-line PROPERTIES PASS_REGULAR_EXPRESSION "${line}")
    endif()
  endforeach()
endforeach()

# Under fortify, the header reaches some functions by their symbols.
if(MINGW)
  target_compile_definitions(long_double-shared PRIVATE _FORTIFY_SOURCE=2)
  target_link_libraries(long_double-shared -l:libssp.a advapi32)
endif()
