#pragma once

#include "planner/io/geo/geo_raster.h"

namespace canopy {

/// A table of weights, as spreadsheets save it. Empty fields, "NA", "nan", "#" and the no-data value are
/// blocked.
Imported parseCsvGrid(std::string_view text, const ImportOptions& options);
Imported readCsvGrid(const QString& path, const ImportOptions& options);

/// An ESRI ASCII grid of weights, which keeps its place and scale. A `.prj` beside it gives its coordinate
/// system. No-data is blocked.
Imported parseEsriGrid(std::string_view text, const ImportOptions& options);
Imported readEsriGrid(const QString& path, const ImportOptions& options);
RasterFile readEsriRaster(const QString& path, const ImportOptions& options);

} // namespace canopy
