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
    Geometry sharpBuffer(const Geometry& geometry, double distance) const
    {
        constexpr double kLongestMitre = 50;
        return owned(GEOSBufferWithStyle_r(m_context, geometry.get(), distance, 1, GEOSBUF_CAP_FLAT,
                                           GEOSBUF_JOIN_MITRE, kLongestMitre));
    }

    Geometry simplified(const Geometry& geometry, double tolerance) const
    {
        return owned(GEOSTopologyPreserveSimplify_r(m_context, geometry.get(), tolerance));
    }

    Geometry geometryOfLine(const Polyline& line) const
    {
        if (line.size() == 1)
            return owned(GEOSGeom_createPointFromXY_r(m_context, line[0].x, line[0].y));
        return owned(GEOSGeom_createLineString_r(m_context, sequenceOf(line, sizeOf(line))));
    }

    double distance(const Geometry& a, const Geometry& b) const
    {
        double apart = kInfinity;
        GEOSDistance_r(m_context, a.get(), b.get(), &apart);
        return apart;
    }

    Geometry intersection(const Geometry& a, const Geometry& b) const
    {
        return owned(GEOSIntersection_r(m_context, a.get(), b.get()));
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

    /// Beyond its last point it goes on from the first.
    GEOSCoordSequence* sequenceOf(const Polyline& line, int count) const
    {
        GEOSCoordSequence* points = GEOSCoordSeq_create_r(m_context, count, 2);
        for (int i = 0; i < count; ++i)
            GEOSCoordSeq_setXY_r(m_context, points, i, line[i % line.size()].x, line[i % line.size()].y);
        return points;
    }

    Geometry linearRingOf(const Ring& ring) const
    {
        return owned(GEOSGeom_createLinearRing_r(m_context, sequenceOf(ring, sizeOf(ring) + 1)));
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

int segmentsPerQuarter(double radius, double tolerance)
{
    constexpr int kMostSegmentsPerQuarter = 256;
    const double anglePerSegment = 2 * std::acos(std::max(0.0, 1 - tolerance / radius));
    return static_cast<int>(
        std::clamp<double>(std::ceil(std::numbers::pi / 2 / anglePerSegment), 2, kMostSegmentsPerQuarter));
}

} // namespace

Shapes offsetShapes(const Shapes& shapes, double distance, double tolerance, const Deadline& deadline)
{
    const int segments = segmentsPerQuarter(std::abs(distance), tolerance);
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

Shapes shapesRound(const std::vector<Polyline>& lines, double distance, double tolerance)
{
    // GEOS takes time in the square of a line's length where it runs beside itself, so long ones are done in
    // parts.
    constexpr int kEdgesInPart = 16;
    const Geos geos;
    Shapes parts;
    for (const Polyline& line : lines) {
        for (int first = 0; first < std::max(1, sizeOf(line) - 1); first += kEdgesInPart) {
            const Polyline part(line.begin() + first,
                                line.begin() + std::min(sizeOf(line), first + kEdgesInPart + 1));
            std::ranges::move(geos.shapesOf(geos.buffer(geos.geometryOfLine(part), distance,
                                                        segmentsPerQuarter(distance, tolerance))),
                              std::back_inserter(parts));
        }
    }
    return uniteAll(parts);
}

Shapes growSharply(const Shapes& shapes, double distance)
{
    const Geos geos;
    return geos.shapesOf(geos.sharpBuffer(geos.geometryOf(shapes), distance));
}

Shapes simplifyShapes(const Shapes& shapes, double tolerance)
{
    const Geos geos;
    return geos.shapesOf(geos.repaired(geos.simplified(geos.geometryOf(shapes), tolerance)));
}

Shapes closeGaps(const Shapes& shapes, double width)
{
    const Geos geos;
    return geos.shapesOf(geos.sharpBuffer(geos.sharpBuffer(geos.geometryOf(shapes), width / 2), -width / 2));
}

double distanceBetween(const Shape& one, const Shape& other)
{
    const Geos geos;
    return geos.distance(geos.geometryOf({&one, 1}), geos.geometryOf({&other, 1}));
}

Shapes intersectShapes(const Shapes& some, const Shapes& others)
{
    const Geos geos;
    return geos.shapesOf(geos.intersection(geos.geometryOf(some), geos.geometryOf(others)));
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
    if (shapes.empty())
        return {};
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
    if (shapes.empty() || removed.empty())
        return shapes;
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

double areaOf(const Shapes& shapes)
{
    double area = 0;
    for (const Shape& shape : shapes)
        for (const Ring& ring : shape)
            area += (&ring == &shape.front() ? 1 : -1) * std::abs(signedArea(ring));
    return area;
}

Box boxRound(const Shapes& shapes)
{
    Box box;
    for (const Shape& shape : shapes)
        for (const Position corner : shape.front())
            box.include(corner);
    return box;
}

Shape shapeOf(const Box& box)
{
    return {{box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}}};
}

Box boxRound(const Ring& ring)
{
    Box box;
    for (const Position corner : ring)
        box.include(corner);
    return box;
}

} // namespace canopy
