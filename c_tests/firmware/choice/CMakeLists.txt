# Prints the archive that the package chooses for the compiler's flags.
cmake_minimum_required(VERSION 3.16)
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER_FORCED TRUE)
project(choice C)
find_package(oxprintf REQUIRED)
get_target_property(archive oxprintf::firmware IMPORTED_LOCATION)
message("${archive}")
