#include "planner/model/site/floor.h"

#include "planner/base/errors.h"
#include "planner/model/limits.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/lattice.h"
#include "planner/model/site/outline.h"

#include <fmt/core.h>

namespace canopy {
namespace {

/// Whether a robot stands in a shape of the centre space, or so close that it can drive straight there.
bool isEnteredFrom(const Shape& shape, Position start, const Map& map)
{
    constexpr double kReachInRadii = 4;
    const double reach = kReachInRadii * map.bodyRadius();
    if (!boxRound(shape.front()).grown(reach).overlaps({start, start}))
        return false;
    if (contains(shape, start))
        return true;
    const Position entry = nearestOnBoundary(shape, start);
    return distance(start, entry) <= reach && Clearance(map).isClear(start, entry);
}

} // namespace

Floor::Floor(const Map& map, int threads, const Deadline& deadline) : m_toolWidth(map.toolWidth())
{
    laySamples(map);
    const double margin = sideMargin(map);
    Shapes shapes =
        spaceWithRoom(map, map.bodyRadius() + margin, kArcToleranceShare * margin, threads, deadline);
    const auto largest = std::max_element(shapes.begin(), shapes.end(), [](const Shape& a, const Shape& b) {
        return signedArea(a.front()) < signedArea(b.front());
    });
    for (Shape& shape : shapes) {
        deadline.check();
        const bool reachable =
            map.robots.empty() ? &shape == &*largest
                               : std::any_of(map.robots.begin(), map.robots.end(), [&](const Robot& robot) {
                                     return isEnteredFrom(shape, map.frame->toLocal(map.startOf(robot)), map);
                                 });
        markWithinReach(shape, reachable ? FloorKind::Coverable : FloorKind::CutOff);
        if (reachable)
            m_centreSpace.push_back(std::move(shape));
    }
    for (int kind = 0; kind < kFloorKinds; ++kind)
        m_areas[kind] = sampleArea() * static_cast<double>(std::count(m_kinds.begin(), m_kinds.end(),
                                                                      static_cast<FloorKind>(kind)));
}

void Floor::laySamples(const Map& map)
{
    const Terrain& terrain = map.terrain();
    const double pixel = map.frame->subcellSize;
    Box used; // In pixels from the bottom left.
    for (int y = 0; y < terrain.subcellHeight(); ++y)
        for (int x = 0; x < terrain.subcellWidth(); ++x)
            if (terrain.isFree({x, y}) || terrain.ground({x, y}) == Ground::KeptOut)
                used.include({static_cast<double>(x), terrain.subcellHeight() - 1.0 - y});
    if (used.low.x > used.high.x)
        used.include({});

    // A whole number of samples to a pixel, or of pixels to a sample, so that every pixel counts alike.
    const double widest = m_toolWidth / kFewestSamplesPerToolWidth;
    m_spacing = pixel > widest ? pixel / std::ceil(pixel / widest)
                               : pixel * std::max(1.0, std::floor(widest / 2 / pixel));
    m_corner = pixel * used.low;
    const Position size = pixel / m_spacing * (used.high - used.low + Position{1, 1});
    if (size.x * size.y > limits::kFloorSamples)
        throw InputError(fmt::format("the site is too large for a tool of {:g} m: its floor needs {:.0f} "
                                     "samples, where the limit is {}",
                                     m_toolWidth, size.x * size.y, limits::kFloorSamples));
    m_columns = std::max(1, static_cast<int>(std::lround(size.x)));
    m_rows = std::max(1, static_cast<int>(std::lround(size.y)));
    m_kinds.resize(static_cast<std::size_t>(m_columns) * m_rows);
    for (int sample = 0; sample < sampleCount(); ++sample) {
        const Position at = 1 / pixel * positionOf(sample);
        const Subcell under{static_cast<int>(at.x), terrain.subcellHeight() - 1 - static_cast<int>(at.y)};
        m_kinds[sample] = terrain.isRequired(under)                  ? FloorKind::Tight
                          : terrain.isFree(under)                    ? FloorKind::Passable
                          : terrain.ground(under) == Ground::KeptOut ? FloorKind::KeptOut
                                                                     : FloorKind::None;
    }
}

void Floor::markWithinReach(const Shape& shape, FloorKind kind)
{
    const auto mark = [&](int sample) {
        if (m_kinds[sample] >= FloorKind::Tight)
            m_kinds[sample] = std::max(m_kinds[sample], kind);
    };
    forEachEdge(shape, [&](Position from, Position to) { forEachSampleUnder(from, to, mark); });
    Lattice{m_corner, m_spacing, m_columns, m_rows}.forEachInside(
        shape, [&](int column, int row) { mark(row * m_columns + column); });
}

} // namespace canopy
