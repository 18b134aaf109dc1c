canopy_library(canopy_job . canopy_render canopy_solve)
