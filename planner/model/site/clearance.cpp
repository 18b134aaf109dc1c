#include "planner/model/site/clearance.h"

#include "planner/base/errors.h"
#include "planner/model/site/capsule.h"
#include "planner/model/site/implement_clearance.h"
#include "planner/model/site/machines.h"
#include "planner/model/site/outline.h"

#include <fmt/format.h>

namespace canopy {
namespace {

/// A body may overlap an obstacle by this share of its radius, which is rounding.
constexpr double kGrazingShare = 1e-7;

/// In local metres.
Position nearestGround(const Map& map, Position world)
{
    if (const Terrain* scan = map.raster(); scan != nullptr && map.groundAt(world) != Ground::KeptOut) {
        const auto nearest = scan->nearestFree(map.subcellAt(world));
        return map.frame->toLocal(nearest ? map.centreOf(*nearest) : world);
    }
    const Position from = map.frame->toLocal(world);
    std::optional<Position> nearest;
    for (const Shape& piece : spaceWithRoom(map, map.keptRadius() + sideMargin(map), sideMargin(map) / 4))
        if (const Position on = nearestOnBoundary(piece, from);
            !nearest || distance(from, on) < distance(from, *nearest))
            nearest = on;
    return nearest.value_or(from);
}

} // namespace

Clearance::Clearance(const Map& map, double extra)
    : m_scan(map.raster()), m_ground(m_scan == nullptr ? &map.site()->shapes.ground() : nullptr),
      m_keptOut(&map.site()->shapes.layer(Role::KeepOut)), m_pixelsPerMetre(1 / map.squareSize()),
      m_radius((map.keptRadius() + extra) * (1 - kGrazingShare))
{
}

bool Clearance::isClear(Position from, Position to, double radius) const
{
    return (m_scan != nullptr ? isClearOnScan(from, to, radius) : m_ground->holds(from, to, radius)) &&
           (m_keptOut->isEmpty() || !m_keptOut->touches(from, to, radius));
}

std::vector<std::pair<Position, Position>> Clearance::clearPartsOf(Position from, Position to,
                                                                   double finest) const
{
    if (isClear(from, to))
        return {{from, to}};
    if (distance(from, to) <= finest)
        return {};
    auto parts = clearPartsOf(from, between(from, to, 0.5), finest);
    for (const auto& later : clearPartsOf(between(from, to, 0.5), to, finest)) {
        if (!parts.empty() && parts.back().second == later.first)
            parts.back().second = later.second;
        else
            parts.push_back(later);
    }
    return parts;
}

bool Clearance::isClearOnScan(Position from, Position to, double radius) const
{
    const Capsule body(m_pixelsPerMetre * from, m_pixelsPerMetre * to, m_pixelsPerMetre * radius);
    const int height = m_scan->subcellHeight();
    if (!(body.bottom() >= 0 && body.top() <= height))
        return false;
    int y = static_cast<int>(body.bottom());
    for (Capsule::Span below = body.spanAt(y); y < body.top(); ++y) {
        const Capsule::Span above = body.spanAt(y + 1);
        const Capsule::Span span = body.spanAbove(y, std::exchange(below, above), above);
        if (span.low > span.high)
            continue;
        if (!(span.low >= 0 && span.high <= m_scan->subcellWidth()) ||
            !m_scan->isFreeRun(height - 1 - y, static_cast<int>(span.low),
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
    const Clearance sight(map, -map.keptRadius() * (1 - kSightRadiusShare));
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
    if (map.machine().takesOff)
        return std::nullopt;
    const auto clear = nearestClearPoint(map, local, kReachInRadii * map.keptRadius());
    return clear ? std::optional(map.frame->fromLocal(*clear)) : std::nullopt;
}

std::optional<Position> nearestClearPlace(const Map& map, Position world)
{
    const double across = map.frame->subcellSize * (map.columns() + map.rows());
    const auto clear = nearestClearPoint(map, nearestGround(map, world), across);
    return clear ? std::optional(map.frame->fromLocal(*clear)) : std::nullopt;
}

std::string robotText(const Map& map)
{
    const double margin = map.vehicle().margin;
    return fmt::format("a robot of radius {:g} m{}", map.bodyRadius(),
                       margin > 0 ? fmt::format(" with a margin of {:g} m", margin) : "");
}

std::string adviceOnStart(const Map& map, Position world)
{
    if (map.groundAt(world) == Ground::KeptOut)
        return ". It lies in a keep-out";
    if (map.machine().takesOff)
        return ". A multicopter's home is not moved, so it must be clear of holes and keep-outs, and within "
               "any ⟨drive⟩";
    if (map.raster() == nullptr && map.groundAt(world) == Ground::Blocked)
        return ". To start outside the fields, give a way in with ⟨drive FILE⟩";
    return {};
}

Messages moveStartsClear(Map& whole)
{
    Messages notes;
    for (int index = 0; whole.isSite() && index < sizeOf(whole.robots); ++index) {
        const RobotsMap own(whole, index);
        const Map& map = *own;
        Robot& robot = whole.robots[index];
        if (const Position given = map.dockOf(robot); robot.dock) {
            const Position dock = startNear(map, given).value_or(given);
            robot.dock = dock;
            if (dock != given)
                notes.push_back(Message::warning("dock-moved",
                                                 "robot {} does not fit on its dock at {:g},{:g} m, so it "
                                                 "docks {:.2f} m away, at {:.3f},{:.3f} m",
                                                 index, given.x, given.y, distance(given, dock), dock.x,
                                                 dock.y)
                                    .at(dock)
                                    .with("robot", index));
        }
        const Position wanted = map.startOf(robot);
        std::optional<Position> start = startNear(map, wanted);
        if (start && robot.headingAtStart())
            start = withImplementClear(map, *start, *robot.headingAtStart());
        if (!start) {
            const auto clear = nearestClearPlace(map, wanted);
            throw InputError(Message::note("start-blocked", "the start at {:g},{:g} m is {}; {}{}", wanted.x,
                                           wanted.y,
                                           map.contains(map.subcellAt(wanted))
                                               ? fmt::format("not on floor where {} fits", robotText(map))
                                               : "off the map",
                                           clear ? fmt::format("the nearest clear place is {:.3f},{:.3f} m",
                                                               clear->x, clear->y)
                                                 : "there is no clear place near it",
                                           adviceOnStart(map, wanted))
                                 .at(wanted));
        }
        if (*start == wanted)
            continue;
        notes.push_back(
            Message::note(
                "start-moved",
                "robot {} does not fit at {:g},{:g} m, so it starts {:.2f} m away, at {:.3f},{:.3f} m", index,
                wanted.x, wanted.y, distance(wanted, *start), start->x, start->y)
                .at(*start)
                .with("robot", index));
        robot.start = *start;
    }
    return notes;
}

} // namespace canopy
