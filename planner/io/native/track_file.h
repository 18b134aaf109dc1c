#pragma once

#include "planner/model/cost_model.h"
#include "planner/model/plan.h"

namespace canopy {

class JsonValue;

/// An entry of a site plan's "robots". Throws `InputError`, naming the place, if it has the wrong shape.
/// Where it does not say when the tool is off, that follows from the ground.
SiteRoute readSiteRoute(const JsonValue& object, const Map& map, int robot, double turnTime);

/// Appends that entry, with its closing brace `depth` steps in.
/// Gives a route from `readSiteRoute` the heights that its entry states.
void readHeights(const JsonValue& object, const Map& map, int robot, SiteRoute& route);
void appendSiteRoute(std::string& text, const Plan& plan, int robot, int depth);

} // namespace canopy
