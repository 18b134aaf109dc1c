#pragma once

#include "planner/model/map.h"

namespace canopy {

/// Says exactly whether a robot's body, a disc, stays on a site's ground and keeps off its obstacles and
/// keep-outs.
///
/// Like everything that works on a site's geometry, it takes local points: metres from the map's bottom left
/// corner (see `Frame::toLocal`). The map must outlive it.
class Clearance {
public:
    /// For a body that is `extra` metres larger in radius than the robot's with its vehicle's margin.
    explicit Clearance(const Map& map, double extra = 0);

    double radius() const { return m_radius; }
    bool fits(Position at) const { return isClear(at, at); }
    /// Whether it can drive straight from one point to the other.
    bool isClear(Position from, Position to) const { return isClear(from, to, m_radius); }
    /// The same for a disc of any other radius.
    bool isClear(Position from, Position to, double radius) const;
    /// The parts of a straight drive that are clear. Each ends within `finest` of what is in its way.
    std::vector<std::pair<Position, Position>> clearPartsOf(Position from, Position to, double finest) const;

private:
    bool isClearOnScan(Position from, Position to, double radius) const;

    const Terrain* m_scan;
    const ShapeLayer* m_ground; ///< In place of a scan.
    const ShapeLayer* m_keptOut;
    double m_pixelsPerMetre;
    double m_radius;
};

/// The room that a robot needs on each side before the floor there counts as coverable, and a passage as
/// open. It is just under 2.5 cm, and less for very small robots.
double sideMargin(const Map& map);

/// The nearest point within `reach` at which a robot fits with its side margin. From free floor, it does not
/// look through walls.
std::optional<Position> nearestClearPoint(const Map& map, Position from, double reach);

/// Where a robot that is put at a point of the frame starts: there if it fits, or else at the nearest clear
/// point within a couple of body widths, as for a dock against a wall. Nothing if there is none.
/// The home of a vehicle that flies is never moved.
std::optional<Position> startNear(const Map& map, Position world);

/// For a message: the place of the frame nearest to a point at which a robot fits, however far that is.
std::optional<Position> nearestClearPlace(const Map& map, Position world);

/// For messages, such as "a robot of radius 0.5 m with a margin of 0.2 m".
std::string robotText(const Map& map);

/// For a message about a point of the frame at which no robot can start: what would give it a way onto the
/// ground, if it lies beside that.
std::string adviceOnStart(const Map& map, Position world);

/// Moves each robot of a site that does not fit to `startNear` its position, and likewise its dock, and
/// returns a note for each move. Throws `InputError`, naming the nearest clear place, for a robot that has
/// none so near. A grid stays as it is.
Messages moveStartsClear(Map& whole);

} // namespace canopy
