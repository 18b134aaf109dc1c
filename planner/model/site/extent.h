#pragma once

#include "planner/model/map.h"

#include <span>

namespace canopy {

/// Lays the frame of a site without a scan round its ground, with squares that are a small part of the tool's
/// width. Planning does not use those: they are what the setting `robot` counts, and what a brush paints. It
/// does nothing to any other map. Throws `InputError` if the site has no ground, or the ground spans too far
/// for its tool. For a vehicle that flies, it also makes room for the robots' homes, and for `homes` that are
/// yet to be given robots.
void fitFrameToShapes(Map& map, std::span<const Position> homes = {});

/// Whether a map is a site that is yet to be drawn: it has no scan, no field and no way.
bool isBlankSite(const Map& map);
/// Throws `InputError` for such a site.
void requireGround(const Map& map);
/// As `fitFrameToShapes`, but a blank site gets a small frame round the origin.
void fitFrameToDrawing(Map& map);

/// For one that flies, this opens the air round the fields.
void setVehicle(Map& site, Vehicle vehicle);
/// The part of that which needs no frame: a camera sets the tool's width. Throws `InputError` if the vehicle
/// has another tool too.
void fitToolToCamera(Site& site);

} // namespace canopy
