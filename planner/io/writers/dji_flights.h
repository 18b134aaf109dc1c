#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

/// A waypoint as DJI's aircraft take it. All but the place and the altitude are for the leg that leaves it.
struct DjiWaypoint {
    LatLon place;
    double altitude; ///< Above the take-off point.
    double speed;
    double bearing;
    double hold;
    double photoDistance; ///< 0 if the camera is off.
};
using DjiFlight = std::vector<DjiWaypoint>;

/// DJI's waypoint mission language, as a `.kmz` for DJI Pilot 2.
std::string wpmlArchive(const DjiFlight& flight);
/// For Litchi's Mission Hub.
std::string litchiText(const DjiFlight& flight);

Export wpmlExport(const Plan& plan, const ExportOptions& options);
Export litchiExport(const Plan& plan, const ExportOptions& options);

} // namespace canopy
