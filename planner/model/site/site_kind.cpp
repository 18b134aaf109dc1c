#include "planner/base/errors.h"
#include "planner/model/map_kind.h"
#include "planner/model/site/camera.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/machines.h"
#include "planner/model/site/site_measures.h"

namespace canopy {
namespace {

class SiteKind : public MapKind {
public:
    Spot spotAt(const Map&, Position at) const override { return at; }
    std::string placeText(const Map&, Position at) const override
    {
        return fmt::format("{:.2f},{:.2f} m", at.x, at.y);
    }
    double paceOf(const Map& map, const Robot& robot) const override
    {
        const Vehicle& vehicle = map.vehicleOf(robot);
        return 1 / std::min(robot.speed.value_or(vehicle.speed),
                            vehicle.hasCamera() ? Photography(vehicle).greatestSpeed : kInfinity);
    }
    double stepLength(const Map& map) const override { return map.toolWidth(); }
    double usualTurnTime(const Map& map) const override { return map.vehicle().turnTime; }
    double bodyDistance(const Map& map) const override { return map.distanceApart(); }
    bool holdsSquares() const override { return false; }

    std::shared_ptr<const Floor> floorOf(const Map& map, const Deadline& deadline) const override
    {
        return std::make_shared<const Floor>(map, 1, deadline);
    }
    double groundToCover(const Map& map) const override { return Floor(map).area(FloorKind::Coverable); }
    std::string amountText(double ground) const override { return areaText(ground); }

    Ground groundAt(const Map& map, Position at) const override
    {
        const ShapeLayers& layers = map.site()->shapes;
        const Position local = map.frame->toLocal(at);
        const auto holds = [&](const ShapeLayer* layer) { return layer->contains(local); };
        const Ground plain = map.raster() != nullptr             ? map.raster()->ground(map.subcellAt(at))
                             : holds(&layers.layer(Role::Cover)) ? Ground::Required
                             : holds(&layers.ground())           ? Ground::Passable
                                                                 : Ground::Blocked;
        if (plain > Ground::Passable)
            return plain;
        if (holds(&layers.layer(Role::KeepOut)))
            return Ground::KeptOut;
        const bool isSkipped = std::ranges::any_of(map.site()->skippedLayers(), holds);
        return isSkipped || (layers.has(Role::Zone) && !holds(&layers.layer(Role::Zone))) ? Ground::Passable
                                                                                          : plain;
    }

    bool hasDriveOnlyGround(const Map& map) const override
    {
        const Site& site = *map.site();
        return site.shapes.has(Role::Drive) || site.shapes.has(Role::Zone) || site.shapes.has(Role::Skip) ||
               site.shapes.has(Role::NoSpray) || site.airspace ||
               (site.scan && site.scan->has(Ground::Passable));
    }

    std::optional<Spot> settled(const Map& map, const Spot& spot) const override
    {
        return startNear(map, map.positionOf(spot));
    }

    void checkStart(const Map& whole, int index) const override
    {
        const RobotsMap own(whole, index);
        const Map& map = *own;
        const Robot& robot = map.robots[index];
        checkRoomAbove(map, index);
        for (const auto& [at, where] :
             {std::pair(map.startOf(robot), "at"), {map.dockOf(robot), "on its dock at"}})
            if (!Clearance(map).fits(map.frame->toLocal(at)))
                throw InputError(Message::note("start-blocked", "robots[{}]: {} does not fit {} {:g},{:g} m",
                                               index, robotText(map), where, at.x, at.y)
                                     .at(at)
                                     .with("robot", index));
    }

    static void checkRoomAbove(const Map& map, int index)
    {
        const Position home = map.dockOf(map.robots[index]);
        for (const NamedShape& shape : map.shapes())
            if (Overflight(map.vehicle()).passesOver(shape) &&
                ShapeLayer(uniteAll(shape.areas), shape.lines).touches(home, home, map.keptRadius()))
                throw InputError(
                    Message::note("start-blocked",
                                  "robots[{}]: it would take off into an obstacle at {:g},{:g} m", index,
                                  home.x, home.y)
                        .at(home)
                        .with("robot", index));
    }

    Lattice latticeRound(const Map& map, const Robot& robot) const override
    {
        constexpr double kRoomyWidths = 1.25;
        const double apart = kRoomyWidths * bodyDistance(map);
        const auto positionOf = [apart, start = map.startOf(robot)](Subcell at) {
            return start + apart * Position{at.x + 0.0, at.y + 0.0};
        };
        return {apart, {}, positionOf, [&map, positionOf](Subcell at, Heading heading) {
                    return Clearance(map).isClear(map.frame->toLocal(positionOf(at)),
                                                  map.frame->toLocal(positionOf(neighbour(at, heading))));
                }};
    }

    void addStandingRobot(Map& map, Position at, const std::string& name) const override
    {
        // The polygon lies within its circle by up to this share of the radius.
        constexpr double kTolerance = 0.01;
        const double radius = (1 + 2 * kTolerance) * map.keptRadius();
        map.addShapes({{name, Role::KeepOut, shapesRound({{at}}, radius, kTolerance * radius)}});
    }

    Routes routesAlong(const Plan&, const Trajectories& trajectories) const override
    {
        return SiteRoutes(trajectories.begin(), trajectories.end());
    }
    Measures measureGround(const Plan& plan) const override
    {
        return measureSweeping(plan, *canopy::floorOf(plan));
    }

    void stateCoverage(Plan& plan) const override
    {
        plan.floor = canopy::floorOf(plan);
        plan.floorCovered = measureGround(plan).site.value().percentCovered();
    }
};

} // namespace

const MapKind& siteKind()
{
    static const SiteKind kind;
    return kind;
}

} // namespace canopy
