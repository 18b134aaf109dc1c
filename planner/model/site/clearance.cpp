#include "planner/model/site/clearance.h"

#include "planner/base/errors.h"
#include "planner/model/site/capsule.h"

#include <fmt/core.h>

namespace canopy {
namespace {

/// A body may overlap an obstacle by this share of its radius, which is rounding.
constexpr double kGrazingShare = 1e-7;

Position nearestFreePixel(const Map& map, Position world)
{
    const auto nearest = map.terrain().nearestFree(map.subcellAt(world));
    return map.frame->toLocal(nearest ? map.centreOf(*nearest) : world);
}

} // namespace

Clearance::Clearance(const Map& map, double extra)
    : m_terrain(map.terrain()), m_pixelsPerMetre(1 / map.frame->subcellSize),
      m_radius((map.bodyRadius() + extra) * m_pixelsPerMetre * (1 - kGrazingShare))
{
}

bool Clearance::isClear(Position from, Position to) const
{
    const Capsule body(m_pixelsPerMetre * from, m_pixelsPerMetre * to, m_radius);
    const int height = m_terrain.subcellHeight();
    if (!(body.bottom() >= 0 && body.top() <= height))
        return false;
    int y = static_cast<int>(body.bottom());
    for (Capsule::Span below = body.spanAt(y); y < body.top(); ++y) {
        const Capsule::Span above = body.spanAt(y + 1);
        const Capsule::Span span = body.spanAbove(y, std::exchange(below, above), above);
        if (span.low > span.high)
            continue;
        if (!(span.low >= 0 && span.high <= m_terrain.subcellWidth()) ||
            !m_terrain.isFreeRun(height - 1 - y, static_cast<int>(span.low),
                                 static_cast<int>(std::ceil(span.high)) - 1))
            return false;
    }
    return true;
}

double sideMargin(const Map& map)
{
    constexpr double kMargin = 0.024;
    constexpr double kLargestShareOfRadius = 0.2;
    return std::min(kMargin, kLargestShareOfRadius * map.bodyRadius());
}

std::optional<Position> nearestClearPoint(const Map& map, Position from, double reach)
{
    // Circles round the point are tried from the inside out. Far out they are this share of their radius
    // apart.
    constexpr double kRelativeStep = 0.03;
    constexpr double kSightRadiusShare = 1e-3;
    const Clearance body(map, sideMargin(map));
    const Clearance sight(map, -map.bodyRadius() * (1 - kSightRadiusShare));
    const bool onFloor = sight.fits(from);
    for (double radius = 0; radius <= reach;) {
        const double step = std::max(sideMargin(map) / 2, kRelativeStep * radius);
        const int count = 4 * std::max(1, static_cast<int>(std::numbers::pi / 2 * radius / step));
        Polyline clear;
        Position sum;
        for (int i = 0; i < count; ++i) {
            if (const Position at = from + radius * unitVector(2 * std::numbers::pi * i / count);
                body.fits(at) && (!onFloor || sight.isClear(from, at))) {
                clear.push_back(at);
                sum = sum + (at - from);
            }
        }
        // The middle of the clear arc lies straight out from the wall.
        if (!clear.empty())
            return std::ranges::max(clear, {}, [&](Position at) { return dot(at - from, sum); });
        radius += step;
    }
    return std::nullopt;
}

std::optional<Position> startNear(const Map& map, Position world)
{
    constexpr double kReachInRadii = 4;
    const Position local = map.frame->toLocal(world);
    if (Clearance(map).fits(local))
        return world;
    const auto clear = nearestClearPoint(map, local, kReachInRadii * map.bodyRadius());
    return clear ? std::optional(map.frame->fromLocal(*clear)) : std::nullopt;
}

std::optional<Position> nearestClearPlace(const Map& map, Position world)
{
    const double across =
        map.frame->subcellSize * (map.terrain().subcellWidth() + map.terrain().subcellHeight());
    const auto clear = nearestClearPoint(map, nearestFreePixel(map, world), across);
    return clear ? std::optional(map.frame->fromLocal(*clear)) : std::nullopt;
}

std::vector<std::string> moveStartsClear(Map& map)
{
    std::vector<std::string> notes;
    for (int index = 0; index < sizeOf(map.robots); ++index) {
        Robot& robot = map.robots[index];
        if (robot.dock)
            robot.dock = startNear(map, map.dockOf(robot)).value_or(map.dockOf(robot));
        const Position wanted = map.startOf(robot);
        const auto start = startNear(map, wanted);
        if (!start) {
            const auto clear = nearestClearPlace(map, wanted);
            throw InputError(fmt::format(
                "the start at {:g},{:g} m is {}; {}", wanted.x, wanted.y,
                map.terrain().contains(map.subcellAt(wanted))
                    ? fmt::format("not on floor where a robot of radius {:g} m fits", map.bodyRadius())
                    : "off the map",
                clear ? fmt::format("the nearest clear place is {:.3f},{:.3f} m", clear->x, clear->y)
                      : "there is no clear place near it"));
        }
        if (*start == wanted)
            continue;
        notes.push_back(fmt::format(
            "robot {} does not fit at {:g},{:g} m, so it starts {:.2f} m away, at {:.3f},{:.3f} m", index,
            wanted.x, wanted.y, distance(wanted, *start), start->x, start->y));
        robot.start = *start;
    }
    return notes;
}

} // namespace canopy
