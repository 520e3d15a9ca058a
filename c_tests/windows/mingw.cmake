# MinGW on Linux. Debian's uses msvcrt.dll by default, and these flags move it to the UCRT.
include(${CMAKE_CURRENT_LIST_DIR}/processor.cmake)
set(CMAKE_C_COMPILER ${CMAKE_SYSTEM_PROCESSOR}-w64-mingw32-gcc)
set(CMAKE_CXX_COMPILER ${CMAKE_SYSTEM_PROCESSOR}-w64-mingw32-g++)
set(CMAKE_C_FLAGS_INIT "-D_UCRT -D__MSVCRT_VERSION__=0xE00 -D__USE_MINGW_ANSI_STDIO=0")
set(CMAKE_CXX_FLAGS_INIT ${CMAKE_C_FLAGS_INIT})
# CMake would link its probes without the libraries below.
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(CMAKE_EXE_LINKER_FLAGS_INIT -nodefaultlibs)
set(CMAKE_C_STANDARD_LIBRARIES "-lmingw32 -lgcc -lgcc_eh -lmingwex -lucrt -lkernel32 -lntdll" CACHE STRING "")
set(CMAKE_CXX_STANDARD_LIBRARIES ${CMAKE_C_STANDARD_LIBRARIES} CACHE STRING "")
