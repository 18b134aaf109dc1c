canopy_library(canopy_experiment . canopy_job)
target_link_libraries(canopy_experiment PRIVATE PkgConfig::YamlCpp)
