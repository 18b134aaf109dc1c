add_executable(canopy-cli cli/command_line.cpp cli/commands.cpp cli/console.cpp cli/idle_options.cpp cli/main.cpp
               cli/option_values.cpp)
set_source_files_properties(cli/command_line.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O1)
target_link_libraries(canopy-cli PRIVATE canopy_render canopy_solve CLI11::CLI11)

add_executable(canopy window/main.cpp)
target_link_libraries(canopy PRIVATE canopy_ui)
