#include "planner/solve/changed_ground.h"

#include "planner/base/errors.h"
#include "planner/model/overlay.h"
#include "planner/model/plan.h"
#include "planner/model/site/extent.h"
#include "planner/model/site/outline.h"

#include <fmt/format.h>

namespace canopy {
namespace {

/// A square need not be covered if it overlaps ground that need not, and none that must.
void carryOverDriveOnly(const Map& planned, Map& map)
{
    const Terrain* before = planned.raster();
    if (before == nullptr || !before->has(Ground::Passable))
        return;
    Terrain* after = map.raster();
    if (after == nullptr)
        return map.addShapes({{"covered", Role::Skip, outlineOf(*before, Ground::Passable, *planned.frame)}});
    constexpr double kNearCorner = 0.45;
    const Position right = map.centreOf({1, 0}) - map.centreOf({0, 0});
    const Position down = map.centreOf({0, 1}) - map.centreOf({0, 0});
    for (int index = 0; index < after->subcellCount(); ++index) {
        const Subcell at = after->subcellAt(index);
        if (!after->isRequired(at))
            continue;
        Ground neediest = Ground::Blocked;
        for (const double x : {-kNearCorner, kNearCorner})
            for (const double y : {-kNearCorner, kNearCorner})
                neediest = std::min(
                    neediest, before->ground(planned.subcellAt(map.centreOf(at) + x * right + y * down)));
        if (neediest == Ground::Passable)
            after->setGround(at, Ground::Passable);
    }
}

/// Closes what lets a robot's body touch a keep-out. Ground that the planned grid left open stays so.
void keepGridClear(const Map& planned, Map& map, const ShapeLayer& keptOut)
{
    Terrain& terrain = map.terrain();
    const bool inLine = areInLine(planned, map);
    const auto formerly = [&](Subcell at) { return planned.subcellAt(map.centreOf(at)); };
    const auto localOf = [&](Subcell at) { return map.frame->toLocal(map.centreOf(at)); };
    const double room = std::max(map.bodyRadius(), map.toolWidth() / 2) * (1 - kStatedTolerance);
    for (int index = 0; index < terrain.subcellCount(); ++index)
        if (const Subcell at = terrain.subcellAt(index);
            terrain.isFree(at) && !(inLine && planned.terrain().isFree(formerly(at))) &&
            keptOut.touches(localOf(at), localOf(at), room))
            terrain.setFree(at, false);
    for (int index = 0; index < terrain.subcellCount(); ++index) {
        const Subcell at = terrain.subcellAt(index);
        for (const Heading heading : {East, South}) {
            const Subcell to = neighbour(at, heading);
            if (!terrain.isFree(at) || !terrain.canStep(at, heading) ||
                (inLine && planned.terrain().isFree(formerly(at)) &&
                 planned.terrain().canStep(formerly(at), heading)) ||
                !keptOut.touches(localOf(at), localOf(to), room))
                continue;
            if (cellOf(at) != cellOf(to))
                terrain.setWall(cellOf(at), heading, true);
            else
                terrain.setFree(planned.terrain().isFree(formerly(to)) ? at : to, false);
        }
    }
}

/// A grid that an older release saved does not say which of its obstacles were keep-outs.
std::optional<Message> openedGroundNote(const Map& planned, const Map& map)
{
    int opened = 0;
    for (int index = 0; index < map.terrain().subcellCount(); ++index) {
        const Subcell at = map.terrain().subcellAt(index);
        const Subcell formerly = planned.subcellAt(map.centreOf(at));
        opened +=
            map.terrain().isFree(at) && planned.contains(formerly) && !planned.terrain().isFree(formerly) ? 1
                                                                                                          : 0;
    }
    if (opened == 0)
        return std::nullopt;
    return Message::warning(
        "ground-opened",
        "{} sub-cells that the old plan's map blocks are free in the changed one, and robots may drive there",
        opened);
}

} // namespace

bool areInLine(const Map& grid, const Map& other)
{
    constexpr double kRounding = 1e-4;
    return std::ranges::all_of(
        std::array{Subcell{0, 0}, Subcell{grid.columns(), grid.rows()}}, [&](Subcell at) {
            const Subcell there = other.subcellAt(grid.centreOf(at));
            return distance(grid.centreOf(at), other.centreOf(there)) < kRounding * grid.squareSize() &&
                   other.subcellAt(grid.centreOf(neighbour(at, East))) == neighbour(there, East);
        });
}

Map withGroundOf(const Map& planned, const Map& changed)
{
    const bool isOnSite = planned.isSite();
    if (&changed.kind() != &planned.kind())
        throw InputError(isOnSite ? "the plan is for a site, but the changed map is a grid"
                                  : "the plan is for a grid, but the changed map is a site");
    // A grid that says nothing of where it lies can only be meant to lie on the old one.
    const bool hasOwnPlace =
        isOnSite || (planned.frame && changed.frame && agrees(changed.squareSize(), planned.squareSize()));
    if (!hasOwnPlace && (planned.columns() != changed.columns() || planned.rows() != changed.rows()))
        throw InputError(fmt::format("the changed map has {}×{} sub-cells, but the plan's has {}×{}",
                                     changed.columns(), changed.rows(), planned.columns(), planned.rows()));
    if (planned.frame && changed.frame &&
        planned.frame->coordinateSystem != changed.frame->coordinateSystem &&
        !changed.frame->coordinateSystem.empty())
        throw InputError("the changed map's metres count from another place on Earth than the plan's; give "
                         "the file that it was imported from");
    Map map{planned.name, changed.ground, {}, planned.frame, planned.robotRadius, planned.unknown};
    if (hasOwnPlace) {
        map.frame->origin = changed.frame->origin;
        map.frame->yaw = changed.frame->yaw;
        map.frame->subcellSize = changed.frame->subcellSize;
    }
    if (Site* site = map.site()) {
        site->toolWidth = planned.toolWidth();
        site->laneAngle = planned.site()->laneAngle;
        site->unknown = planned.site()->unknown;
        site->pattern = planned.site()->pattern;
        site->heights = planned.site()->heights;
        site->otherMachines = planned.site()->otherMachines;
        site->wind = planned.site()->wind;
        site->airspace = planned.site()->airspace;
        setVehicle(map, planned.vehicle());
    }
    return map;
}

Messages carryOverLimits(const Map& planned, Map& map)
{
    carryOverDriveOnly(planned, map);
    NamedShapes limits = planned.shapes();
    std::erase_if(limits, [&](const NamedShape& shape) {
        return shape.role == Role::Cover || std::ranges::count(map.shapes(), shape) > 0;
    });
    if (planned.raster() != nullptr && planned.raster()->has(Ground::KeptOut))
        limits.push_back({"", Role::KeepOut, outlineOf(*planned.raster(), Ground::KeptOut, *planned.frame)});
    const auto countOf = [&](Role role) { return std::ranges::count(limits, role, &NamedShape::role); };
    Messages notes;
    if (countOf(Role::KeepOut) + countOf(Role::Zone) > 0)
        notes.push_back(Message::note(
            "limits-kept", "the old plan's {} keep-out(s) and {} zone(s) still hold on the changed map",
            countOf(Role::KeepOut), countOf(Role::Zone)));
    if (countOf(Role::Slow) > 0)
        notes.push_back(
            Message::note("limits-kept", "the old plan's slow ground still holds on the changed map"));
    if (map.isSite()) {
        layShapes(map, limits);
        fitFrameToShapes(map);
        return notes;
    }
    if (!limits.empty()) {
        const NamedShapes keepOuts(
            std::partition(limits.begin(), limits.end(),
                           [](const NamedShape& shape) { return shape.role != Role::KeepOut; }),
            limits.end());
        limits.resize(limits.size() - keepOuts.size());
        layShapes(map, limits);
        keepGridClear(planned, map, ShapeLayers(keepOuts, *map.frame).layer(Role::KeepOut));
        map.addShapes(keepOuts);
    }
    if (const auto note = openedGroundNote(planned, map))
        notes.push_back(*note);
    return notes;
}

} // namespace canopy
