#include "planner/model/site/shapes.h"

#include <geos_c.h>

#include <memory>
#include <span>
#include <stdexcept>

namespace canopy {
namespace {

/// The one place that calls GEOS. An instance serves one thread.
class Geos {
public:
    struct Deleter {
        GEOSContextHandle_t context;
        void operator()(GEOSGeometry* geometry) const { GEOSGeom_destroy_r(context, geometry); }
    };
    using Geometry = std::unique_ptr<GEOSGeometry, Deleter>;

    Geos() : m_context(GEOS_init_r())
    {
        GEOSContext_setErrorMessageHandler_r(
            m_context, [](const char* message, void* error) { *static_cast<std::string*>(error) = message; },
            &m_error);
    }
    Geos(const Geos&) = delete;
    Geos& operator=(const Geos&) = delete;
    ~Geos() { GEOS_finish_r(m_context); }

    Geometry geometryOf(std::span<const Shape> shapes) const
    {
        std::vector<GEOSGeometry*> polygons;
        for (const Shape& shape : shapes) {
            std::vector<GEOSGeometry*> rings;
            for (const Ring& ring : shape)
                rings.push_back(linearRingOf(ring).release());
            polygons.push_back(
                GEOSGeom_createPolygon_r(m_context, rings[0], rings.data() + 1, rings.size() - 1));
        }
        return owned(
            GEOSGeom_createCollection_r(m_context, GEOS_MULTIPOLYGON, polygons.data(), polygons.size()));
    }

    Shapes shapesOf(const Geometry& geometry) const
    {
        Shapes shapes;
        for (int part = 0; part < GEOSGetNumGeometries_r(m_context, geometry.get()); ++part) {
            const GEOSGeometry* polygon = GEOSGetGeometryN_r(m_context, geometry.get(), part);
            if (GEOSGeomTypeId_r(m_context, polygon) != GEOS_POLYGON ||
                GEOSisEmpty_r(m_context, polygon) != 0)
                continue;
            Shape& shape = shapes.emplace_back(1, ringOf(GEOSGetExteriorRing_r(m_context, polygon), true));
            for (int hole = 0; hole < GEOSGetNumInteriorRings_r(m_context, polygon); ++hole)
                shape.push_back(ringOf(GEOSGetInteriorRingN_r(m_context, polygon, hole), false));
        }
        return shapes;
    }

    Geometry buffer(const Geometry& geometry, double distance, int segmentsPerQuarter) const
    {
        return owned(GEOSBuffer_r(m_context, geometry.get(), distance, segmentsPerQuarter));
    }
    Geometry unite(const Geometry& a, const Geometry& b) const
    {
        return owned(GEOSUnion_r(m_context, a.get(), b.get()));
    }
    Geometry difference(const Geometry& a, const Geometry& b) const
    {
        return owned(GEOSDifference_r(m_context, a.get(), b.get()));
    }

    Geometry uniteParts(const Geometry& geometry) const
    {
        return owned(GEOSUnaryUnion_r(m_context, geometry.get()));
    }

    std::optional<ShapeFault> faultOf(const Geometry& geometry) const
    {
        char* reason = nullptr;
        GEOSGeometry* place = nullptr;
        if (GEOSisValidDetail_r(m_context, geometry.get(), 0, &reason, &place) == 1)
            return std::nullopt;
        const Geometry point = owned(place);
        ShapeFault fault{reason, {}};
        GEOSFree_r(m_context, reason);
        GEOSGeomGetX_r(m_context, point.get(), &fault.at.x);
        GEOSGeomGetY_r(m_context, point.get(), &fault.at.y);
        return fault;
    }

    Geometry repaired(const Geometry& geometry) const
    {
        GEOSMakeValidParams* rules = GEOSMakeValidParams_create_r(m_context);
        GEOSMakeValidParams_setMethod_r(m_context, rules, GEOS_MAKE_VALID_STRUCTURE);
        GEOSMakeValidParams_setKeepCollapsed_r(m_context, rules, 0);
        GEOSGeometry* result = GEOSMakeValidWithParams_r(m_context, geometry.get(), rules);
        GEOSMakeValidParams_destroy_r(m_context, rules);
        return owned(result);
    }

private:
    Geometry owned(GEOSGeometry* geometry) const
    {
        if (geometry == nullptr)
            throw std::runtime_error("GEOS failed on the site's outline: " + m_error);
        return {geometry, Deleter{m_context}};
    }

