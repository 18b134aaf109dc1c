#pragma once

#include "planner/model/site/clearance.h"
#include "planner/model/site/tool_shape.h"

namespace canopy {

/// Keeps the rigid implement of a vehicle that steers off obstacles and within the ground, lowered or raised.
/// Any other tool is always clear, since it may overhang or lies within the body. The map must outlive it.
class ImplementClearance {
public:
    explicit ImplementClearance(const Map& site);

    /// For planning: whether it keeps its room along some poses, whichever way they are driven.
    bool allows(std::span<const Pose> poses) const;
    /// For checking a route, whose headings are known less exactly: the first move that comes too close.
    std::optional<ToolMove> firstStrike(const Trajectory& trajectory) const;

private:
    bool isClear(const ToolMove& move, double room, double tolerance) const;

    const Map& m_site;
    bool m_applies;
    Clearance m_ground;
    ToolShape m_tool;
    double m_doubt; ///< How far a route's straight drives may misplace it.
    double m_room;
};

/// How much room an implement needs beyond the margin, since its place is worked out only so exactly.
double implementSlack(const Map& site);
/// With that, how much further out an implement swings than it reaches on a straight line, when its vehicle
/// steers away from an edge. It is 0 for one that does not steer.
double tailSwing(const Map& site);

/// A start with a heading in degrees, in the frame, moved ahead until the implement behind it is clear too.
/// It stays where it is if that takes more than a few lengths.
Position withImplementClear(const Map& site, Position start, double degrees);

} // namespace canopy
