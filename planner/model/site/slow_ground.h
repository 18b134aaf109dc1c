#pragma once

#include "planner/model/frame.h"
#include "planner/model/site/edge_tree.h"
#include "planner/model/site/named_shape.h"

namespace canopy {

/// A site's weights: how many times as long a robot takes while its centre is on each piece of ground. That
/// is its *slowness*. Where slow shapes overlap, the slowest counts. Immutable.
class SlowGround {
public:
    /// Part of a straight drive, with one slowness.
    struct Stretch {
        Position end;
        double slowness = 1;
    };

    SlowGround() = default;
    /// Shapes of other roles are ignored.
    SlowGround(const NamedShapes& shapes, const Frame& frame);

    bool isEmpty() const { return m_levels.empty(); }
    double greatestSlowness() const { return isEmpty() ? 1 : m_levels.front().slowness; }

    /// These take local metres.
    double slownessAt(Position point) const;
    /// At least one, in driving order. Neighbours differ in their slowness.
    std::vector<Stretch> stretchesOf(Position from, Position to) const;
    /// The length of plain ground that takes as long.
    double weightOf(Position from, Position to) const;
    double weightOf(const Polyline& line) const;

    /// For points of the frame.
    std::vector<Stretch> stretchesInFrame(Position from, Position to) const;

    /// All ground of one slowness.
    struct Level {
        double slowness;
        Shapes areas;   ///< Without what is slower still.
        EdgeTree rings; ///< With it.
    };
    /// The slowest first.
    const std::vector<Level>& levels() const { return m_levels; }

    /// In metres. A shorter stretch is taken as part of the next.
    static constexpr double kShortestStretch = 1e-5;

private:
    Frame m_frame;
    std::vector<Level> m_levels;
};

} // namespace canopy
