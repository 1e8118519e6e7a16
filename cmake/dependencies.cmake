# Gathers the third-party libraries into one interface target, seqrake_dependencies.
find_package(PkgConfig REQUIRED)
find_package(BZip2 REQUIRED)
find_package(fmt REQUIRED)
find_package(TBB REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(SEQRAKE_CODECS REQUIRED IMPORTED_TARGET libdeflate liblzma libzstd)
pkg_check_modules(SEQRAKE_ISAL IMPORTED_TARGET libisal)

find_path(SEQRAKE_HIGHWAY_INCLUDE hwy/highway.h REQUIRED)
find_library(SEQRAKE_HIGHWAY hwy REQUIRED)
find_path(SEQRAKE_SEQAN3_INCLUDE seqan3/version.hpp REQUIRED)
find_path(SEQRAKE_HTSLIB_INCLUDE htslib/bgzf.h REQUIRED)
find_library(SEQRAKE_HTSLIB hts REQUIRED)

add_library(seqrake_dependencies INTERFACE)
target_include_directories(seqrake_dependencies SYSTEM INTERFACE
  ${SEQRAKE_HIGHWAY_INCLUDE} ${SEQRAKE_HTSLIB_INCLUDE} ${SEQRAKE_SEQAN3_INCLUDE}
  ${SEQRAKE_SEQAN3_INCLUDE}/seqan3/submodules/sdsl-lite/include)
target_link_libraries(seqrake_dependencies INTERFACE
  BZip2::BZip2 fmt::fmt TBB::tbb Threads::Threads ZLIB::ZLIB PkgConfig::SEQRAKE_CODECS ${SEQRAKE_HTSLIB})
# Only Highway's assertions need its library, and loading it is slow: see lib/src/simd/kernels.cpp.
target_link_libraries(seqrake_dependencies INTERFACE -Wl,--as-needed ${SEQRAKE_HIGHWAY})
if(SEQRAKE_ISAL_FOUND AND SEQRAKE_USE_ISAL)
  target_link_libraries(seqrake_dependencies INTERFACE PkgConfig::SEQRAKE_ISAL)
  target_compile_definitions(seqrake_dependencies INTERFACE SEQRAKE_HAVE_ISAL)
endif()
