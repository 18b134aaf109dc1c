#include "planner/solve/site_method.h"

#include "planner/baselines/rooted_tree_cover.h"
#include "planner/bounds/sweep_bound.h"
#include "planner/scheduling/site_schedule.h"
#include "planner/site/steering/steered_layout.h"
#include "planner/solve/fleet_method.h"
#include "planner/solve/mip_method.h"
#include "planner/solve/site_cover_client.h"
#include "planner/solve/team_schedule.h"

#include <future>

namespace canopy {
namespace {

/// Shares of the effort that is left: for a division by the search, for one by a tree cover, and for each
/// robot's own tour.
constexpr double kDivisionShare = 0.12;
constexpr double kCoverShare = 0.4;
constexpr double kOwnTourShare = 0.1;

/// After this share of a time limit no further layout is begun, so that there is time for a first plan.
constexpr double kLayoutTriesShare = 0.3;

/// With more sweeps, the search has too few moves for each to gain from mixing the robots' ground. Trading
/// along the borders needs fewer legs, and gets further.
constexpr int kMostSweepsMixed = 8000;

/// The last stages: the search improves all tours together, and then fits them to each other if need be.
void finishTours(SiteJob& job, SiteSearch& search, Effort effort, const char* stage)
{
    SiteRun& run = job.run();
    run.startStage(stage);
    search.run(effort.take(shareBeforeTeamSearch(run)), [&] { job.offerBest(search); });
    if (!needsTeamSearch(run))
        return;
    SiteFleet fleet(run.problem(), job.roadmap(), std::max(run.searchSettings().threads, kCountedChains));
    if (run.separates())
        fleet.keepGroundsTogether(job.neighbours(), borderFactorOf(job.run()));
    fleet.takeLegsOf(search);
    scheduleAsTeam(job, fleet, effort);
}

void tradeAtBorders(SiteJob& job, SiteSearch& search, const Effort& effort)
{
    search.keepGroundsTogether(job.neighbours(), borderFactorOf(job.run()));
    finishTours(job, search, effort, "trading");
}

DocksInUse docksOf(const Map& map)
{
    DocksInUse used{{}, distanceKept(map)};
    for (const Robot& robot : map.robots)
        for (const Position place : {map.dockOf(robot), map.endOf(robot)})
            if (std::ranges::count(used.docks, map.frame->toLocal(place)) == 0)
                used.docks.push_back(map.frame->toLocal(place));
    return used;
}

Layout layOutFor(const SiteRun& run, const Floor& floor, const Deadline& triesUntil)
{
    const Map& map = run.problem().map();
    const int threads = run.searchSettings().threads;
    const bool keepsApart = run.options().collisionFree && map.robots.size() > 1;
    const bool recharges = (run.problem().features() & Batteries) != 0;
    DocksInUse docks = keepsApart && !run.usesHeights() ? docksOf(map) : DocksInUse();
    docks.mayBeSwept = !run.options().keepsClearOfDocks.value_or(recharges);
    if (map.vehicle().steers())
        return layOutForSteering(map, floor, docks, {run.graceDeadline(), threads, triesUntil});
    const auto& earlier = run.options().earlierRoutes;
    // The pieces of an earlier plan do not say whether they were laps.
    const bool keepsEarlier = earlier && (run.problem().features() & OrderedLaps) == 0 &&
                              map.vehicle().mayLeaveLine() && !map.site()->isSurvey();
    Layout layout =
        layOut(map, floor, run.graceDeadline(), keepsEarlier ? *earlier : Trajectories(), threads);
    if (!docks.mayBeSwept)
        docks.takeFrom(layout.sweeps, map.toolWidth() / 2, Clearance(map));
    if (!docks.mayBeSwept || needsTeamSearch(run))
        layout.docksInUse = std::move(docks);
    return layout;
}

void searchSweeps(SiteJob& job)
{
    SiteRun& run = job.run();
    Effort effort = run.effort();
    const auto divide = [&] { return job.divide(effort.take(kDivisionShare)); };
    if (run.separates() ||
        (run.problem().robotCount() > 1 && job.roadmap().vertexCount() / 2 > kMostSweepsMixed)) {
        const Owners owners = divide();
        SiteSearch search(job.roadmap(), run.problem().costs(), run.searchSettings(), run.graceDeadline(),
                          &owners);
        job.offerBest(search);
        job.tourEachGround(search, effort.take(kOwnTourShare));
        return tradeAtBorders(job, search, effort);
    }
    run.startStage("first-plan");
    // The first plan takes only one thread.
    std::future<void> pieces;
    if (run.problem().robotCount() > 1 && run.searchSettings().threads > 1)
        pieces = std::async(std::launch::async, [&] { job.pieces(); });
    SiteSearch search(job.roadmap(), run.problem().costs(), run.searchSettings(), run.graceDeadline());
    job.offerBest(search);
    if (pieces.valid())
        pieces.get();
    if (run.problem().robotCount() > 1 && !effort.isSpent()) {
        search.challengeWith(divide(), run.deadline());
        job.tourEachGround(search, effort.take(kOwnTourShare));
    }
    finishTours(job, search, effort, "refinement");
}

void divideByMip(SiteJob& job, std::optional<MipReport>& report)
{
    Effort effort = job.run().effort();
    SiteCoverClient client(job);
    // From cold, CBC needs all the time that it can get to find any cover.
    constexpr double kColdShare = 0.85;
    const double share = job.run().options().warmStart == WarmStart::None ? kColdShare : kCoverShare;
    report = runMipMethod(job.run(), *job.pieces(), client, effort.take(share));
    if (needsSorties(job.run().problem())) {
        if (Owners owners = client.lightestOwners(); !owners.empty())
            planSiteSorties(job, std::move(owners));
    } else if (SiteSearch* search = client.tourLightest()) {
        job.tourEachGround(*search, effort.take(kOwnTourShare));
        tradeAtBorders(job, *search, effort);
    }
}

/// MSTC* cuts one circuit of the whole site into stretches, which is what a search's first tours are.
Owners stretchesOfCircuit(SiteJob& job)
{
    const SiteRun& run = job.run();
    const SiteSearch circuit(job.roadmap(), run.problem().costs(), run.searchSettings(), run.graceDeadline());
    Owners owners(job.roadmap().vertexCount() / 2, -1);
    for (const Itinerary& tour : circuit.best())
        for (const Place place : std::span(tour.stops).subspan(1))
            owners[place / 2] = tour.robot;
    return owners;
}

/// The baselines keep their division as it is, unless each robot's ground must be connected.
void divideByBaseline(SiteJob& job)
{
    SiteRun& run = job.run();
    const PieceProblem& pieces = *job.pieces();
    Effort effort = run.effort();
    run.startStage(nameOf(run.options().method));
    Owners owners;
    PieceOwners held;
    if (run.options().method == Method::Mfc) {
        const TreeCover cover = rootedTreeCover(pieces, effort.take(kCoverShare).deadline);
        run.setDivision({job.pieces(), cover});
        owners = pieces.bySweep(held = pieces.ownersIn(cover));
    } else {
        owners = stretchesOfCircuit(job);
        for (int piece = 0; piece < pieces.graph().vertexCount(); ++piece)
            held.push_back(pieces.mustCover(piece) ? owners[pieces.graph().piece(piece).sweeps.front()] : -1);
    }
    if (run.separates())
        owners = pieces.bySweep(pieces.connected(held));
    SiteSearch search(job.roadmap(), run.problem().costs(), run.searchSettings(), run.graceDeadline(),
                      &owners);
    job.offerBest(search);
    job.tourEachGround(search, effort.take(run.separates() ? kOwnTourShare : 1));
    if (run.separates())
        tradeAtBorders(job, search, effort);
}

} // namespace

std::optional<MipReport> runSiteMethod(SiteRun& run)
{
    const Map& map = run.problem().map();
    const Deadline& deadline = run.graceDeadline();
    const Method method = run.options().method;
    std::optional<MipReport> mip;
    run.attempt([&] {
        const bool mayHurry = !run.waitsForFirstPlan() && !run.options().iterations;
        const Deadline triesUntil = mayHurry ? run.deadline().share(kLayoutTriesShare) : Deadline();
        run.startStage("floor");
        const auto floor = std::make_shared<const Floor>(map, run.searchSettings().threads, deadline);
        run.setFloor(floor);
        run.startStage("lanes");
        const Layout layout = layOutFor(run, *floor, triesUntil);
        run.setLayoutHurried(layout.isHurried);
        const LinkGraph links(map, *floor, layout, deadline, run.searchSettings().threads);
        const SiteRoadmap roadmap(run.problem(), links, layout.sweeps, deadline,
                                  run.searchSettings().threads);
        run.raiseBound(sweepBound(roadmap, run.problem().costs()));
        // It takes another layout. So with one thread it waits until the plan is made, and may get no time.
        std::future<double> reverseGain;
        if (map.vehicle().has(&Vehicle::reverseSpeed) && !map.vehicle().reverses && !layout.isHurried)
            reverseGain =
                std::async(run.searchSettings().threads > 1 ? std::launch::async : std::launch::deferred,
                           [&] { return gainOfReversing(map, *floor, layout, run.deadline()); });
        SiteJob job(run, roadmap);
        if (isMip(method))
            divideByMip(job, mip);
        else if (!isSearch(method))
            divideByBaseline(job);
        else if (needsSorties(run.problem(), run.options()))
            planSiteSorties(job);
        else
            searchSweeps(job);
        if (reverseGain.valid())
            run.setReverseGain(reverseGain.get());
    });
    return mip;
}

std::shared_ptr<const CoverProblem> coverProblemOf(const Problem& problem, std::optional<double> turnTime,
                                                   const Deadline& deadline)
{
    const Map& map = problem.map();
    if (!map.isSite())
        return std::make_shared<const GridProblem>(problem);
    const Problem site = problem.withTurnTime(turnTime.value_or(map.vehicle().turnTime));
    const Floor floor(map, 1, deadline);
    const Layout layout = layOut(map, floor, deadline, {});
    const LinkGraph links(map, floor, layout, deadline);
    const SiteRoadmap roadmap(site, links, layout.sweeps, deadline);
    return std::make_shared<const PieceProblem>(site, roadmap, SweepNeighbours(roadmap, deadline));
}

} // namespace canopy
