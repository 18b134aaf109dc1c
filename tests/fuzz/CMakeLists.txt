add_executable(canopy-fuzz fuzz_readers.cpp)
target_link_libraries(canopy-fuzz PRIVATE canopy_io)
target_link_options(canopy-fuzz PRIVATE -fsanitize=fuzzer)
