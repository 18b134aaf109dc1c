#include "planner/solve/site_job.h"

#include "planner/bounds/sweep_bound.h"
#include "planner/division/division_search.h"
#include "planner/model/point_index.h"
#include "planner/site/path.h"
#include "planner/solve/team_schedule.h"

namespace canopy {

const SweepNeighbours& SiteJob::neighbours()
{
    return m_neighbours ? *m_neighbours : m_neighbours.emplace(m_roadmap, m_run.graceDeadline());
}

const std::shared_ptr<const PieceProblem>& SiteJob::pieces()
{
    if (!m_pieces)
        m_pieces = std::make_shared<const PieceProblem>(m_run.problem(), m_roadmap, neighbours());
    return m_pieces;
}

PieceOwners SiteJob::ownersInStart()
{
    const Map& map = m_run.problem().map();
    const double width = map.toolWidth();
    const auto forEachPointOn = [&](Position from, Position to, const auto& visit) {
        const int parts = 1 + static_cast<int>(distance(from, to) / width);
        for (int part = 0; part < parts; ++part)
            visit(between(from, to, (part + 0.5) / parts));
    };
    std::vector<Position> points;
    std::vector<int> robots;
    for (int robot = 0; robot < m_run.problem().robotCount(); ++robot)
        for (const Segment& segment : m_run.options().start->siteRoutes()[robot].trajectory.segments())
            if (segment.kind == Segment::Drive && segment.toolIsOn)
                forEachPointOn(segment.from, segment.to, [&](Position at) {
                    points.push_back(map.frame->toLocal(at));
                    robots.push_back(robot);
                });
    const PointIndex worked(std::move(points), width);
    const PieceProblem& problem = *pieces();
    PieceOwners owners;
    for (int piece = 0; piece < problem.graph().vertexCount(); ++piece) {
        std::vector<int> votes(problem.robotCount());
        for (const Polyline& line : problem.linesOf(piece))
            for (int corner = 1; corner < sizeOf(line); ++corner)
                forEachPointOn(line[corner - 1], line[corner], [&](Position at) {
                    if (const auto near = worked.within(at, width); !near.empty())
                        ++votes[robots[near.front().second]];
                });
        owners.push_back(std::ranges::max(problem.regions()[problem.regionOf(piece)].robots, {},
                                          [&](int robot) { return votes[robot]; }));
    }
    return owners;
}

Owners SiteJob::divide(const Effort& effort)
{
    m_run.startStage("division");
    if (m_run.options().start && !m_run.options().start->grounds.empty())
        return pieces()->bySweep(pieces()->connected(ownersInStart()));
    return pieces()->bySweep(
        searchForDivision(*pieces(), m_run.searchSettings(), effort, borderFactorOf(m_run)));
}

void SiteJob::offer(Routes routes, const std::vector<Itinerary>& tours)
{
    // What a tile of the bound counts for in a counted run.
    constexpr double kMovesPerSweepTile = 1e5;
    const SharedPlan before = m_run.best();
    m_run.offer(std::move(routes));
    if (m_run.best() != before || m_tours.empty())
        noteTours(tours);
    if (std::exchange(m_hasStartedBound, true))
        return;
    m_run.startSlowBound(
        [this](double moves, const Deadline& deadline, const BackgroundBound::Report& report) {
            raiseSweepBound(m_roadmap, m_run.problem().costs(), moves / kMovesPerSweepTile, deadline, report);
        },
        false);
}

void SiteJob::adopt(Routes routes, const std::vector<Itinerary>& tours)
{
    m_run.adopt(std::move(routes));
    noteTours(tours);
}

void SiteJob::noteTours(const std::vector<Itinerary>& tours)
{
    m_tours = tours;
    if (!m_run.separates())
        return;
    std::vector<std::vector<Polyline>> sweeps(m_roadmap.robotCount());
    for (const Itinerary& tour : tours)
        for (const Place place : std::span(tour.stops).subspan(1))
            sweeps[tour.robot].push_back(m_roadmap.sweepOf(place).line);
    m_run.setOwnSweeps(std::move(sweeps));
}

void SiteJob::offerBest(SiteSearch& search)
{

    SiteRoutes routes;
    for (const Polyline& line : search.bestLines())
        routes.push_back(routeAlong(m_roadmap, sizeOf(routes), {line}));
    offer(std::move(routes), search.best());
}

void SiteJob::tourEachGround(SiteSearch& search, const Effort& effort)
{
    m_run.startStage("tours");
    search.improveEachTour(effort);
    offerBest(search);
}

} // namespace canopy
