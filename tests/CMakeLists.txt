find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS cli/*.cpp support/*.cpp unit/*.cpp)
add_executable(seqrake_tests ${sources} fuzz/indexed_fasta.cpp fuzz/targets.cpp fuzz/replay_test.cpp)
seqrake_unity_by_folder(seqrake_tests ALONE seqan3_reader.cpp)
target_include_directories(seqrake_tests PRIVATE .)
target_link_libraries(seqrake_tests PRIVATE seqrake_core seqrake::seqrake GTest::gtest_main)
target_compile_definitions(seqrake_tests PRIVATE
  SEQRAKE_PROGRAM="$<TARGET_FILE:seqrake_program>" SEQRAKE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# Tests are slow to optimise, and their own speed hardly matters.
target_compile_options(seqrake_tests PRIVATE $<$<CONFIG:Release>:-O1>)
add_dependencies(seqrake_tests seqrake_program)
gtest_discover_tests(seqrake_tests DISCOVERY_TIMEOUT 60)
