# The targets of a program with an operating system. find_package and add_subdirectory both get them
# from here.

# usage: _oxprintf_import(NAME KIND FILE [PROPERTY VALUE]...), with `headers` and `scope` set.
function(_oxprintf_import name kind file)
  add_library(oxprintf::${name} ${kind} IMPORTED ${scope})
  set(rest IMPORTED_LOCATION "${file}" INTERFACE_INCLUDE_DIRECTORIES "${headers}" ${ARGN})
  # Meson reads a trace of these calls, and would lose the properties of a list.
  while(rest)
    list(POP_FRONT rest property value)
    set_target_properties(oxprintf::${name} PROPERTIES ${property} "${value}")
  endwhile()
endfunction()

# Gives a generator expression that tells whether a program uses ucrtbase.dll, as /MD makes it do.
function(_oxprintf_shares_runtime result)
  set(runtime "$<GENEX_EVAL:$<TARGET_PROPERTY:MSVC_RUNTIME_LIBRARY>>")
  # Older projects choose it with a flag, and by default the Debug configuration has /MDd.
  set(by_default "$<NOT:$<CONFIG:Debug>>")
  foreach(configuration Debug Release RelWithDebInfo MinSizeRel ${CMAKE_BUILD_TYPE})
    string(TOUPPER "FLAGS_${configuration}" flags)
    string(REGEX MATCHALL "[-/]M[DT]d? " choices
      "${CMAKE_C_FLAGS} ${CMAKE_CXX_FLAGS} ${CMAKE_C_${flags}} ${CMAKE_CXX_${flags}} ")
    if(choices)
      list(FILTER choices EXCLUDE REGEX "MD ")
      string(COMPARE EQUAL "${choices}" "" is_shared)
      set(by_default "$<IF:$<CONFIG:${configuration}>,${is_shared},${by_default}>")
    endif()
  endforeach()
  set(${result} "$<IF:$<BOOL:${runtime}>,$<STREQUAL:${runtime},MultiThreadedDLL>,${by_default}>" PARENT_SCOPE)
endfunction()

# Gives Rust's name of the Windows that is built for, and the folder of its files in a package.
function(_oxprintf_windows_processor target folder)
  # Only compilers like Microsoft's have an architecture id.
  set(names ${CMAKE_C_COMPILER_ARCHITECTURE_ID} ${CMAKE_CXX_COMPILER_ARCHITECTURE_ID}
    ${CMAKE_C_COMPILER_TARGET} ${CMAKE_CXX_COMPILER_TARGET} ${CMAKE_SYSTEM_PROCESSOR} unknown)
  list(GET names 0 name)
  if(CMAKE_SIZEOF_VOID_P EQUAL 4 OR (NOT CMAKE_SIZEOF_VOID_P AND name MATCHES "^([Xx]|i[3-6])86($|-)"))
    set(${target} i686-pc-windows-msvc PARENT_SCOPE)
    set(${folder} /x86 PARENT_SCOPE)
  elseif(name MATCHES "^(ARM64|arm64|aarch64)($|-)")
    set(${target} aarch64-pc-windows-msvc PARENT_SCOPE)
    set(${folder} /arm64 PARENT_SCOPE)
  else()
    set(${target} x86_64-pc-windows-msvc PARENT_SCOPE)
    set(${folder} "" PARENT_SCOPE)
  endif()
endfunction()

# Also sets `oxprintf_files` to the files that the targets need.
function(_oxprintf_define_targets lib bin headers version abi_version scope)
  if(WIN32)
    set(shared "${bin}/oxprintf.dll")
    set(all_names "${lib}/oxprintf.dll.lib")
    set(ox_names "${lib}/oxprintf-portable.dll.lib")
    set(entries "${lib}/oxprintf-mingw.dll.lib")
    if(MINGW)
      # MinGW's own library calls these, but GNU ld comes to that only after it has passed ours.
      set(needed __stdio_common_vfprintf __stdio_common_vsprintf __stdio_common_vfwprintf __stdio_common_vswprintf)
      _oxprintf_windows_processor(target folder)
      if(target MATCHES i686)
        list(TRANSFORM needed PREPEND _)
      endif()
      list(JOIN needed ",-u," needed)
      _oxprintf_import(oxprintf SHARED "${shared}" IMPORTED_IMPLIB "${entries}" INTERFACE_LINK_OPTIONS -Wl,-u,${needed})
    else()
      # Only a program that shares the DLL's runtime can take its printf. As an option, that library
      # comes first and gives every name. Older projects do not pass options on from a static library.
      _oxprintf_shares_runtime(shares)
      _oxprintf_import(oxprintf SHARED "${shared}" IMPORTED_IMPLIB "${ox_names}"
        INTERFACE_LINK_OPTIONS "$<${shares}:${all_names}>"
        INTERFACE_LINK_LIBRARIES "$<${shares}:${all_names}>")
    endif()
    _oxprintf_import(portable SHARED "${shared}" IMPORTED_IMPLIB "${ox_names}")
    _oxprintf_import(static STATIC "${lib}/oxprintf.lib" INTERFACE_COMPILE_DEFINITIONS OXPRINTF_STATIC)
    set(oxprintf_files "${shared}" "${all_names}" "${ox_names}" "${entries}" "${lib}/oxprintf.lib" PARENT_SCOPE)
    return()
  endif()

  if(APPLE)
    set(shared "${lib}/liboxprintf.${version}.dylib")
    _oxprintf_import(oxprintf SHARED "${shared}" IMPORTED_SONAME "@rpath/liboxprintf.${abi_version}.dylib")
    _oxprintf_import(static STATIC "${lib}/liboxprintf-static.a")
    _oxprintf_import(portable STATIC "${lib}/liboxprintf-portable.a")
    set(keep "")
  else()
    # Without this object, gcc's LTO lets the linker leave the library out. It must come first.
    set(keep "${lib}/liboxprintf-keep.a")
    set(shared "${lib}/liboxprintf.so.${version}")
    _oxprintf_import(oxprintf SHARED "${shared}" IMPORTED_SONAME liboxprintf.so.${abi_version}
      INTERFACE_LINK_OPTIONS "${keep}")
    _oxprintf_import(static STATIC "${lib}/liboxprintf-static.a" INTERFACE_LINK_OPTIONS "${keep}")
    _oxprintf_import(portable STATIC "${lib}/liboxprintf-portable.a"
      INTERFACE_LINK_OPTIONS -Wl,--exclude-libs,liboxprintf-portable.a)
  endif()
  set(oxprintf_files "${shared}" ${keep} "${lib}/liboxprintf-static.a" "${lib}/liboxprintf-portable.a" PARENT_SCOPE)
endfunction()
