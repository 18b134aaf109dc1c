#include "planner/base/errors.h"
#include "planner/model/grid/grid_measures.h"
#include "planner/model/map_kind.h"

namespace canopy {
namespace {

/// The length of a step over ground of weight 1, which crosses one sub-cell.
constexpr double kPlainStep = 0.25;

GridRoute gridRouteAlong(const Trajectory& trajectory, const Map& map)
{
    GridRoute route{{map.subcellAt(trajectory.start())}};
    for (const Segment& segment : trajectory.segments()) {
        if (segment.kind == Segment::Recharge)
            route.recharges.push_back(route.lastIndex());
        if (segment.kind == Segment::Drive) {
            route.path.push_back(map.subcellAt(segment.to));
            route.depart.push_back(segment.begins);
        }
    }
    return route;
}

class GridKind : public MapKind {
public:
    Ground groundAt(const Map& map, Position at) const override
    {
        return map.terrain().ground(map.subcellAt(at));
    }
    bool hasDriveOnlyGround(const Map& map) const override { return map.terrain().has(Ground::Passable); }
    Spot spotAt(const Map& map, Position at) const override { return map.subcellAt(at); }
    double stepLength(const Map&) const override { return kPlainStep; }
    double usualTurnTime(const Map& map) const override { return map.grid()->usualTurnTime.value_or(0); }
    double bodyDistance(const Map& map) const override
    {
        return map.bodyWidthInSubcells() * map.squareSize();
    }
    bool holdsSquares() const override { return true; }

    std::string placeText(const Map& map, Position at) const override
    {
        return fmt::format("[{}, {}]", map.subcellAt(at).x, map.subcellAt(at).y);
    }

    std::shared_ptr<const Floor> floorOf(const Map&, const Deadline&) const override { return nullptr; }
    std::string amountText(double ground) const override { return fmt::format("{:.0f} sub-cells", ground); }

    double groundToCover(const Map& map) const override
    {
        int required = 0;
        for (int index = 0; index < map.terrain().subcellCount(); ++index)
            required += map.terrain().isRequired(map.terrain().subcellAt(index)) ? 1 : 0;
        return required;
    }

    double paceOf(const Map& map, const Robot& robot) const override
    {
        return robot.speed ? (map.frame ? map.frame->subcellSize / kPlainStep : 1) / *robot.speed : 1;
    }

    std::optional<Spot> settled(const Map& map, const Spot& spot) const override
    {
        return map.startsOf({spot}).empty() ? std::nullopt : std::optional(spot);
    }

    void checkStart(const Map& map, int index) const override
    {
        const Robot& robot = map.robots[index];
        if (const auto dock = robot.dockSubcell(); dock && !map.terrain().isFree(*dock))
            throw InputError(fmt::format("robots[{}]: its dock, sub-cell [{}, {}], is {}", index, dock->x,
                                         dock->y,
                                         map.terrain().contains(*dock) ? "on an obstacle" : "off the map"));
        if (!map.startsOf(robot).empty())
            return;
        const auto describe = [&](Subcell at) {
            return robot.fixedStart() ? fmt::format("sub-cell [{}, {}]", at.x, at.y)
                                      : fmt::format("cell [{}, {}]", cellOf(at).x, cellOf(at).y);
        };
        const Subcell start = robot.fixedStart().value_or(cornerOf(robot.cell(), 3));
        const auto nearest = map.terrain().nearestFree(start);
        throw InputError(Message::note("start-blocked", "robots[{}]: {} is {}; {}", index, describe(start),
                                       map.terrain().contains(start) ? "on an obstacle" : "off the map",
                                       nearest ? "the nearest free place is " + describe(*nearest)
                                               : "the map has no free place")
                             .at(map.centreOf(start))
                             .with("robot", index));
    }

    Lattice latticeRound(const Map& map, const Robot& robot) const override
    {
        return {bodyDistance(map), map.startsOf(robot).front(), [&](Subcell at) { return map.centreOf(at); },
                [&](Subcell at, Heading heading) { return map.terrain().canStep(at, heading); }};
    }

    void addStandingRobot(Map& map, Position at, const std::string&) const override
    {
        const Subcell centre = map.subcellAt(at);
        const double width = map.bodyWidthInSubcells();
        const int reach = static_cast<int>(std::min<double>(width, map.columns() + map.rows()));
        for (int y = -reach; y <= reach; ++y)
            for (int x = -reach; x <= reach; ++x)
                if (const Subcell near{centre.x + x, centre.y + y};
                    map.contains(near) && clearlyLess(std::hypot(x, y), width))
                    map.terrain().setFree(near, false);
    }

    Routes routesAlong(const Plan& plan, const Trajectories& trajectories) const override
    {
        GridRoutes routes;
        for (const Trajectory& trajectory : trajectories)
            routes.push_back(CostModel(plan).timed(sizeOf(routes), gridRouteAlong(trajectory, *plan.map)));
        return routes;
    }

    Measures measureGround(const Plan& plan) const override
    {
        return measureVisits(*plan.map, plan.gridRoutes(), CostModel(plan));
    }

    void stateCoverage(Plan& plan) const override
    {
        plan.unreachableSubcells = countUnreachable(plan.map->terrain(), reachableSubcells(*plan.map));
    }
};

} // namespace

const MapKind& gridKind()
{
    static const GridKind kind;
    return kind;
}

} // namespace canopy
