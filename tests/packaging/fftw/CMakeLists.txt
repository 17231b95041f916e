# A project that knows only FFTW.
cmake_minimum_required(VERSION 3.20)
project(client C)

find_package(FFTW3 3.3 CONFIG REQUIRED)
find_package(FFTW3f CONFIG REQUIRED)
add_executable(client client.c)
target_link_libraries(client PRIVATE FFTW3::fftw3_threads FFTW3::fftw3f)
