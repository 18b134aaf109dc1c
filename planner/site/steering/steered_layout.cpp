#include "planner/site/steering/steered_layout.h"

#include "planner/base/parallel.h"
#include "planner/model/site/tank.h"
#include "planner/site/curved_lanes.h"
#include "planner/site/laps.h"
#include "planner/site/steering/eased_lap.h"
#include "planner/site/steering/rounded_laps.h"
#include "planner/site/steering/steered_sweeps.h"

#include <set>

namespace canopy {
namespace {

/// If the usual worth leaves more than this share of the ground, the site is laid out again with a worth that
/// is higher in proportion, up to a limit. Much of what is left then has no room for a turn.
constexpr double kMostMissedBySteering = 0.01;
constexpr double kHighestSteeredWorth = 24;
constexpr int kSteeredLanePasses = 2;
/// In turning radii: what an end without room for a plain turn costs, and what it takes to get onto a lap.
constexpr double kAwkwardEndCost = 1.5;
constexpr double kLapEntryCost = 4;
/// Laps are cut into sweeps of this many radii, or tool widths if that is more.
constexpr double kLapSweepRadii = 6;
constexpr double kLapSweepWidths = 10;

/// A vehicle that leaves a lane must turn twice more, so lanes are cut only to share them out.
double longestLaneSweep(const Map& map, const Floor& floor)
{
    constexpr double kSweepsEach = 40;
    constexpr double kSweepsPerSortie = 10;
    constexpr double kLeastWidths = 4;
    const double driving = floor.area(FloorKind::Coverable) / map.toolWidth();
    double longest = map.robots.size() > 1 ? driving / kSweepsEach / sizeOf(map.robots) : driving;
    for (const Robot& robot : map.robots)
        longest =
            std::min(longest, robot.endurance * robot.speed.value_or(map.vehicle().speed) / kSweepsPerSortie);
    return std::max(std::min(longest, kMostOfTankInSweep * metresPerTank(map)),
                    kLeastWidths * map.toolWidth());
}

/// A turn at a square edge needs one radius beyond the lane's end, and at a slanting one up to two.
std::vector<int> lapCountsToTry(const Map& map, double worth)
{
    if (const std::optional<int> given = map.site()->pattern.laps)
        return {*given};
    std::set<int> counts;
    for (const double radii : {0.0, 0.7, 1.0, 1.5, 2.0}) {
        const double depth = map.keptRadius() +
                             radii * (map.vehicle().turnRadius + std::abs(map.vehicle().toolBehind)) -
                             earlyTurn(map, worth);
        counts.insert(
            static_cast<int>(std::clamp<double>(std::ceil(depth / map.toolWidth()), 1, Pattern::kMostLaps)));
    }
    return {counts.begin(), counts.end()};
}

/// The sweeps of each unbroken line of each lap, by the lap's depth.
using LapLines = std::vector<std::vector<std::vector<Sweep>>>;

struct PricedLayout {
    std::vector<Sweep> sweeps{};
    int laps = 0;
    double missed = 0;       ///< As a share of the coverable ground.
    double cost = kInfinity; ///< About the driving that it takes, and what the missed ground is worth.
};

class SteeredLayouts {
public:
    /// The map's tool is as wide as a pass.
    SteeredLayouts(const Map& map, const Floor& floor, const PoseGraph& graph, std::vector<double> angles,
                   const LayoutLimits& limits)
        : m_map(map), m_floor(floor), m_graph(graph), m_angles(std::move(angles)), m_limits(limits),
          m_radius(graph.steering().radius())
    {
    }

    /// Begins with the middle count, and tries the neighbours of the cheapest for as long as that helps.
    PricedLayout best(std::span<const int> lapCounts, double worth)
    {
        LapLines laps;
        std::vector<PricedLayout> tried(lapCounts.size());
        const auto cheapest = [&] { return std::ranges::min_element(tried, {}, &PricedLayout::cost); };
        for (std::vector next{sizeOf(lapCounts) / 2}; !next.empty();) {
            addLapLines(laps, lapCounts[next.back()], worth);
            parallelFor(sizeOf(next), m_limits.threads, [&](int index, int) {
                tried[next[index]] = withLaps(laps, lapCounts[next[index]], worth);
            });
            const auto at = static_cast<int>(cheapest() - tried.begin());
            next = {at - 1, at + 1};
            std::erase_if(next, [&](int index) {
                return index < 0 || index == sizeOf(tried) || tried[index].cost < kInfinity;
            });
            if (!next.empty() && !mayTryAnother())
                break;
        }
        return std::move(*cheapest());
    }

