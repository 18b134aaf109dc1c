canopy_library(canopy_job . canopy_render canopy_solve)
# It only translates, so optimising it harder would only slow the build.
target_compile_options(canopy_job PRIVATE $<$<CONFIG:Release>:-O1>)
