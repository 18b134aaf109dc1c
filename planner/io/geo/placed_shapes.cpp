#include "planner/io/geo/placed_shapes.h"

#include "planner/base/errors.h"
#include "planner/io/text/text.h"
#include "planner/model/limits.h"

#include <fmt/format.h>

namespace canopy {
namespace {

/// A file can hold thousands of polygons. Only so many that were mended are named.
constexpr int kMostMendsNamed = 5;

/// Calls `visit(shape)` for the polygons, the lines and the points.
void forEachBoundary(auto& boundaries, const auto& visit)
{
    for (auto* list : {&boundaries.polygons, &boundaries.lines, &boundaries.points})
        std::ranges::for_each(*list, visit);
}

bool couldBeDegrees(const Box& box)
{
    return LatLon{box.low.y, box.low.x}.isOnEarth() && LatLon{box.high.y, box.high.x}.isOnEarth();
}

/// Without repeated corners, and without a last one that repeats the first.
Ring tidied(Ring ring)
{
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    if (ring.size() > 1 && ring.front() == ring.back())
        ring.pop_back();
    return ring;
}

/// A receiver that stands still logs a knot of fixes. Each such knot becomes one corner, at its middle.
Ring withoutStandingStill(const Ring& ring)
{
    constexpr double kWidestKnot = 0.3; // In metres.
    constexpr int kFewestFixes = 30;
    Ring corners;
    for (auto first = ring.begin(); first != ring.end();) {
        const auto end = std::find_if(first, ring.end(),
                                      [&](Position fix) { return distance(*first, fix) > kWidestKnot; });
        const Polyline fixes(first, end);
        const bool isKnot = sizeOf(fixes) >= kFewestFixes && quarterTurnsOf(fixes) > sizeOf(fixes) / 2.0;
        const Box box = boxRound(fixes);
        corners.push_back(isKnot ? between(box.low, box.high, 0.5) : *first);
        first = isKnot ? end : first + 1;
    }
    return corners.size() >= 3 ? corners : ring;
}

} // namespace

Box boxRound(const Boundaries& boundaries)
{
    Box box;
    forEachBoundary(boundaries, [&](const Boundary& shape) {
        for (const Ring& ring : shape.rings) {
            for (const Position corner : ring) {
                if (!(std::abs(corner.x) <= limits::kLongestLength &&
                      std::abs(corner.y) <= limits::kLongestLength))
                    throw InputError(fmt::format("{} has a corner that is not two finite numbers up to {:g}",
                                                 shape.label, limits::kLongestLength));
                box.include(corner);
            }
        }
    });
    if (box.low.x > box.high.x)
        throw InputError("the file holds no corner");
    return box;
}

const Boundary& firstShapeOf(const Boundaries& boundaries)
{
    const Boundary* first = nullptr;
    forEachBoundary(boundaries, [&](const Boundary& shape) {
        first = first == nullptr && !shape.rings.empty() && !shape.rings.front().empty() ? &shape : first;
    });
    if (first == nullptr)
        throw InputError("no polygon of the file has an outline");
    return *first;
}

void setSystem(Boundaries& boundaries, const std::string& system)
{
    forEachBoundary(boundaries, [&](Boundary& shape) { shape.system = system; });
}

void settleSystem(Boundaries& boundaries)
{
    const Box box = boxRound(boundaries);
    if (boundaries.job.isInPlainMetres)
        return;
    const std::string stated = firstShapeOf(boundaries).system;
    if (stated.empty() && looksLikeDegrees(box)) {
        setSystem(boundaries, CoordinateSystem::kWgs84);
        boundaries.notes.push_back(Message::note(
            "unknown-coordinates",
            "the coordinate system is unknown; the numbers look like degrees, and were taken as WGS84"));
        return;
    }
    bool oneSystem = true;
    forEachBoundary(boundaries,
                    [&](const Boundary& shape) { oneSystem = oneSystem && shape.system == stated; });
    if (!stated.empty() && (!oneSystem || couldBeDegrees(box) || !CoordinateSystem(stated).isGeographic()))
        return;
    if (looksLikeDegrees({{box.low.y, box.low.x}, {box.high.y, box.high.x}}))
        throw InputError(
            fmt::format("{:g} is no latitude; this format gives the longitude first", box.low.y));
    setSystem(boundaries, "");
    boundaries.notes.push_back(unknownSystemNote(box).value_or(Message::note(
        "unknown-coordinates", "the coordinate system is unknown, and the numbers were taken as metres")));
}

const Projection& ShapePlacer::projectionOf(const Boundary& shape)
{
    const auto [entry, isNew] = m_projections.try_emplace(shape.system, shape.system, m_frameSystem);
    if (isNew && !shape.rings.empty() && !shape.rings.front().empty())
        if (const auto note = entry->second.ballparkNote(entry->second.toFrame(shape.rings.front().front())))
            m_notes.push_back(*note);
    return entry->second;
}

Shapes ShapePlacer::areasOf(const Boundary& shape)
{
    const Projection& projection = projectionOf(shape);
    const auto note = [&](const std::string& text) {
        if (++m_mended <= kMostMendsNamed)
            m_notes.push_back(Message{"polygon-repaired", text});
    };
    Shape rings;
    for (const Ring& given : shape.rings) {
        Ring ring = tidied(given);
        for (Position& corner : ring)
            corner = projection.toFrame(corner);
        if (ring.size() >= 3)
            rings.push_back(std::move(ring));
        else if (rings.empty())
            break;
    }
    const auto fault = rings.empty() ? std::nullopt : findShapeFault(rings);
    if (fault)
        std::ranges::transform(rings, rings.begin(), withoutStandingStill);
    Shapes parts = rings.empty() ? Shapes() : repairShape(rings);
    if (parts.empty()) {
        note(shape.label + " has no area");
    } else if (fault) {
        const Position at = projection.toFile(fault->at);
        note(fmt::format("{} was repaired: {} at x {:.9g}, y {:.9g}", shape.label, lowered(fault->reason),
                         at.x, at.y));
    }
    return parts;
}

Polyline ShapePlacer::lineOf(const Boundary& shape)
{
    const Projection& projection = projectionOf(shape);
    Polyline line = shape.rings.empty() ? Polyline() : shape.rings.front();
    line.erase(std::unique(line.begin(), line.end()), line.end());
    for (Position& corner : line)
        corner = projection.toFrame(corner);
    return line;
}

void ShapePlacer::finish()
{
    if (m_mended > kMostMendsNamed)
        m_notes.push_back(Message::note("polygon-repaired", "{} more polygons were repaired, or have no area",
                                        m_mended - kMostMendsNamed));
}

} // namespace canopy
