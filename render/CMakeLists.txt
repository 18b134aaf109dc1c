canopy_library(canopy_render . canopy_io canopy_removal Qt6::Svg)
