canopy_library(canopy_render . canopy_division canopy_io canopy_removal Qt6::Svg)
target_link_libraries(canopy_render PRIVATE PkgConfig::Cgif)
