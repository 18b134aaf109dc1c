#pragma once

#include "planner/division/piece_problem.h"
#include "planner/search/tours/site_search.h"
#include "planner/solve/site_run.h"

namespace canopy {

/// A solve on a site once its roadmap is laid. It has what the methods share.
class SiteJob {
public:
    /// Both must outlive this.
    SiteJob(SiteRun& run, const SiteRoadmap& roadmap) : m_run(run), m_roadmap(roadmap) {}
    SiteJob(const SiteJob&) = delete;
    SiteJob& operator=(const SiteJob&) = delete;
    /// Ends the work on the bound, which uses the roadmap.
    ~SiteJob() { m_run.endSlowBound(); }

    SiteRun& run() const { return m_run; }
    const SiteRoadmap& roadmap() const { return m_roadmap; }
    /// These are worked out when first asked for.
    const SweepNeighbours& neighbours();
    const std::shared_ptr<const PieceProblem>& pieces();

    /// For each piece, the robot that works most of it in the plan that the run starts from.
    PieceOwners ownersInStart();
    /// Runs the stage "division": connected ground for each robot, by local search or as in that plan.
    Owners divide(const Effort& effort);
    /// Offers routes that drive these tours. With the first, work on the bound begins.
    void offer(Routes routes, const std::vector<Itinerary>& tours);
    /// Makes them the run's plan in any case.
    void adopt(Routes routes, const std::vector<Itinerary>& tours);
    void offerBest(SiteSearch& search);
    /// Those of the run's best plan.
    const std::vector<Itinerary>& tours() const { return m_tours; }
    /// Runs the stage "tours", in which each robot's is improved alone.
    void tourEachGround(SiteSearch& search, const Effort& effort);

private:
    void noteTours(const std::vector<Itinerary>& tours);

    SiteRun& m_run;
    const SiteRoadmap& m_roadmap;
    std::optional<SweepNeighbours> m_neighbours;
    std::shared_ptr<const PieceProblem> m_pieces;
    std::vector<Itinerary> m_tours;
    bool m_hasStartedBound = false;
};

} // namespace canopy
