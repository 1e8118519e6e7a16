file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER sources EXCLUDE REGEX "/src/api/[^/]*$")

# Everything, with its internal headers: for the program and the tests. Not installed.
add_library(seqrake_core STATIC ${sources})
seqrake_unity_by_folder(seqrake_core ALONE kernels.cpp letter_tables.cpp)
target_include_directories(seqrake_core PUBLIC include src)
target_link_libraries(seqrake_core PUBLIC seqrake_dependencies)
target_compile_definitions(seqrake_core PUBLIC SEQRAKE_VERSION="${PROJECT_VERSION}")

# The public API. Shared, with the core linked in, so that its users need none of our dependencies' headers.
add_library(seqrake SHARED src/api/finder.cpp)
add_library(seqrake::seqrake ALIAS seqrake)
target_include_directories(seqrake PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(seqrake PUBLIC cxx_std_20)
target_link_libraries(seqrake PRIVATE seqrake_core)
set_target_properties(seqrake PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
