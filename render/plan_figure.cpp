#include "render/plan_figure.h"

#include "planner/io/writers/waypoints.h"
#include "planner/model/cost_model.h"
#include "planner/model/site/site_measures.h"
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
    : m_plan(std::move(plan)), m_costs(*m_plan), m_floor(m_plan->map->site ? floorOf(*m_plan) : nullptr),
      m_measures(m_floor ? measureTracks(*m_plan, *m_floor) : measure(*m_plan)),
      m_tracks(m_plan->routes.size()),
      m_visits(m_floor ? m_floor->sampleCount() : m_plan->map->terrain.subcellCount()),
      m_coveredBy(kCoverageSamples + 1)
{
    const int cells = m_floor ? 0 : m_plan->map->terrain.width() * m_plan->map->terrain.height();
    m_depths.assign(cells, std::numeric_limits<int>::max());
    std::vector<int> depths(cells, -1);
    for (int robot = 0; robot < sizeOf(m_tracks); ++robot) {
        m_tracks[robot].sorties = sortiesOf(*m_plan, robot);
        m_tracks[robot].spent = timeSpentBy(*m_plan, robot);
        if (m_floor) {
            traceTrack(robot);
        } else {
            traceSteps(robot);
            traceBranches(robot, depths);
        }
    }
    const Terrain& terrain = m_plan->map->terrain;
    const double end = coverageTime(m_plan->routes);
    for (int index = 0; index < sizeOf(m_visits); ++index) {
        const Visit& visit = m_visits[index];
        if (visit.robot < 0 || !(m_floor ? m_floor->kind(index) == FloorKind::Coverable
                                         : terrain.isRequired(terrain.subcellAt(index))))
            continue;
        ++m_coveredBy[static_cast<int>(std::ceil(shareOf(visit.time, end) * kCoverageSamples))];
        m_tracks[visit.robot].covering +=
            m_costs.driving(visit.robot, m_floor ? m_floor->sampleArea() / m_floor->toolWidth()
                                                 : terrain.weight(terrain.subcellAt(index)));
    }
    for (Track& track : m_tracks)
        track.covering = std::min(track.covering, track.spent.driving);
    std::partial_sum(m_coveredBy.begin(), m_coveredBy.end(), m_coveredBy.begin());
    m_toCover = m_floor ? m_floor->area(FloorKind::Coverable) / m_floor->sampleArea() : m_coveredBy.back();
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

void PlanFigure::traceTrack(int robot)
{
    const Map& map = *m_plan->map;
    Track& track = m_tracks[robot];
    const std::vector<Waypoint> waypoints = waypointsOf(*m_plan, robot, Detail::Corners);
    for (int i = 0; i < sizeOf(waypoints); ++i) {
        const Waypoint& before = waypoints[std::max(0, i - 1)];
        const Position from = map.frame->toLocal(before.at);
        const Position to = map.frame->toLocal(waypoints[i].at);
        // The tool gets to a typical point a quarter of its width before the robot's centre is level with it.
        const double lead = i > 0 ? map.toolWidth() / 4 / distance(from, to) : 1;
        m_floor->forEachSampleUnder(from, to, [&](int sample) {
            const double share = std::max(0.0, nearestShare(from, to, m_floor->positionOf(sample)) - lead);
            noteVisit(sample, robot,
                      i > 0 ? static_cast<float>(std::lerp(before.depart, waypoints[i].arrive, share)) : 0);
        });
        track.line.append(mapPointOf(map, waypoints[i].at));
        if (i > 0) {
            track.onlyCrosses.push_back(before.onlyCrosses);
            track.depart.push_back(static_cast<float>(before.depart));
            track.arrive.push_back(static_cast<float>(waypoints[i].arrive));
        }
    }
}

void PlanFigure::traceSteps(int robot)
{
    const Terrain& terrain = m_plan->map->terrain;
    const Route& route = m_plan->routes[robot];
    Track& track = m_tracks[robot];
    const auto reach = [&](Subcell at, float time) { noteVisit(terrain.indexOf(at), robot, time); };
    reach(route.path.front(), 0);
    m_costs.drive(robot, route, [&](const Step& step) {
        const Subcell to = route.path[step.index + 1];
        track.depart.push_back(static_cast<float>(step.depart));
        track.arrive.push_back(static_cast<float>(step.arrive));
        reach(to, static_cast<float>((step.depart + step.arrive) / 2));
        const bool crosses = !terrain.isRequired(route.path[step.index]) && !terrain.isRequired(to);
        if (step.index == 0 || step.turns > 0 || route.rechargesAt(step.index) ||
            crosses != track.runs.back().onlyCrosses)
            track.runs.push_back({route.path[step.index], to, 0, crosses});
        track.runs.back().to = to;
        track.runs.back().lastPlace = step.index + 1;
    });
    for (const Run& run : track.runs)
        for (const Subcell end : {run.from, run.to})
            track.bounds |= QRect(end.x - 2, end.y - 2, 5, 5);
}

void PlanFigure::traceBranches(int robot, std::vector<int>& depths)
{
    const Terrain& terrain = m_plan->map->terrain;
    const Path& path = m_plan->routes[robot].path;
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

PlanFigure::Pose PlanFigure::poseAt(int robot, double time) const
{
    constexpr double kQuarter = 90;
    const Track& track = m_tracks[robot];
    const auto pointAt = [&](int index) {
        return m_floor ? track.line[index] : middleOf(m_plan->routes[robot].path[index]);
    };
    const auto angleOf = [&](int index) {
        const QPointF way = pointAt(index + 1) - pointAt(index);
        return qRadiansToDegrees(std::atan2(way.y(), way.x()));
    };
    const int step = static_cast<int>(
        std::upper_bound(track.arrive.begin(), track.arrive.end(), static_cast<float>(time)) -
        track.arrive.begin());
    if (step == sizeOf(track.arrive))
        return {pointAt(step), step == 0 ? 0 : angleOf(step - 1), step, false, false};

    if (time >= track.depart[step]) {
        const double share = shareOf(time - track.depart[step], track.arrive[step] - track.depart[step]);
        return {pointAt(step) * (1 - share) + pointAt(step + 1) * share, angleOf(step), step, false};
    }
    const double before = angleOf(std::max(0, step - 1));
    const double turn = std::remainder(angleOf(step) - before, 4 * kQuarter);
    const double turning = m_costs.turning(std::abs(turn) / kQuarter);
    const double stayed = time - (step == 0 ? 0 : track.arrive[step - 1]);
    return {pointAt(step), before + turn * shareOf(stayed, turning), step, stayed >= turning};
}

std::optional<double> PlanFigure::batteryAt(int robot, double time) const
{
    const Robot& settings = m_plan->map->robots[robot];
    const double full = settings.endurance < kInfinity ? settings.endurance : settings.firstEndurance();
    if (full == kInfinity || full == 0)
        return std::nullopt;
    const std::vector<Sortie>& sorties = m_tracks[robot].sorties;
    double charge = chargeAt(sorties, settings.rechargeTime, time);
    for (const Sortie& sortie : std::span(sorties).first(sorties.size() - 1))
        if (time > sortie.arrives && time < sortie.arrives + settings.rechargeTime)
            charge = std::lerp(std::min(charge, full), full,
                               shareOf(time - sortie.arrives, settings.rechargeTime));
    return std::min(1.0, charge / full);
}

double PlanFigure::shareCovered(double time) const
{
    return m_toCover > 0 ? m_coveredBy[static_cast<int>(shareOf(time, coverageTime(m_plan->routes)) *
                                                        kCoverageSamples)] /
                               m_toCover
                         : 1;
}

} // namespace canopy
