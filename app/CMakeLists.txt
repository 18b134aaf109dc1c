# CLI11 is slow to compile, so the files that use it are one unit, which is optimised less.
add_library(canopy_options OBJECT cli/command_line.cpp cli/import_options.cpp)
target_compile_options(canopy_options PRIVATE -O1)
target_link_libraries(canopy_options PUBLIC canopy_render canopy_solve PRIVATE CLI11::CLI11)

add_executable(canopy-cli cli/commands.cpp cli/console.cpp cli/idle_options.cpp cli/main.cpp cli/option_values.cpp
               cli/zone_notes.cpp)
target_link_libraries(canopy-cli PRIVATE canopy_options)

add_executable(canopy window/main.cpp)
target_link_libraries(canopy PRIVATE canopy_ui)
