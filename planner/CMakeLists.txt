# Each folder uses only those that it links to here. base/ is headers alone.
canopy_library(canopy_model model fmt::fmt Threads::Threads)
canopy_library(canopy_generate generate canopy_model)
canopy_library(canopy_graph graph canopy_model Boost::headers)
canopy_library(canopy_coverage coverage canopy_graph)
canopy_library(canopy_scheduling scheduling canopy_coverage)
canopy_library(canopy_bounds bounds canopy_graph)
canopy_library(canopy_removal removal canopy_graph)
canopy_library(canopy_baselines baselines canopy_coverage)
canopy_library(canopy_search_common search/common canopy_model)
canopy_library(canopy_search_cells search/cells canopy_search_common canopy_coverage)
canopy_library(canopy_search_tours search/tours canopy_search_common canopy_graph)
canopy_library(canopy_mip mip canopy_graph)
canopy_library(canopy_solve solve canopy_baselines canopy_bounds canopy_mip canopy_removal canopy_scheduling
               canopy_search_cells canopy_search_tours)
canopy_library(canopy_io io canopy_model Qt6::Gui nlohmann_json::nlohmann_json)

target_link_libraries(canopy_mip PRIVATE PkgConfig::Cbc)
target_link_libraries(canopy_io PRIVATE JPEG::JPEG PkgConfig::GeographicLib PkgConfig::YamlCpp)
