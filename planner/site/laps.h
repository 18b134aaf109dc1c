#pragma once

#include "planner/model/site/floor.h"
#include "planner/site/mitred_corners.h"

namespace canopy {

/// Turns the outlines of some shapes of the centre space into lines that a robot would drive.
///
/// An outline follows every pixel of the walls. Its corners are dropped one at a time, the least useful
/// first, as long as the robot stays clear and the turns saved are worth more than the floor that is lost.
/// If `mayAlsoDrive` is given, each side must pass that too.
std::vector<Ring> smoothedOutlines(const Map& map, const Shapes& shapes, double worth,
                                   const Deadline& deadline, const MayDrive& mayAlsoDrive = {});

/// Where a tool is much wider than its robot, laps need not go as close to the walls as the robot can. These
/// are the shapes whose outlines they should follow instead. Nothing if the centre space itself will do.
std::optional<Shapes> shapesForWideTool(const Map& map, const Floor& floor, const Deadline& deadline);

/// Whole laps, as many as are asked for or as fit, by their depth from the edge. The first follow the
/// outlines of `space`, or a field's own edge where a robot could go beyond that.
std::vector<std::vector<Ring>> countedLaps(const Map& map, Shapes space, int count, double worth,
                                           const Deadline& deadline);

/// The same for a vehicle that steers, before they are rounded. They lie a whole tool's width apart, and the
/// first keeps the tool within the edge.
std::vector<std::vector<Ring>> headlandOutlines(const Map& map, const Floor& floor, int count, double worth,
                                                const Deadline& deadline);

} // namespace canopy
