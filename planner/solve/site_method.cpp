#include "planner/solve/site_method.h"

#include "planner/bounds/sweep_bound.h"
#include "planner/search/tours/site_search.h"
#include "planner/site/path.h"
#include "planner/site/site_lattice.h"
#include "planner/solve/fleet_method.h"

#include <numeric>

namespace canopy {
namespace {

/// The share of the effort that goes into the laps when a method plans the lattice.
constexpr double kLapShare = 0.15;
/// The lattice's own solve gets at least this long, even if the time is up, to find a first plan.
constexpr double kLeastLatticeSeconds = 1e-3;

/// What a tile of the bound counts for in a counted run.
constexpr double kMovesPerSweepTile = 1e5;

SiteRoutes routesAlong(const Problem& problem, const SiteSearch::Lines& lines)
{
    SiteRoutes routes;
    for (int robot = 0; robot < sizeOf(lines); ++robot)
        routes.push_back(routeAlong(problem.map(), problem.costs(), robot, {lines[robot]}));
    return routes;
}

void searchSweeps(Run& run, const SiteRoadmap& roadmap)
{
    const Problem& problem = run.problem();
    run.raiseBound(sweepBound(roadmap, problem.costs()));
    run.startStage("first-plan");
    const auto startBound = [&] {
        run.startSlowBound(
            [&](double moves, const Deadline& deadline, const BackgroundBound::Report& report) {
                raiseSweepBound(roadmap, problem.costs(), moves / kMovesPerSweepTile, deadline, report);
            },
            false);
    };
    // The bound must be ended on every way out, since it uses the roadmap.
    const std::unique_ptr<Run, void (*)(Run*)> endsBound(&run, [](Run* ending) { ending->endSlowBound(); });
    if (needsSorties(problem, run.options()))
        return planSiteSorties(run, roadmap, startBound);
    SiteSearch search(roadmap, problem.costs(), run.searchSettings(), run.lastCall());
    const auto offerBest = [&] { run.offer(routesAlong(problem, search.bestLines())); };
    offerBest();
    startBound();
    run.startStage("refinement");
    search.run(run.effort(), offerBest);
}

/// Passes on what a solve on the lattice reports, with each of its plans turned into one for the site.
class LatticeRelay : public Observer {
public:
    LatticeRelay(Run& run, SiteLattice& lattice, SiteSearch::Lines laps)
        : m_run(run), m_lattice(lattice), m_laps(std::move(laps))
    {
    }

    void stageStarted(const std::string& stage) override { m_run.startStage(stage); }
    void modelChosen(const std::optional<Reduction>& reduction) override
    {
        m_run.observer().modelChosen(reduction);
    }
    void tauChanged(double tau, double bound) override { m_run.observer().tauChanged(tau, bound); }

    /// The method's own choice stands, even if an earlier plan was faster with the laps.
    void planImproved(const SharedPlan& plan) override
    {
        SiteSearch::Lines lines = m_laps;
        for (int robot = 0; robot < sizeOf(lines); ++robot) {
            const Polyline inside = m_lattice.lineOf(robot, plan->gridRoutes()[robot].path);
            lines[robot].insert(lines[robot].end(), inside.begin() + 1, inside.end());
        }
        m_run.adopt(routesAlong(m_run.problem(), lines));
    }

private:
    Run& m_run;
    SiteLattice& m_lattice;
    SiteSearch::Lines m_laps;
};

/// The laps must be driven, and it takes a tool's width to get from one wanted sub-cell to the next.
double latticeBound(const Problem& problem, const Roadmap& laps, const SiteLattice& lattice)
{
    double length = lattice.grid().squareSize() * std::max(0, lattice.wantedCount() - problem.robotCount());
    for (Place place = 0; place < laps.vertexCount(); place += 2)
        length += laps.weight(place);
    return problem.costs().typicalPace() * length / problem.robotCount();
}

std::optional<MipReport> solveLattice(Run& run, const SiteRoadmap& laps, SiteLattice lattice)
{
    const Problem& problem = run.problem();
    run.startStage("laps");
    SiteSearch search(laps, problem.costs(), run.searchSettings(), run.lastCall());
    search.run(run.effort().share(kLapShare), [] {});
    run.raiseBound(latticeBound(problem, laps, lattice));

    Options options = run.options();
    options.turnTime = problem.costs().turnTime();
    options.collisionFree = false;
    options.passageBound = false;
    options.waitsForFirstPlan = run.waitsForFirstPlan();
    options.timeLimit = std::max(kLeastLatticeSeconds, run.effort().deadline.remaining());
    LatticeRelay relay(run, lattice, search.bestLines());
    const Plan plan = solve(Problem(lattice.grid()), options, relay, run.stopToken());
    if (!plan.error.empty())
        throw std::logic_error(plan.error);
    return plan.mip;
}

} // namespace

std::optional<MipReport> runSiteMethod(SiteRun& run)
{
    const Map& map = run.problem().map();
    const Deadline& deadline = run.lastCall();
    std::optional<MipReport> mip;
    run.attempt([&] {
        run.startStage("floor");
        const auto floor = std::make_shared<const Floor>(map, run.searchSettings().threads, deadline);
        run.setFloor(floor);
        run.startStage("lanes");
        const auto& earlier = run.options().earlierRoutes;
        // The pieces of an earlier plan do not say whether they were laps.
        const bool keepsEarlier = earlier && (run.problem().features() & OrderedLaps) == 0;
        const Layout layout = layOut(map, *floor, deadline, keepsEarlier ? *earlier : Trajectories());
        const LinkGraph links(map, *floor, layout, deadline);
        if (isSearch(run.options().method))
            searchSweeps(run, SiteRoadmap(run.problem(), links, layout.sweeps, deadline));
        else
            mip = solveLattice(run, SiteRoadmap(run.problem(), links, layout.laps, deadline),
                               SiteLattice(map, *floor, layout, links, deadline));
    });
    return mip;
}

} // namespace canopy
