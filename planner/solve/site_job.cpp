#include "planner/solve/site_job.h"

#include "planner/bounds/sweep_bound.h"
#include "planner/division/division_search.h"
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

Owners SiteJob::divide(const Effort& effort)
{
    m_run.startStage("division");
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
