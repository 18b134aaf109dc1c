file(GLOB cli_sources CONFIGURE_DEPENDS cli/*)
add_executable(canopy-cli ${cli_sources})
# CLI11 is slow to compile, and nothing here is slow to run.
target_compile_options(canopy-cli PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(canopy-cli PRIVATE canopy_job CLI11::CLI11)

add_executable(canopy window/main.cpp)
target_link_libraries(canopy PRIVATE canopy_ui)