    Geometry linearRingOf(const Ring& ring) const
    {
        GEOSCoordSequence* points = GEOSCoordSeq_create_r(m_context, ring.size() + 1, 2);
        for (int i = 0; i <= sizeOf(ring); ++i)
            GEOSCoordSeq_setXY_r(m_context, points, i, ring[i % ring.size()].x, ring[i % ring.size()].y);
        return owned(GEOSGeom_createLinearRing_r(m_context, points));
    }

    Ring ringOf(const GEOSGeometry* linearRing, bool outer) const
    {
        const GEOSCoordSequence* points = GEOSGeom_getCoordSeq_r(m_context, linearRing);
        unsigned count = 0;
        GEOSCoordSeq_getSize_r(m_context, points, &count);
        Ring ring(count - 1);
        for (int i = 0; i < sizeOf(ring); ++i)
            GEOSCoordSeq_getXY_r(m_context, points, i, &ring[i].x, &ring[i].y);
        if ((signedArea(ring) > 0) != outer)
            std::reverse(ring.begin(), ring.end());
        return ring;
    }

    GEOSContextHandle_t m_context;
    std::string m_error;
};

} // namespace

Shapes offsetShapes(const Shapes& shapes, double distance, double tolerance, const Deadline& deadline)
{
    constexpr int kMostSegmentsPerQuarter = 256;
    const double anglePerSegment = 2 * std::acos(std::max(0.0, 1 - tolerance / std::abs(distance)));
    const auto segments = static_cast<int>(
        std::clamp<double>(std::ceil(std::numbers::pi / 2 / anglePerSegment), 2, kMostSegmentsPerQuarter));
    const Geos geos;
    if (distance > 0)
        return geos.shapesOf(geos.buffer(geos.geometryOf(shapes), distance, segments));
    // Shrinking never merges shapes, so each is done by itself.
    Shapes shrunk;
    for (const Shape& shape : shapes) {
        deadline.check();
        if (signedArea(shape.front()) < std::numbers::pi * distance * distance)
            continue;
        for (Shape& part : geos.shapesOf(geos.buffer(geos.geometryOf({&shape, 1}), distance, segments)))
            shrunk.push_back(std::move(part));
    }
    return shrunk;
}

Shapes uniteShapes(const Shapes& some, const Shapes& others)
{
    if (some.empty() || others.empty())
        return some.empty() ? others : some;
    const Geos geos;
    return geos.shapesOf(geos.unite(geos.geometryOf(some), geos.geometryOf(others)));
}

Shapes uniteAll(const Shapes& shapes)
{
    const Geos geos;
    return geos.shapesOf(geos.uniteParts(geos.geometryOf(shapes)));
}

std::optional<ShapeFault> findShapeFault(const Shape& shape)
{
    const Geos geos;
    return geos.faultOf(geos.geometryOf({&shape, 1}));
}

Shapes repairShape(const Shape& shape)
{
    const Geos geos;
    return geos.shapesOf(geos.repaired(geos.geometryOf({&shape, 1})));
}

Shapes subtractShapes(const Shapes& shapes, const Shapes& removed)
{
    const Geos geos;
    return geos.shapesOf(geos.difference(geos.geometryOf(shapes), geos.geometryOf(removed)));
}

bool contains(const Shape& shape, Position point)
{
    bool inside = false;
    forEachEdge(shape, [&](Position a, Position b) {
        if ((a.y > point.y) != (b.y > point.y) && point.x < between(a, b, (point.y - a.y) / (b.y - a.y)).x)
            inside = !inside;
    });
    return inside;
}

Position nearestOnBoundary(const Shape& shape, Position point)
{
    Position nearest = shape.front().front();
    forEachEdge(shape, [&](Position a, Position b) {
        if (const Position on = between(a, b, nearestShare(a, b, point));
            dot(on - point, on - point) < dot(nearest - point, nearest - point))
            nearest = on;
    });
    return nearest;
}

double signedArea(const Ring& ring)
{
    double twice = 0;
    for (int i = 2; i < sizeOf(ring); ++i)
        twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
    return twice / 2;
}

Box boxRound(const Ring& ring)
{
    Box box;
    for (const Position corner : ring)
        box.include(corner);
    return box;
}

} // namespace canopy