    bool mayTryAnother()
    {
        m_isHurried = m_limits.tries.expired();
        return !m_isHurried;
    }
    bool isHurried() const { return m_isHurried; }

private:
    PricedLayout withLaps(const LapLines& laps, int count, double worth) const
    {
        PricedLayout layout{.laps = count, .cost = 0};
        SweepCount swept(m_floor);
        for (const auto& lines : std::span(laps).first(std::min(count, sizeOf(laps))))
            for (const std::vector<Sweep>& line : lines)
                addLapLine(line, worth, swept, layout);
        for (const Sweep& lap :
             m_map.vehicle().toolBehind != 0 ? std::span(layout.sweeps) : std::span<Sweep>()) {
            swept.remove(lap.line);
            swept.add(lineWorkedOnLap(m_map, lap.line));
        }
        if (m_map.site()->pattern.lanes == LaneShape::Curved)
            forEachCurvedLane(m_map, swept, worth, m_limits.deadline,
                              [&](const Poses& lane) { addCurvedLane(lane, worth, swept, layout); });
        for (int pass = 0; pass < kSteeredLanePasses; ++pass)
            for (const LaneZone& zone : laneZones(swept, m_angles, m_limits.deadline))
                for (const Polyline& lane : lanesFor(zone, m_map, swept, worth, m_limits.deadline))
                    addLane(lane, worth, swept, layout);
        const auto left = static_cast<double>(swept.left().count());
        layout.missed =
            left / std::max(1.0, static_cast<double>(m_floor.samples(FloorKind::Coverable).count()));
        layout.cost += worth * left * m_floor.mesh().sampleArea() / m_map.toolWidth();
        return layout;
    }

    /// Adds the laps that are missing, up to `count`.
    void addLapLines(LapLines& laps, int count, double worth) const
    {
        if (count <= sizeOf(laps))
            return;
        const std::vector<std::vector<Ring>> outlines =
            headlandOutlines(m_map, m_floor, count, worth, m_limits.deadline);
        const double longest =
            std::min(longestLaneSweep(m_map, m_floor),
                     std::max(kLapSweepRadii * m_radius, kLapSweepWidths * m_map.toolWidth()));
        std::vector<std::pair<int, const Ring*>> rings;
        for (int depth = sizeOf(laps); depth < sizeOf(outlines); ++depth)
            for (const Ring& outline : outlines[depth])
                rings.emplace_back(depth, &outline);
        LapLines byRing(rings.size());
        parallelFor(sizeOf(rings), m_limits.threads, [&](int ring, int) {
            byRing[ring] = linesOfLap(*rings[ring].second, rings[ring].first, longest, worth);
        });
        laps.resize(outlines.size());
        for (int ring = 0; ring < sizeOf(rings); ++ring)
            std::ranges::move(byRing[ring], std::back_inserter(laps[rings[ring].first]));
    }

    /// The next line is tried if much of one cannot be driven.
    std::vector<std::vector<Sweep>> linesOfLap(const Ring& outline, int depth, double longest,
                                               double worth) const
    {
        constexpr double kMostLostOfLap = 0.04;
        std::vector<std::vector<Sweep>> best;
        double most = -1;
        for (const Ring& eased : easedForImplement(m_map, outline, depth)) {
            std::vector<std::vector<Sweep>> lines;
            double length = 0;
            for (const Poses& line : roundedLap(m_map, m_graph, eased, worth, m_limits.deadline)) {
                for (Sweep& sweep : lines.emplace_back(sweepsAlong(line, longest, m_graph))) {
                    sweep.isLap = true;
                    sweep.depth = depth;
                    length += lengthOf(sweep.line);
                }
            }
            if (length > (1 + kMostLostOfLap) * most) {
                best = std::move(lines);
                most = length;
            }
            if (most >= (1 - kMostLostOfLap) * lengthOf(outline))
                break;
        }
        return best;
    }

    void addLapLine(std::vector<Sweep> line, double worth, SweepCount& swept, PricedLayout& layout) const
    {
        // A piece that is left out is often driven all the same, to get to the next.
        constexpr double kSavedShare = 0.5;
        double gain = -kLapEntryCost * m_radius;
        double driving = kLapEntryCost * m_radius;
        std::erase_if(line, [&](const Sweep& sweep) {
            const double value = worth * swept.add(sweep.line) / m_map.toolWidth();
            const double length = lengthOf(sweep.line);
            if (value < kSavedShare * length) {
                swept.remove(sweep.line);
                return true;
            }
            gain += value - kSavedShare * length;
            driving += length;
            return false;
        });
        for (Sweep& sweep : line) {
            if (gain > 0)
                layout.sweeps.push_back(std::move(sweep));
            else
                swept.remove(sweep.line);
        }
        layout.cost += gain > 0 ? driving : 0;
    }

