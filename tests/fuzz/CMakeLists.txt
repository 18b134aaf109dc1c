add_executable(canopy-fuzz fuzz_readers.cpp)
target_link_libraries(canopy-fuzz PRIVATE canopy_io PkgConfig::Gdal)
target_compile_definitions(canopy-fuzz PRIVATE CANOPY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_options(canopy-fuzz PRIVATE -fsanitize=fuzzer)
