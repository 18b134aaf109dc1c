#pragma once

#include "planner/io/geo/geo_raster.h"

namespace canopy {

/// The part of a raster of heights that lies under a site, in the site's frame. Where the raster has no
/// value, the nearest one stands in. Adds a note where that is so at a robot's home, or if the heights had to
/// be thinned out.
Heights heightsUnder(const Map& site, const GeoRaster& raster, const Projection& projection, Messages& notes);

} // namespace canopy
