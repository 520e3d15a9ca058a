# Firmware for QEMU's Cortex-M4F board:
#
#   cmake -S examples/firmware -B target/example --toolchain cortex-m4f.cmake -DOXPRINTF_SOURCE=$PWD
#   cmake --build target/example
#   qemu-system-arm -M mps2-an386 -nographic -semihosting -kernel target/example/firmware
#
# Without OXPRINTF_SOURCE, it uses the installed package.
cmake_minimum_required(VERSION 3.21)
project(firmware C)

if(OXPRINTF_SOURCE)
  add_subdirectory(${OXPRINTF_SOURCE} oxprintf)
else()
  find_package(oxprintf REQUIRED)
endif()

set(board ${PROJECT_SOURCE_DIR}/../../c_tests/bare)
add_executable(firmware main.c ${board}/arm.c)
target_include_directories(firmware PRIVATE ${board})
target_compile_options(firmware PRIVATE -Os -Wall -Wextra -Werror)
target_link_options(firmware PRIVATE -nostartfiles -T ${board}/arm.ld)
# newlib's heap begins at `end`.
target_link_options(firmware PRIVATE LINKER:--defsym=end=ram_start+1M)
# The order of these does not matter.
target_link_libraries(firmware c oxprintf::firmware)
