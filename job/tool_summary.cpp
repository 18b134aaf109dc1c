#include "job/tool_summary.h"

#include "planner/io/writers/site_summary.h"
#include "planner/model/site/camera.h"
#include "planner/model/site/machines.h"
#include "planner/model/site/site_measures.h"
#include "planner/model/site/tank.h"
#include "planner/model/site/treatment.h"

#include <fmt/ranges.h>

#include <numeric>

namespace canopy {
namespace {

std::string implementText(const Vehicle& vehicle)
{
    const auto offset = [](double metres, const char* positive, const char* negative) {
        return metres == 0 ? ""
                           : fmt::format(", {:g} m {}", std::abs(metres), metres > 0 ? positive : negative);
    };
    return (vehicle.implement == Implement::Rigid ? "a rigid bar" : "a bar that may overhang") +
           offset(vehicle.toolBehind, "behind", "in front") +
           offset(vehicle.toolLeft, "to the left", "to the right");
}

void noteEndsTurnedRound(Summary& summary, const Plan& plan)
{
    for (int robot = 0; robot < plan.robotCount(); ++robot) {
        const Robot& settings = plan.map->robots[robot];
        const std::vector<Segment>& segments = plan.siteRoutes()[robot].trajectory.segments();
        const auto last = std::find_if(segments.rbegin(), segments.rend(),
                                       [](const Segment& segment) { return segment.kind == Segment::Drive; });
        if (const auto degrees = settings.headingOnDock();
            degrees && settings.endsOnDock() && last != segments.rend() &&
            std::cos(last->facing() - *degrees * std::numbers::pi / 180) < 0)
            summary.notes.push_back(
                Message::note("ends-turned-round",
                              "{} has no room to turn where it ends, and so ends facing the other way",
                              plan.map->labelOf(robot))
                    .at(last->to));
    }
}

SummaryLines linesOfOneMachine(const Map& map, const std::string& whose)
{
    SummaryLines lines{
        {"robot", fmt::format("{}tool {:g} m wide, radius {:g} m", whose, map.toolWidth(), map.ownRadius())}};
    if (!map.vehicle().isIdeal())
        lines.emplace_back("vehicle", vehicleText(map.vehicle()));
    if (map.vehicle().implement)
        lines.emplace_back("implement", implementText(map.vehicle()));
    const Overflight overflight(map.vehicle());
    if (const auto below = std::ranges::count_if(
            map.shapes(), [&](const NamedShape& shape) { return overflight.passesOver(shape); }))
        lines.emplace_back("flies over",
                           fmt::format("{} obstacle(s) of up to {:g} m", below, overflight.highest));
    double highest = 0;
    for (const NamedShape& shape : map.shapes())
        highest = std::max(highest, shape.leastAltitude.value_or(0));
    if (map.vehicle().flies() && highest > map.vehicle().altitude)
        lines.emplace_back("climbs",
                           fmt::format("to as much as {:g} m where a field has a least altitude{}", highest,
                                       map.vehicle().hasCamera() ? "; photos are coarser there" : ""));
    if (const Site& site = map.asSite(); site.isWindy())
        lines.emplace_back("wind", fmt::format("{:.3g} m/s from {:g}°", site.wind.speed, site.wind.from));
    if (map.vehicle().hasCamera()) {
        const Photography camera(map.vehicle());
        lines.emplace_back("camera", fmt::format("{:.3g} cm a pixel; each photo shows {:.1f}×{:.1f} m",
                                                 100 * camera.resolution, camera.across, camera.along));
        lines.emplace_back("",
                           fmt::format("lanes {:.4g} m apart, a photo every {:.3g} m, at up to {:.3g} m/s",
                                       camera.laneSpacing, camera.photoDistance, camera.greatestSpeed));
    }
    return lines;
}

void addPhotos(Summary& summary, const Plan& plan)
{
    Poses photos;
    for (const Trajectory& trajectory : plan.trajectories())
        std::ranges::copy(photosOf(plan.map->vehicle(), trajectory), std::back_inserter(photos));
    const int least = photosOfNearlyAll(*plan.map, *floorOf(plan), photos);
    summary.lines.emplace_back(
        "photos", fmt::format("{}; 99.5% of the ground is in at least {} of them", photos.size(), least));
    summary.figures.update({{"photos", photos.size()},
                            {"photos_of_nearly_all", least},
                            {"gsd", 100 * Photography(plan.map->vehicle()).resolution}});
}

void addLitres(Summary& summary, const Plan& plan)
{
    double total = 0;
    SummaryLines lines;
    for (int robot = 0; robot < plan.robotCount(); ++robot) {
        const std::vector<double> litres =
            litresOfSorties(*RobotsMap(*plan.map, robot), plan.trajectory(robot));
        total = std::accumulate(litres.begin(), litres.end(), total);
        if (const Robot& settings = plan.map->robots[robot]; settings.hasTank() && !litres.empty())
            lines.emplace_back("",
                               fmt::format("the sorties of {} use {:.4g} L, of {:g} L each",
                                           plan.map->labelOf(robot), fmt::join(litres, ", "), settings.tank));
    }
    summary.lines.emplace_back("liquid", fmt::format("{:.1f} L in all", total));
    summary.lines.insert(summary.lines.end(), lines.begin(), lines.end());
    summary.figures["litres"] = total;
}

} // namespace

SummaryLines machineLines(const Map& map)
{
    if (!map.isMixed())
        return linesOfOneMachine(map, "");
    SummaryLines lines;
    for (int machine = 0; machine < sizeOf(machinesOf(map)); ++machine) {
        std::vector<int> numbers = robotsOfMachine(map, machine);
        std::ranges::transform(numbers, numbers.begin(), [&](int robot) { return map.numberOf(robot); });
        if (!numbers.empty())
            std::ranges::move(linesOfOneMachine(withOneMachine(map, machine),
                                                fmt::format("{}: ", fmt::join(numbers, ", "))),
                              std::back_inserter(lines));
    }
    return lines;
}

void addToolWork(Summary& summary, const Plan& plan)
{
    const std::vector<Machine> machines = machinesOf(*plan.map);
    if (std::ranges::all_of(machines, &Vehicle::isIdeal, &Machine::vehicle))
        return;
    noteEndsTurnedRound(summary, plan);
    if (plan.map->vehicle().hasCamera())
        return addPhotos(summary, plan);
    const Treatment treated = treatmentOf(plan, *floorOf(plan));
    summary.lines.emplace_back("treated", fmt::format("{} more than once, and {} outside the ground to cover",
                                                      areaText(treated.twice), areaText(treated.outside)));
    summary.figures.update({{"treated_twice", treated.twice}, {"treated_outside", treated.outside}});
    if (std::ranges::any_of(machines, [](const Machine& machine) { return machine.vehicle.rate > 0; }))
        addLitres(summary, plan);
}

} // namespace canopy
