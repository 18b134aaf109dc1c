#pragma once

#include "planner/model/map.h"

namespace canopy {

/// The sub-cells that other robots must keep off while a robot holds one: those closer than a body's width.
///
/// A robot is always on the line between the one or two sub-cells that it holds, and two such lines on a grid
/// are closest at their ends. So robots whose holds keep out of each other's footprints never touch.
class Footprint {
public:
    explicit Footprint(const Map& map)
        : m_terrain(map.terrain()), m_width(map.bodyWidthInSubcells() * (1 - kRelativeTolerance))
    {
    }

    /// Whether it is the one sub-cell alone.
    bool isNarrow() const { return m_width <= 1; }
    /// How many sub-cells it extends along a row.
    int reach() const
    {
        return static_cast<int>(
            std::min<double>(m_width, m_terrain.subcellWidth() + m_terrain.subcellHeight()));
    }
    bool covers(Subcell centre, Subcell at) const
    {
        return std::hypot(at.x - centre.x, at.y - centre.y) < m_width;
    }

    /// Calls `visit(index)` for each free sub-cell of the footprint round a centre.
    template <typename Visit>
    void forEachSubcell(Subcell centre, const Visit& visit) const
    {
        for (int y = std::max(0, centre.y - reach());
             y <= std::min(m_terrain.subcellHeight() - 1, centre.y + reach()); ++y)
            for (int x = std::max(0, centre.x - reach());
                 x <= std::min(m_terrain.subcellWidth() - 1, centre.x + reach()); ++x)
                if (const Subcell at{x, y}; at == centre || (covers(centre, at) && m_terrain.isFree(at)))
                    visit(m_terrain.indexOf(at));
    }

private:
    const Terrain& m_terrain;
    double m_width;
};

} // namespace canopy
