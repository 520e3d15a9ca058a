# oxprintf::firmware. find_package and add_subdirectory both get it from here.

# pico-sdk has a name of its own for a system that is none.
string(REGEX MATCH "^(Generic|PICO)" _oxprintf_is_firmware "${CMAKE_SYSTEM_NAME}")

# Sets `macros` to those that the compiler and picolibc define with the project's flags.
function(_oxprintf_read_macros)
  set(language C)
  if(NOT CMAKE_C_COMPILER_LOADED)
    set(language CXX)
  endif()
  separate_arguments(flags NATIVE_COMMAND "${CMAKE_${language}_COMPILER_ARG1} ${CMAKE_${language}_FLAGS}")
  get_directory_property(options COMPILE_OPTIONS)
  list(FILTER options INCLUDE REGEX "^-(m|-target=|-?specs=)")
  if(CMAKE_${language}_COMPILER_TARGET AND CMAKE_${language}_COMPILE_OPTIONS_TARGET)
    list(APPEND flags "${CMAKE_${language}_COMPILE_OPTIONS_TARGET}${CMAKE_${language}_COMPILER_TARGET}")
  endif()
  set(probe "${CMAKE_BINARY_DIR}/CMakeFiles/oxprintf-probe.c")
  file(WRITE "${probe}" "#if __has_include(<picolibc.h>)\n#include <picolibc.h>\n#endif\n")
  execute_process(COMMAND "${CMAKE_${language}_COMPILER}" ${flags} ${options} -x c -dM -E "${probe}"
    OUTPUT_VARIABLE output ERROR_QUIET)
  set(macros "${output}" PARENT_SCOPE)
endfunction()

# Sets OXPRINTF_TARGET, unless it is set or no archive fits.
function(_oxprintf_choose_target)
  if(OXPRINTF_TARGET)
    return()
  endif()
  _oxprintf_read_macros()
  # Each row has a target, and the macros that it needs. The first that fits is taken.
  set(rows
    "thumbv6m-none-eabi __ARM_ARCH_6S?M__"
    "thumbv7m-none-eabi __ARM_ARCH_7M__ !__ARM_PCS_VFP"
    "thumbv7em-none-eabi __ARM_ARCH_7EM__ !__ARM_PCS_VFP"
    "thumbv7em-none-eabihf __ARM_ARCH_7EM__"
    "thumbv8m.base-none-eabi __ARM_ARCH_8M_BASE__"
    "thumbv8m.main-none-eabi __ARM_ARCH_8(_1)?M_MAIN__ !__ARM_PCS_VFP"
    "thumbv8m.main-none-eabihf __ARM_ARCH_8(_1)?M_MAIN__"
    "armv7r-none-eabihf __ARM_ARCH_[78]R__ __ARM_PCS_VFP"
    "armv7a-none-eabi __ARM_ARCH_[78]A__ __arm__ !__ARM_PCS_VFP"
    "aarch64-unknown-none __aarch64__ __LP64__ __ARM_NEON"
    "riscv32imafc-unknown-none-elf __riscv_xlen.32 __riscv_i __riscv_mul __riscv_atomic __riscv_compressed __riscv_float_abi_single"
    "riscv32imac-unknown-none-elf __riscv_xlen.32 __riscv_i __riscv_mul __riscv_atomic __riscv_compressed __riscv_float_abi_soft"
    "riscv32imc-unknown-none-elf __riscv_xlen.32 __riscv_i __riscv_mul __riscv_compressed __riscv_float_abi_soft"
    "riscv64gc-unknown-none-elf __riscv_xlen.64 __riscv_mul __riscv_atomic __riscv_compressed __riscv_float_abi_double"
    "wasm32-wasip1 __wasm32__ __wasi__"
    "wasm32-unknown-unknown __wasm32__")
  foreach(row IN LISTS rows)
    separate_arguments(needs UNIX_COMMAND "${row} !__BYTE_ORDER__.__ORDER_BIG_ENDIAN__")
    list(POP_FRONT needs target)
    foreach(need IN LISTS needs)
      string(REGEX REPLACE "^!" "" macro "${need}")
      set(found "!${macro}")
      if(macros MATCHES "#define ${macro}[ \r\n]")
        set(found "${macro}")
      endif()
      if(NOT found STREQUAL need)
        set(target "")
      endif()
    endforeach()
    if(target)
      set(OXPRINTF_TARGET "${target}" PARENT_SCOPE)
      return()
    endif()
  endforeach()
endfunction()

set(_oxprintf_no_target "oxprintf has no archive for this compiler's flags. If only a later target \
has the flags of the processor, set OXPRINTF_TARGET to a target of `make firmware`.")

# It needs `headers` and `scope`, as _oxprintf_import does.
function(_oxprintf_define_firmware archive)
  _oxprintf_import(firmware STATIC "${archive}")
  if(OXPRINTF_TARGET MATCHES "^wasm")
    return()
  endif()
  # These put the archive before the C library, whatever the order of a target's libraries is.
  _oxprintf_read_macros()
  if(macros MATCHES "#define __clang__")
    set(options LINKER:-u,oxprintf_all "${archive}")
  else()
    get_filename_component(folder "${archive}" DIRECTORY)
    set(options "-L${folder}" "--specs=${folder}/oxprintf.specs")
  endif()
  if(macros MATCHES "#define __STDIO_LOCKING")
    list(APPEND options LINKER:-u,flockfile,-u,funlockfile)
  endif()
  set_property(TARGET oxprintf::firmware PROPERTY INTERFACE_LINK_OPTIONS ${options})
endfunction()
