#include "render/plan_figure.h"

#include "planner/io/writers/waypoints.h"
#include "planner/model/cost_model.h"
#include "planner/model/site/machines.h"
#include "planner/model/site/site_measures.h"
#include "planner/model/site/sweep_count.h"
#include "render/viewport.h"

#include <numeric>
#include <span>

#include <QtMath>

namespace canopy {
namespace {

constexpr int kCoverageSamples = 4096;

/// How far a moment is through a plan, which may take no time at all.
double shareOf(double time, double end)
{
    return end > 0 ? std::clamp(time / end, 0.0, 1.0) : 1;
}

} // namespace

PlanFigure::PlanFigure(SharedPlan plan)
    : m_plan(std::move(plan)), m_costs(*m_plan), m_floor(floorOf(*m_plan)), m_measures(measure(*m_plan)),
      m_tracks(m_plan->robotCount()), m_coveredBy(kCoverageSamples + 1)
{
    for (int robot = 0; robot < sizeOf(m_tracks); ++robot)
        traceTrajectory(robot);
    m_floor ? traceSite() : traceGrid();
    for (Track& track : m_tracks)
        track.spent.covering = std::min(track.spent.covering, track.spent.driving);
    std::partial_sum(m_coveredBy.begin(), m_coveredBy.end(), m_coveredBy.begin());
    const double counted = m_coveredBy.back();
    const double atEnd = m_measures.site ? m_measures.site->percentCovered() / 100 : 1;
    for (double& covered : m_coveredBy)
        covered = counted > 0 ? covered / counted * atEnd : atEnd;
}

void PlanFigure::traceGrid()
{
    const Terrain& terrain = m_plan->map->terrain();
    m_visits.resize(terrain.subcellCount());
    const int cells = terrain.width() * terrain.height();
    m_depths.assign(cells, std::numeric_limits<int>::max());
    std::vector<int> depths(cells, -1);
    for (int robot = 0; robot < sizeOf(m_tracks); ++robot) {
        traceSteps(robot);
        traceBranches(robot, depths);
    }
    const double end = coverageTime(m_plan->routes);
    for (int index = 0; index < sizeOf(m_visits); ++index) {
        const Visit& visit = m_visits[index];
        if (visit.robot < 0 || !terrain.isRequired(terrain.subcellAt(index)))
            continue;
        ++m_coveredBy[static_cast<int>(std::ceil(shareOf(visit.time, end) * kCoverageSamples))];
        m_tracks[visit.robot].spent.covering +=
            m_costs.driving(visit.robot, terrain.weight(terrain.subcellAt(index)));
    }
}

void PlanFigure::traceSite()
{
    const Map& map = *m_plan->map;
    double length = 0;
    for (int robot = 0; robot < sizeOf(m_tracks); ++robot) {
        length += m_tracks[robot].length;
        const Trajectory& trajectory = m_plan->siteRoutes()[robot].trajectory;
        m_tools.emplace_back(machineOf(map, robot));
        for (const ToolMove& move : workOf(*RobotsMap(map, robot), trajectory))
            m_passes.push_back({move, robot});
        if (const canopy::Pose start{map.frame->toLocal(trajectory.start())};
            m_tracks[robot].length == 0 && !trajectory.segments().empty())
            m_passes.push_back({{start, start, trajectory.begins(), trajectory.ends()}, robot});
    }
    std::ranges::stable_sort(m_passes, {}, &Pass::begins);

    // A picture needs less exact areas than a summary, unless it shows the samples themselves.
    constexpr double kCoarser = 4;
    SweepCount swept(*m_floor, map.site()->scan ? 1 : m_floor->rowStrideFor(kCoarser * length));
    const double end = coverageTime(m_plan->routes);
    for (const Pass& pass : m_passes) {
        const double area = swept.add(toolOf(pass.robot), pass);
        const double slowness = m_costs.slowGround().slownessAt(between(pass.from.at, pass.to.at, 0.5));
        m_tracks[pass.robot].spent.covering +=
            m_costs.driving(pass.robot, slowness * area / toolOf(pass.robot).width);
        const auto first = static_cast<int>(std::ceil(shareOf(pass.begins, end) * kCoverageSamples));
        const auto last = static_cast<int>(std::ceil(shareOf(pass.ends, end) * kCoverageSamples));
        for (int moment = first; moment <= last; ++moment)
            m_coveredBy[moment] += area / (last - first + 1);
    }
    if (map.site()->scan)
        m_missed = swept.left();
}

void PlanFigure::noteVisit(int index, int robot, float time)
{
    Visit& visit = m_visits[index];
    if (visit.robot >= 0 && visit.robot != robot)
        visit.sharedTime = std::min(visit.sharedTime, std::max(visit.time, time));
    if (time < visit.time) {
        visit.time = time;
        visit.robot = static_cast<std::int16_t>(robot);
    }
}

void PlanFigure::traceTrajectory(int robot)
{
    const Map& map = *m_plan->map;
    const Trajectory trajectory = m_plan->trajectory(robot);
    const std::vector<Waypoint> waypoints = waypointsOf(trajectory, Detail::Schedule);
    Track& track = m_tracks[robot];
    for (int i = 0; i < sizeOf(waypoints); ++i) {
        track.line.append(mapPointOf(map, waypoints[i].at));
        if (i > 0)
            track.strokes.push_back({static_cast<float>(waypoints[i - 1].depart),
                                     static_cast<float>(waypoints[i].arrive), waypoints[i - 1].toolIsOn,
                                     waypoints[i - 1].inReverse});
    }
    const double margin = 2 + map.toolWidth() / map.squareSize();
    track.bounds = track.line.boundingRect().adjusted(-margin, -margin, margin, margin);
    track.sorties = sortiesOf(trajectory, map.robots[robot]);
    track.time = trajectory.ends();
    track.length = trajectory.length();
    track.turns = static_cast<int>(std::lround(trajectory.quarterTurns()));
    // A robot that stays on a grid spends its time covering its own sub-cell.
    track.spent = track.strokes.empty()
                      ? TimeSpent{track.time}
                      : TimeSpent{trajectory.timeIn(Segment::Drive),
                                  trajectory.timeIn(Segment::Turn) + trajectory.timeIn(Segment::SetOut) +
                                      trajectory.timeIn(Segment::Stop),
                                  trajectory.timeIn(Segment::Wait), trajectory.timeIn(Segment::Recharge)};
}

void PlanFigure::traceSteps(int robot)
{
    const Terrain& terrain = m_plan->map->terrain();
    const GridRoute& route = m_plan->gridRoutes()[robot];
    noteVisit(terrain.indexOf(route.path.front()), robot, 0);
    m_costs.drive(robot, route, [&](const Step& step) {
        noteVisit(terrain.indexOf(route.path[step.index + 1]), robot,
                  static_cast<float>((step.depart + step.arrive) / 2));
    });
}

void PlanFigure::traceBranches(int robot, std::vector<int>& depths)
{
    const Terrain& terrain = m_plan->map->terrain();
    const Path& path = m_plan->gridRoutes()[robot].path;
    Cell previous = cellOf(path.front());
    depths[terrain.indexOf(previous)] = m_depths[terrain.indexOf(previous)] = 0;
    for (const Subcell at : path) {
        const Cell cell = cellOf(at);
        if (int& depth = depths[terrain.indexOf(cell)]; depth < 0) {
            depth = depths[terrain.indexOf(previous)] + 1;
            m_tracks[robot].branches.push_back({previous, cell, depth});
            m_depths[terrain.indexOf(cell)] = std::min(m_depths[terrain.indexOf(cell)], depth);
            m_deepest = std::max(m_deepest, depth);
        }
        previous = cell;
    }
    for (const Subcell at : path)
        depths[terrain.indexOf(cellOf(at))] = -1;
}

int PlanFigure::recharges() const
{
    int recharges = 0;
    for (const Track& track : m_tracks)
        recharges += sizeOf(track.sorties) - 1;
    return recharges;
}

bool PlanFigure::anyRobotWaits() const
{
    return std::ranges::any_of(m_tracks, [](const Track& track) { return track.spent.waiting > 0; });
}

PlanFigure::Pose PlanFigure::poseAt(int robot, double time) const
{
    constexpr double kQuarter = 90;
    const QPolygonF& line = m_tracks[robot].line;
    const std::vector<Stroke>& strokes = m_tracks[robot].strokes;
    const auto angleOf = [&](int index) {
        const QPointF way = (line[index + 1] - line[index]) * (strokes[index].inReverse ? -1 : 1);
        return qRadiansToDegrees(std::atan2(way.y(), way.x()));
    };
    const auto index = static_cast<int>(
        std::ranges::upper_bound(strokes, static_cast<float>(time), {}, &Stroke::arrive) - strokes.begin());
    if (index == sizeOf(strokes))
        return {line[index], index == 0 ? 0 : angleOf(index - 1), index, false, false};
    if (const Stroke& stroke = strokes[index]; time >= stroke.depart) {
        const double share = shareOf(time - stroke.depart, stroke.arrive - stroke.depart);
        return {line[index] * (1 - share) + line[index + 1] * share, angleOf(index), index, false};
    }
    const double before = angleOf(std::max(0, index - 1));
    const double turn = std::remainder(angleOf(index) - before, 4 * kQuarter);
    const double turning = m_costs.turning(
        !m_plan->map->vehicleOf(m_plan->map->robots[robot]).type().drivesCurves ? std::abs(turn) / kQuarter
        : strokes[index].inReverse != strokes[std::max(0, index - 1)].inReverse ? 1
                                                                                : 0);
    const double stayed = time - (index == 0 ? 0 : strokes[index - 1].arrive);
    return {line[index], before + turn * shareOf(stayed, turning), index, stayed >= turning};
}

std::optional<double> PlanFigure::batteryAt(int robot, double time) const
{
    const Robot& settings = m_plan->map->robots[robot];
    const double full = settings.endurance < kInfinity ? settings.endurance : settings.firstEndurance();
    if (full == kInfinity || full == 0)
        return std::nullopt;
    const std::vector<Sortie>& sorties = m_tracks[robot].sorties;
    double charge = chargeAt(sorties, settings.timeOnDock(), time);
    for (const Sortie& sortie : std::span(sorties).first(sorties.size() - 1))
        if (time > sortie.arrives && time < sortie.arrives + settings.timeOnDock())
            charge = std::lerp(std::min(charge, full), full,
                               shareOf(time - sortie.arrives, settings.timeOnDock()));
    return std::min(1.0, charge / full);
}

double PlanFigure::shareCovered(double time) const
{
    return m_coveredBy[static_cast<int>(shareOf(time, coverageTime(m_plan->routes)) * kCoverageSamples)];
}

} // namespace canopy
