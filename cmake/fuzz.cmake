# libFuzzer needs clang, and SeqAn3 3.2 does not parse under clang, so GCC compiles the one file that uses it.
set(tables ${PROJECT_SOURCE_DIR}/lib/src/alphabet/letter_tables.cpp)
set_source_files_properties(${tables} TARGET_DIRECTORY seqrake_core PROPERTIES HEADER_FILE_ONLY ON)
add_custom_command(OUTPUT letter_tables.o DEPENDS ${tables}
  COMMAND g++ -std=c++20 -fPIC -c ${tables} -o letter_tables.o -I${PROJECT_SOURCE_DIR}/lib/src
          -I${SEQRAKE_SEQAN3_INCLUDE}/seqan3/submodules/sdsl-lite/include)

# With every instrument on, clang takes many minutes over the unrolled kernels.
set_source_files_properties(${PROJECT_SOURCE_DIR}/lib/src/simd/kernels.cpp TARGET_DIRECTORY seqrake_core
  PROPERTIES COMPILE_OPTIONS "-O0;-fno-sanitize=undefined,fuzzer-no-link")
target_compile_options(seqrake_core PUBLIC -fsanitize=fuzzer-no-link)
add_executable(seqrake_fuzz tests/fuzz/entry.cpp tests/fuzz/indexed_fasta.cpp tests/fuzz/targets.cpp tests/support/reading.cpp letter_tables.o)
target_include_directories(seqrake_fuzz PRIVATE tests)
target_link_libraries(seqrake_fuzz PRIVATE seqrake_core -fsanitize=fuzzer)
