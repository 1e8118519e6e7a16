cmake_minimum_required(VERSION 3.25)
project(sites LANGUAGES CXX)

if(SEQRAKE_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(seqrake GIT_REPOSITORY ${SEQRAKE_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(seqrake)
else()
  find_package(seqrake 0.1 REQUIRED)
endif()

add_executable(sites sites.cpp)
target_link_libraries(sites PRIVATE seqrake::seqrake)
