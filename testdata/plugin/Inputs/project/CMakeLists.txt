# cmake -DCMAKE_C_COMPILER=clang-22 -DCMAKE_BUILD_TYPE=Release -DPLUGIN=/path/to/libherbrand_gvn.so
cmake_minimum_required(VERSION 3.13)
project(program C)

add_executable(program main.c left.c right.c)
target_compile_options(program PRIVATE
  "-fpass-plugin=${PLUGIN}" "-fplugin=${PLUGIN}" "SHELL:-mllvm -gvn-herbrand-model=full")

if(CMAKE_INTERPROCEDURAL_OPTIMIZATION)
  target_link_options(program PRIVATE -fuse-ld=lld "LINKER:--load-pass-plugin=${PLUGIN}")
endif()
