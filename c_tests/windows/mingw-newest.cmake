# The same compiler, with the headers and libraries of Debian unstable's mingw-w64, which
# `make test-windows` fetches.
include(${CMAKE_CURRENT_LIST_DIR}/mingw.cmake)
set(root ${CMAKE_CURRENT_LIST_DIR}/../../target/mingw/sid/usr/x86_64-w64-mingw32ucrt)
string(APPEND CMAKE_C_FLAGS_INIT " -isystem ${root}/include -B${root}/lib")
set(CMAKE_CXX_FLAGS_INIT ${CMAKE_C_FLAGS_INIT})
string(APPEND CMAKE_EXE_LINKER_FLAGS_INIT " -L${root}/lib")
