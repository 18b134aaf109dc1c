#pragma once

#include "planner/model/site/overflight.h"
#include "planner/model/site/slow_ground.h"

#include <memory>

namespace canopy {

/// Polygons that do not overlap, and lines, in local metres, ready for many questions.
class ShapeLayer {
public:
    explicit ShapeLayer(Shapes areas = {}, std::vector<Polyline> lines = {});

    const Shapes& areas() const { return m_areas; }
    const std::vector<Polyline>& lines() const { return m_lines; }
    bool isEmpty() const { return m_areas.empty() && m_lines.empty(); }

    bool contains(Position point) const { return m_rings.encloses(point); }
    /// Whether a disc that moves in a straight line stays wholly inside the areas.
    bool holds(Position from, Position to, double radius) const
    {
        return !m_rings.isNear(from, to, radius) && contains(from);
    }
    /// Whether it ever overlaps an area or a line.
    bool touches(Position from, Position to, double radius) const
    {
        return m_rings.isNear(from, to, radius) || m_fences.isNear(from, to, radius) || contains(from);
    }

    /// The points within a distance of it, with arcs that are at most `tolerance` off.
    Shapes grown(double distance, double tolerance) const;

private:
    Shapes m_areas;
    std::vector<Polyline> m_lines;
    EdgeTree m_rings;
    EdgeTree m_fences;
};

/// A map's named shapes, and what they make together. Each layer is worked out when it is first asked for, on
/// any thread. It is immutable, and copies are cheap.
class ShapeLayers {
public:
    /// In metres. Neighbouring fields that were drawn with a narrower slit between them are joined.
    static constexpr double kWidestSlit = 0.02;

    /// Layers that `earlier` has worked out for the same shapes in the same frame are taken over.
    ShapeLayers(NamedShapes shapes, const Frame& frame, const ShapeLayers* earlier = nullptr,
                const std::optional<Box>& airspace = {}, const Overflight& overflight = {});
    ShapeLayers() : ShapeLayers({}, {}) {}

    const NamedShapes& all() const;
    bool has(Role role) const;

    /// All shapes of one role.
    const ShapeLayer& layer(Role role) const;
    /// The fields and the ways together: the ground of a site that has no scan, keep-outs included.
    /// With an airspace and no ways it is all of that box. In the air, the holes of fields are closed even
    /// where a way crosses them.
    const ShapeLayer& ground() const;
    /// The part of the fields that is in a zone, if there are zones, and is not skipped, spared or kept out.
    const ShapeLayer& toCover() const;
    const SlowGround& slowGround() const;

    bool operator==(const ShapeLayers& other) const { return all() == other.all(); }

private:
    struct Content;
    std::shared_ptr<const Content> m_content;
};

} // namespace canopy
