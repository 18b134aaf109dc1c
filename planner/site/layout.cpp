#include "planner/site/layout.h"

#include "planner/model/site/clearance.h"
#include "planner/model/site/tank.h"
#include "planner/model/site/tool_limits.h"
#include "planner/site/curved_lanes.h"
#include "planner/site/lane_choice.h"
#include "planner/site/laps.h"
#include "planner/site/steering/steered_layout.h"
#include "planner/site/survey_lanes.h"

#include <future>
#include <numeric>

namespace canopy {
namespace {

/// A cluttered site has much of its floor in slivers. If the usual worth leaves more than the first share of
/// it, the site is laid out again with a worth that should leave the second. What is missed falls about with
/// this power of the worth.
constexpr double kMostMissed = 0.025;
constexpr double kAimedMissed = 0.02;
constexpr double kMissedFallsWithPower = 1.3;
constexpr double kHighestWorth = 64;
constexpr int kMostLayoutsAgain = 2;
/// A scan of more squares of the tool's width takes seconds to lay out. So the likely second worth is tried
/// beside the first, and stands in for any that is within this factor of it.
constexpr double kLargeScanSquares = 15'000;
constexpr double kLikelySecondWorth = 10;
constexpr double kWorthLeeway = 1.3;

/// A vehicle that flies can carry its lanes over the edge, so it gets laps only if it misses this share of
/// the ground without.
constexpr double kMostMissedWithoutLaps = 0.006;

/// Lanes are laid once more for what the first ones leave between zones.
constexpr int kLanePasses = 2;

/// Sweeps are what robots trade and what the search reorders. Each robot should get about this many lane
/// sweeps, within these lengths in tool widths. On a very large site they grow, to keep their number down.
constexpr double kSweepsPerRobot = 60;
constexpr double kShortestLaneSweep = 3;
constexpr double kLongestLaneSweep = 12;
constexpr double kMostSweeps = 8000;
/// Laps are cut more finely, and also after each quarter turn, so that a lane can pass an obstacle on part of
/// its lap.
constexpr double kLapSweepShare = 0.4;
constexpr double kShortestLapSweep = 0.8;

/// Cuts a line into sweeps of at most `longest`. One that is at least `shortest` also ends after a quarter
/// turn.
void cutIntoSweeps(const Polyline& line, double shortest, double longest, bool isLap,
                   std::vector<Sweep>& sweeps)
{
    Polyline piece{line.front()};
    for (int i = 1; i < sizeOf(line); ++i) {
        const auto parts = static_cast<int>(std::ceil(distance(line[i - 1], line[i]) / longest));
        for (int part = 1; part <= parts; ++part) {
            const double length = lengthOf(piece);
            piece.push_back(part == parts ? line[i]
                                          : between(line[i - 1], line[i], static_cast<double>(part) / parts));
            if (length >= shortest &&
                (lengthOf(piece) > longest || quarterTurnsOf(piece) > 1 - kRelativeTolerance)) {
                sweeps.push_back({{piece.begin(), piece.end() - 1}, isLap});
                piece.erase(piece.begin(), piece.end() - 2);
            }
        }
    }
    sweeps.push_back({std::move(piece), isLap});
}

double longestSweep(const Map& map, const Floor& floor)
{
    const double width = map.toolWidth();
    const double driving = floor.area(FloorKind::Coverable) / width;
    const double wanted = std::min(driving / (kSweepsPerRobot * std::max(1, sizeOf(map.robots))),
                                   kMostOfTankInSweep * metresPerTank(map));
    return std::max(driving / kMostSweeps,
                    std::clamp(wanted, kShortestLaneSweep * width, kLongestLaneSweep * width));
}

/// Drops the sweeps whose own floor is not worth their driving, such as one side of a narrow passage.
/// Those before `first` are kept.
void dropNeedlessSweeps(std::vector<Sweep>& sweeps, int first, SweepCount& swept, double worth,
                        const Deadline& deadline)
{
    // Robots often drive a dropped piece all the same, to get to the next, so only part of its cost is saved.
    constexpr double kSavedShare = 0.5;
    const double width = swept.floor().toolWidth();
    // What a sweep is worth, as a multiple of what dropping it saves.
    const auto areaThatPays = [&](const Sweep& sweep) {
        const double driving = lengthOf(sweep.line) + width * kQuarterTurnLength * quarterTurnsOf(sweep.line);
        return kSavedShare * driving * width / worth;
    };
    const auto removeAndRate = [&](const Sweep& sweep) {
        return swept.remove(sweep.line) / areaThatPays(sweep);
    };
    std::vector<std::pair<double, int>> doubtful;
    for (int index = first; index < sizeOf(sweeps); ++index) {
        deadline.check();
        if (swept.sweepsAlone(sweeps[index].line, areaThatPays(sweeps[index])))
            continue;
        doubtful.emplace_back(removeAndRate(sweeps[index]), index);
        swept.add(sweeps[index].line);
    }
    std::sort(doubtful.begin(), doubtful.end());
    for (const auto& entry : doubtful) {
        if (Sweep& sweep = sweeps[entry.second]; removeAndRate(sweep) < 1)
            sweep.line.clear();
        else
            swept.add(sweep.line);
    }
    std::erase_if(sweeps, [](const Sweep& sweep) { return sweep.line.empty(); });
}

std::vector<Sweep> earlierSweeps(const Map& map, const Trajectories& routes, double longest)
{
    // A little more than links keep clear, so that each end can be linked to.
    constexpr double kRoomShare = 0.11;
    const Clearance body(map, kRoomShare * sideMargin(map));
    std::vector<Sweep> sweeps;
    for (int robot = 0; robot < sizeOf(routes); ++robot) {
        Polyline line = routes[robot].line();
        for (Position& point : line)
            point = map.frame->toLocal(point);
        const int first = sizeOf(sweeps);
        cutIntoSweeps(line, kRelativeTolerance * map.toolWidth(), longest, false, sweeps);
        for (int index = first; index < sizeOf(sweeps); ++index)
            sweeps[index].earlierRobot = robot;
    }
    std::erase_if(sweeps, [&](const Sweep& sweep) {
        return sweep.line.size() < 2 || std::ranges::adjacent_find(sweep.line, [&](Position a, Position b) {
                                            return a == b || !body.isClear(a, b);
                                        }) != sweep.line.end();
    });
    return sweeps;
}

/// `laps` are by their depth from the edge. They have that on their right, unless they are `reversed`.
std::vector<Sweep> lapSweeps(const std::vector<std::vector<Ring>>& laps, bool reversed, double shortest,
                             double longest)
{
    std::vector<Sweep> sweeps;
    for (int depth = 0, number = 0; depth < sizeOf(laps); ++depth) {
        for (Ring lap : laps[depth]) {
            const int first = sizeOf(sweeps);
            lap.push_back(lap.front());
            if (reversed)
                std::ranges::reverse(lap);
            cutIntoSweeps(lap, shortest, longest, true, sweeps);
            for (Sweep& sweep : std::span(sweeps).subspan(first)) {
                sweep.lap = number;
                sweep.depth = depth;
            }
            ++number;
        }
    }
    return sweeps;
}

/// Carries the lanes on at their ends, as far as there is room, so that an implement is in line where it
/// works.
void addRunUps(const Map& map, std::vector<Sweep>& sweeps)
{
    constexpr int kRunUpSteps = 8;
    const Clearance body(map, sideMargin(map) / 2);
    const double step = std::abs(map.vehicle().toolBehind) / kRunUpSteps;
    std::map<std::pair<double, double>, int> ends;
    for (const Sweep& sweep : sweeps)
        for (const Position end : {sweep.line.front(), sweep.line.back()})
            ++ends[{end.x, end.y}];
    for (Sweep& sweep : sweeps) {
        for (int side = 0; side < 2 && !sweep.isLap && sweep.line.size() == 2; ++side) {
            const Pose end{sweep.line[side], headingOf(sweep.line[side] - sweep.line[1 - side])};
            int steps = ends[{end.at.x, end.at.y}] == 1 ? kRunUpSteps : 0;
            while (steps > 0 && !body.isClear(end.at, end.ahead(steps * step).at))
                --steps;
            sweep.line[side] = end.ahead(sweep.runUps.at(side) = steps * step).at;
        }
    }
}

/// For a plain job with a lane angle, links take the shortest way, as they always have.
std::optional<Stripes> stripesOf(const Map& map, const Floor& floor, const Deadline& deadline)
{
    // In tool widths: the strip inside the innermost lap in which robots step from lane to lane.
    constexpr double kTurningStrip = 0.6;
    const Site& site = *map.site();
    if (!site.laneAngle || !map.machine().isOnGround || site.vehicle.isEquipped() ||
        (site.vehicle.isIdeal() && site.pattern == Pattern()))
        return std::nullopt;
    const double width = map.toolWidth();
    const double headland = std::max(0.0, width / 2 - map.keptRadius()) +
                            (std::max(0, site.pattern.laps.value_or(1) - 1) + kTurningStrip) * width;
    const double tolerance = sideMargin(map);
    Shapes area = offsetShapes(floor.centreSpace(), -headland, tolerance, deadline);
    for (const Role role : {Role::Cover, Role::Zone})
        if (site.shapes.has(role))
            area = intersectShapes(area, offsetShapes(site.shapes.layer(role).areas(),
                                                      -headland - map.keptRadius(), tolerance, deadline));
    return Stripes{ShapeLayer(std::move(area)), unitVector(laneAnglesFor(map, {}).front())};
}

/// `lapCount` is empty for one lap wherever that pays.
Layout layOutAt(const Map& map, const Floor& floor, const std::optional<Shapes>& lapShapes,
                std::optional<int> lapCount, const Trajectories& earlierRoutes, double worth,
                const Deadline& deadline)
{
    const double width = map.toolWidth();
    const double longest = longestSweep(map, floor);

    Layout layout;
    layout.outlines = smoothedOutlines(map, floor.centreSpace(), worth, deadline);
    std::vector<Sweep> laps = lapSweeps(
        lapCount
            ? countedLaps(map, lapShapes.value_or(floor.centreSpace()), *lapCount, worth, deadline)
            : std::vector<std::vector<Ring>>{lapShapes ? smoothedOutlines(map, *lapShapes, worth, deadline)
                                                       : layout.outlines},
        map.vehicle().toolLeft > 0, kShortestLapSweep * width,
        std::max(kShortestLaneSweep * width, kLapSweepShare * longest));
    SweepCount swept(floor);
    if (floor.area(FloorKind::Passable) > 0) {
        std::erase_if(laps, [&](const Sweep& lap) {
            swept.add(lap.line);
            return swept.remove(lap.line) == 0;
        });
    }
    layout.sweeps = earlierSweeps(map, earlierRoutes, longest);
    const int earlier = sizeOf(layout.sweeps);
    layout.sweeps.insert(layout.sweeps.end(), laps.begin(), laps.end());
    for (const Sweep& sweep : layout.sweeps)
        swept.add(sweep.line);
    if (earlier > 0)
        dropNeedlessSweeps(layout.sweeps, earlier, swept, worth, deadline);

    const std::optional<double>& given = map.site()->laneAngle;
    const std::vector<double> angles = laneAnglesFor(map, layout.outlines);
    // Stripes reach the laps, but would leave notches along the edge if they stood in for them.
    if (given && !lapCount)
        dropNeedlessSweeps(layout.sweeps, 0, swept, worth, deadline);
    const int settled = given || lapCount.value_or(0) > 0 ? sizeOf(layout.sweeps) : 0;
    const auto addLane = [&](const Polyline& lane) {
        deadline.check();
        const int first = sizeOf(layout.sweeps);
        cutIntoSweeps(lane, kRelativeTolerance * width, longest, false, layout.sweeps);
        for (const Sweep& sweep : std::span(layout.sweeps).subspan(first))
            swept.add(sweep.line);
    };
    if (map.site()->pattern.lanes == LaneShape::Curved)
        forEachCurvedLane(map, swept, worth, deadline,
                          [&](const Poses& lane) { addLane(lineOf(withFewPoses(lane, width, longest))); });
    for (int pass = 0; pass < kLanePasses; ++pass) {
        for (const LaneZone& zone : laneZones(swept, angles, deadline))
            std::ranges::for_each(lanesFor(zone, map, swept, worth, deadline), addLane);
    }

    dropNeedlessSweeps(layout.sweeps, settled, swept, worth, deadline);
    layout.missed = static_cast<double>(swept.left().count()) /
                    std::max(1.0, static_cast<double>(floor.samples(FloorKind::Coverable).count()));
    return layout;
}

Layout layOutSurvey(const Map& map, const Floor& floor, const Deadline& deadline)
{
    Layout layout;
    layout.outlines = smoothedOutlines(map, floor.centreSpace(), kUsualWorth, deadline);
    const double angle = fastestLaneAngle(map, layout.outlines);
    for (int pass = 0; pass < (map.site()->pattern.crosshatch ? 2 : 1); ++pass)
        for (const Polyline& lane : surveyLanes(map, floor, angle + pass * std::numbers::pi / 2, deadline))
            cutIntoSweeps(lane, kRelativeTolerance * map.toolWidth(), longestSweep(map, floor), false,
                          layout.sweeps);
    return layout;
}

/// For a map whose tool is as wide as a pass.
Layout layOutPasses(const Map& map, const Floor& floor, const Deadline& deadline,
                    const Trajectories& earlierRoutes, int threads)
{
    const Pattern& pattern = map.site()->pattern;
    if (map.site()->isSurvey())
        return layOutSurvey(map, floor, deadline);
    const auto lapShapes = map.vehicle().implement ? std::nullopt : shapesForWideTool(map, floor, deadline);
    // Lanes alone would leave a saw-tooth along the limits of a tool.
    const std::optional<int> laps = pattern.lapOrder != LapOrder::Any || ToolLimits(map).exist()
                                        ? pattern.laps.value_or(1)
                                        : pattern.laps;
    double worth = kUsualWorth;
    if (map.site()->airspace && !laps) {
        Layout lanesAlone = layOutAt(map, floor, lapShapes, 0, earlierRoutes, 2 * worth, deadline);
        if (lanesAlone.missed <= kMostMissedWithoutLaps)
            return lanesAlone;
    }
    const auto layOutFor = [&](double given) {
        return layOutAt(map, floor, lapShapes, laps, earlierRoutes, given, deadline);
    };
    std::future<Layout> likelySecond;
    if (map.raster() != nullptr &&
        floor.area(FloorKind::Coverable) > kLargeScanSquares * map.toolWidth() * map.toolWidth())
        likelySecond = std::async(threads > 1 ? std::launch::async : std::launch::deferred, layOutFor,
                                  kLikelySecondWorth);
    Layout layout = layOutFor(worth);
    for (int again = 0; again < kMostLayoutsAgain && layout.missed > kMostMissed && worth < kHighestWorth;
         ++again) {
        worth = std::min(kHighestWorth,
                         worth * std::pow(layout.missed / kAimedMissed, 1 / kMissedFallsWithPower));
        const bool isLikely = likelySecond.valid() && std::max(worth / kLikelySecondWorth,
                                                               kLikelySecondWorth / worth) <= kWorthLeeway;
        worth = isLikely ? kLikelySecondWorth : worth;
        layout = isLikely ? likelySecond.get() : layOutFor(worth);
    }
    return layout;
}

/// About the driving that it takes, and what the ground that it misses is worth.
double costOfLayout(const Layout& layout, const Map& map, const Floor& floor)
{
    const double width = map.toolWidth();
    double cost = kUsualWorth * layout.missed * floor.area(FloorKind::Coverable) / width;
    for (Position reached; const Sweep& sweep : layout.sweeps) {
        const bool goesOn = std::exchange(reached, sweep.line.back()) == sweep.line.front();
        cost += lengthOf(sweep.line) + (goesOn ? 0 : laneCostOf(map) * width);
    }
    return cost;
}

} // namespace

Layout withBetterLanes(const Map& map, const Floor& floor, const std::function<Layout(const Map&)>& layOutFor)
{
    if (map.site()->pattern.lanes != LaneShape::Auto)
        return layOutFor(map);
    Map tried = map;
    tried.site()->pattern.lanes = LaneShape::Straight;
    Layout straight = layOutFor(tried);
    tried.site()->pattern.lanes = LaneShape::Curved;
    Layout curved = layOutFor(tried);
    return std::move(costOfLayout(curved, map, floor) < costOfLayout(straight, map, floor) ? curved
                                                                                           : straight);
}

Map withToolOfOnePass(const Map& map)
{
    Map narrow = map;
    narrow.robotRadius = map.bodyRadius();
    narrow.site()->toolWidth = map.laneSpacing();
    return narrow;
}

Layout layOut(const Map& map, const Floor& floor, const Deadline& deadline, const Trajectories& earlierRoutes,
              int threads)
{
    if (map.vehicle().steers())
        return layOutForSteering(map, floor, {}, {deadline, threads});
    Layout layout = withBetterLanes(map, floor, [&](const Map& site) {
        if (site.vehicle().overlap == 0)
            return layOutPasses(site, floor, deadline, earlierRoutes, threads);
        const Map narrow = withToolOfOnePass(site);
        return layOutPasses(narrow, floor.forNarrowerTool(narrow.toolWidth(), deadline), deadline,
                            earlierRoutes, threads);
    });
    if (map.vehicle().toolBehind != 0)
        addRunUps(map, layout.sweeps);
    layout.stripes = stripesOf(map, floor, deadline);
    return layout;
}

} // namespace canopy
