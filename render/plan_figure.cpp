#include "render/plan_figure.h"

#include "planner/model/cost_model.h"
#include "render/viewport.h"

#include <numeric>

namespace canopy {
namespace {

constexpr int kCoverageSamples = 4096;

} // namespace

PlanFigure::PlanFigure(SharedPlan plan)
    : m_plan(std::move(plan)), m_costs(*m_plan), m_measures(measure(*m_plan)),
      m_tracks(m_plan->routes.size()), m_visits(m_plan->map->terrain.subcellCount()),
      m_coveredBy(kCoverageSamples + 1)
{
    const int cells = m_plan->map->terrain.width() * m_plan->map->terrain.height();
    m_depths.assign(cells, std::numeric_limits<int>::max());
    std::vector<int> depths(cells, -1);
    for (int robot = 0; robot < sizeOf(m_tracks); ++robot) {
        traceSteps(robot);
        traceBranches(robot, depths);
    }
    const double end = coverageTime(m_plan->routes);
    for (const Visit& visit : m_visits)
        if (visit.robot >= 0)
            ++m_coveredBy[static_cast<int>(
                std::ceil(std::clamp(visit.time / end, 0.0, 1.0) * kCoverageSamples))];
    std::partial_sum(m_coveredBy.begin(), m_coveredBy.end(), m_coveredBy.begin());
}

void PlanFigure::traceSteps(int robot)
{
    const Terrain& terrain = m_plan->map->terrain;
    const Route& route = m_plan->routes[robot];
    Track& track = m_tracks[robot];
    const auto reach = [&](Subcell at, float time) {
        Visit& visit = m_visits[terrain.indexOf(at)];
        if (visit.robot >= 0 && visit.robot != robot)
            visit.sharedTime = std::min(visit.sharedTime, std::max(visit.time, time));
        if (time < visit.time) {
            visit.time = time;
            visit.robot = static_cast<std::int16_t>(robot);
        }
    };
    reach(route.path.front(), 0);
    m_costs.drive(robot, route, [&](const Step& step) {
        const Subcell to = route.path[step.index + 1];
        track.depart.push_back(static_cast<float>(step.depart));
        track.arrive.push_back(static_cast<float>(step.arrive));
        reach(to, static_cast<float>((step.depart + step.arrive) / 2));
        if (step.index == 0 || step.turns > 0)
            track.runs.emplace_back().from = route.path[step.index];
        track.runs.back().to = to;
        track.runs.back().lastPlace = step.index + 1;
    });
    for (const Run& run : track.runs)
        track.bounds |= QRect(run.to.x - 2, run.to.y - 2, 5, 5);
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
    const Path& path = m_plan->routes[robot].path;
    const Track& track = m_tracks[robot];
    const int step = static_cast<int>(
        std::upper_bound(track.arrive.begin(), track.arrive.end(), static_cast<float>(time)) -
        track.arrive.begin());
    const auto headingAt = [&](int index) { return headingOf(path[index], path[index + 1]); };
    if (step == sizeOf(track.arrive))
        return {middleOf(path.back()), step == 0 ? 0 : 90.0 * static_cast<int>(headingAt(step - 1)), step,
                false};

    const int heading = headingAt(step);
    if (time >= track.depart[step]) {
        const double share =
            std::min(1.0, (time - track.depart[step]) / std::max(std::numeric_limits<float>::min(),
                                                                 track.arrive[step] - track.depart[step]));
        return {middleOf(path[step]) * (1 - share) + middleOf(path[step + 1]) * share, 90.0 * heading, step,
                false};
    }
    const int before = step == 0 ? heading : headingAt(step - 1);
    const int quarters = ((heading - before + 1) & 3) - 1;
    const double turning = m_costs.turning(std::abs(quarters));
    const double stayed = time - (step == 0 ? 0 : track.arrive[step - 1]);
    return {middleOf(path[step]), 90 * (before + quarters * (stayed < turning ? stayed / turning : 1)), step,
            stayed >= turning};
}

double PlanFigure::shareCovered(double time) const
{
    const int sample =
        static_cast<int>(std::clamp(time / coverageTime(m_plan->routes), 0.0, 1.0) * kCoverageSamples);
    return static_cast<double>(m_coveredBy[sample]) / m_coveredBy.back();
}

} // namespace canopy