    void addLane(const Polyline& line, double worth, SweepCount& swept, PricedLayout& layout) const
    {
        m_limits.deadline.check();
        const double longest = longestLaneSweep(m_map, m_floor);
        const auto lane = turnableLane(line, longest, m_map, m_graph, worth);
        if (!lane)
            return;
        const double driving = distance(lane->poses.front().at, lane->poses.back().at) +
                               m_radius * (std::numbers::pi + kAwkwardEndCost * lane->awkwardEnds);
        if (worth * swept.add(lane->worked) / m_map.toolWidth() < driving) {
            swept.remove(lane->worked);
            return;
        }
        for (Sweep& sweep : sweepsAlong(lane->poses, longest, m_graph)) {
            const double most = lengthOf(sweep.line) / 2;
            sweep.runUps = {sweep.line.front() == lane->poses.front().at ? std::min(most, lane->runUps[0])
                                                                         : 0,
                            sweep.line.back() == lane->poses.back().at ? std::min(most, lane->runUps[1]) : 0};
            layout.sweeps.push_back(std::move(sweep));
        }
        layout.cost += driving;
    }

    void addCurvedLane(const Poses& whole, double worth, SweepCount& swept, PricedLayout& layout) const
    {
        const Poses turnable = withTurnableEnds(whole, m_map, m_graph);
        if (turnable.size() < 2)
            return;
        const double longest = longestLaneSweep(m_map, m_floor);
        const Poses lane = withFewPoses(turnable, m_map.toolWidth(), longest / 2);
        const Polyline line = lineOf(lane);
        const double driving = lengthOf(line) + m_radius * std::numbers::pi;
        if (worth * swept.add(line) / m_map.toolWidth() < driving ||
            !m_graph.steering().implement().allows(lane)) {
            swept.remove(line);
            return;
        }
        std::ranges::move(sweepsAlong(lane, longest, m_graph), std::back_inserter(layout.sweeps));
        layout.cost += driving;
    }

    const Map& m_map;
    const Floor& m_floor;
    const PoseGraph& m_graph;
    std::vector<double> m_angles;
    const LayoutLimits& m_limits;
    double m_radius;
    bool m_isHurried = false;
};

void keepOutOfDocks(Map& map, const DocksInUse& docks)
{
    constexpr double kRoomBesideDock = 1.1;
    std::vector<Polyline> points;
    for (const Position dock : docks.docks)
        points.push_back({map.frame->fromLocal(dock)});
    if (!points.empty() && !docks.mayBeSwept)
        map.addShapes(
            {{"docks", Role::KeepOut,
              shapesRound(points, kRoomBesideDock * docks.apart - map.keptRadius(), sideMargin(map))}});
}

} // namespace

Layout layOutForSteering(const Map& map, const Floor& floor, const DocksInUse& docks,
                         const LayoutLimits& limits)
{
    const Deadline& deadline = limits.deadline;
    Layout layout;
    const double swing = map.vehicle().implement == Implement::Rigid ? tailSwing(map) : 0;
    layout.outlines =
        smoothedOutlines(map,
                         swing > 0 ? offsetShapes(floor.centreSpace(), -swing, sideMargin(map), deadline)
                                   : floor.centreSpace(),
                         kUsualWorth, deadline);
    const std::vector<double> angles = laneAnglesFor(map, layout.outlines);
    const auto graph = std::make_shared<PoseGraph>(Steering(map, docks), floor, layout.outlines,
                                                   angles.front(), limits.threads, deadline);
    layout.bases = departuresOfBases(map, *graph);
    std::vector<int> regions;
    for (const BaseDepartures& start : std::span(layout.bases).first(map.robots.size()))
        regions.push_back(start.leaving->region());
    graph->keepRegions(regions);
    layout.poseGraph = graph;

    Map passes = withToolOfOnePass(map);
    keepOutOfDocks(passes, docks);
    const Floor passFloor = floor.forNarrowerTool(passes.toolWidth(), deadline);
    return withBetterLanes(passes, passFloor, [&](const Map& site) {
        SteeredLayouts layouts(site, passFloor, *graph, angles, limits);
        // A tool that is out of line in every turn misses more than a layout counts.
        const double worth = map.vehicle().toolBehind != 0 ? 2 * kUsualWorth : kUsualWorth;
        PricedLayout best = layouts.best(lapCountsToTry(site, worth), worth);
        if (best.missed > kMostMissedBySteering && layouts.mayTryAnother())
            best = layouts.best(std::array{best.laps},
                                std::min(kHighestSteeredWorth, worth * best.missed / kMostMissedBySteering));
        Layout laid = layout;
        laid.sweeps = std::move(best.sweeps);
        laid.missed = best.missed;
        laid.isHurried = layouts.isHurried();
        return laid;
    });
}

double gainOfReversing(const Map& map, const Floor& floor, const Layout& forwards, const Deadline& deadline)
{
    const auto leftBy = [&](const Layout& layout) {
        SweepCount swept(floor);
        for (const Sweep& sweep : layout.sweeps)
            swept.add(sweep.line);
        return floor.mesh().sampleArea() * static_cast<double>(swept.leftOf(floor.noRoomToTurn()).count());
    };
    const double left = leftBy(forwards);
    if (left == 0)
        return 0;
    Map reversing = map;
    reversing.site()->vehicle.reverses = true;
    return std::max(0.0, left - leftBy(layOutForSteering(reversing, floor, {}, {deadline})));
}

} // namespace canopy
