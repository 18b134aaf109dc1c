#include "planner/solve/fleet_method.h"

#include "planner/base/errors.h"
#include "planner/search/sorties/grid_fleet.h"
#include "planner/search/sorties/site_fleet.h"
#include "planner/search/sorties/sortie_search.h"
#include "planner/search/tours/ordered_laps.h"
#include "planner/solve/plain_job.h"
#include "planner/solve/single_run.h"
#include "planner/solve/team_schedule.h"

namespace canopy {

namespace {

/// The shares of the effort that go into drafts.
constexpr double kTrialDraftShare = 0.1;
constexpr double kGridDraftShare = 0.45;
constexpr double kSiteDraftShare = 0.2;
constexpr double kDraftDivisionShare = 0.05;
/// Sorties need so many times the share of the effort that tours do, before the robots heed each other.
constexpr double kMoreWithSorties = 2;
/// On a small map, annealing alone soon has a good plan to show, and a good guess at the number of sorties.
constexpr int kMostSubcellsAnnealedFirst = 10000;
constexpr double kFirstAnnealingShare = 0.08;
/// A draft's own solve gets at least this long, even if the time is up, to find a first plan.
constexpr double kLeastDraftSeconds = 1e-3;

/// Sorties are counted for a coverage time of this factor above the bound.
constexpr double kExpectedGap = 1.03;
/// Each choice of starts costs a first plan. So only on a tiny map is every mix of them tried, for a few
/// robots.
constexpr int kMostSubcellsForMixedStarts = 400;
constexpr int kMostMixedStarts = 3;

int chainsOf(const Run& run)
{
    return std::max(run.searchSettings().threads, kCountedChains);
}

void addFirstDraft(const Run& run, Fleet& fleet, SortieSearch& search, const Sorties& draft)
{
    if (run.options().collisionFree && run.problem().robotCount() > 1) {
        try {
            fleet.keepInReserve(run.options().givingWayReserve.value_or(
                needsTeamSearch(run) ? kTeamGivingWayReserve : kUsualGivingWayReserve));
            search.addDraft(draft);
            if (search.bestTime() < kInfinity)
                return;
        } catch (const InputError&) {
            // The farthest ground needs all that a battery has.
        }
        fleet.keepInReserve(0);
    }
    search.addDraft(draft);
}

void requirePlan(const Run& run)
{
    if (!run.best() && !run.deadline().cancelled())
        throw NoPlanError(
            "no plan was found that keeps to the batteries: some ground can be reached only from a start, or "
            "by a robot "
            "that does not come back, and not all of it could be fitted in. Give more endurance");
}

void improveSorties(Run& run, SortieSearch& search, const Effort& effort)
{
    run.startStage("sorties");
    run.attempt([&] { search.run(effort, run.lowerBound()); });
    requirePlan(run);
}

/// Annealing on sorties would mix the laps with the lanes. So where those have an order, each better draft of
/// the `closed` search is only cut to fit the batteries.
void cutEachDraft(Run& run, auto& closed, SortieSearch& search)
{
    run.startStage("refinement");
    run.attempt([&] { closed.run(run.effort(), [&] { search.addDraft(closed.best()); }); });
    requirePlan(run);
}

void planWithOrderedLaps(Run& run, SiteFleet& fleet, SortieSearch& search)
{
    OrderedLapSearch closed(run.problem(), fleet.roadmap(),
                            {run.options().seed, run.searchSettings().threads}, run.graceDeadline());
    addFirstDraft(run, fleet, search, closed.best());
    cutEachDraft(run, closed, search);
}

/// Solves a plain job by the search, and returns its best routes as sorties of the real one.
Sorties draftOf(Run& run, const GridFleet& fleet, const PlainJob& job, const Effort& effort, Random& random)
{
    Options options = run.options();
    options.turnTime = run.problem().costs().turnTime();
    options.collisionFree = false;
    options.passageBound = false;
    options.waitsForFirstPlan = run.waitsForFirstPlan();
    options.earlierRoutes = nullptr;
    options.start = nullptr;
    options.timeLimit = std::max(kLeastDraftSeconds, effort.deadline.remaining());
    if (effort.counted)
        options.iterations = std::max<std::int64_t>(1, std::llround(effort.moves / kMovesPerIteration));
    Observer nobody;
    const Plan plan = solveOnce(Problem(job.map), options, nobody, run.stopToken());
    std::vector<GridFleet::Drive> drives;
    for (int index = 0; index < sizeOf(plan.gridRoutes()); ++index)
        drives.push_back({job.robots[index], plan.gridRoutes()[index].path});
    return fleet.sortiesAlong(drives, random);
}

/// A robot that may start anywhere in its cell may have the farthest ground in range from only one sub-cell.
/// Returns the choice of starts that worked.
int addDraftInRange(GridRun& run, GridFleet& fleet, SortieSearch& search, Random& random)
{
    const auto choosers = std::ranges::count_if(run.problem().map().robots,
                                                [](const Robot& robot) { return !robot.fixedStart(); });
    const bool isTiny = run.problem().roadmap().reachableCount() <= kMostSubcellsForMixedStarts;
    const double choices = std::pow(kStartsInCell, std::min<double>(choosers, isTiny ? kMostMixedStarts : 1));
    std::string firstRefusal;
    for (int choice = 0; choice < choices && (choice == 0 || !run.deadline().expired()); ++choice) {
        try {
            addFirstDraft(
                run, fleet, search,
                draftOf(run, fleet, plainJobOf(run.problem(), choice), {run.deadline(), 1, true}, random));
            return choice;
        } catch (const InputError& error) {
            firstRefusal = choice == 0 ? error.what() : firstRefusal;
        } catch (const Interrupted&) {
            if (choice == 0)
                throw;
        }
    }
    throw InputError(firstRefusal);
}

} // namespace

bool needsSorties(const Problem& problem, const Options& options)
{
    return !supportsAll(UnequalSpeeds, featuresForMethods(problem.map())) || options.earlierRoutes;
}

void planGridSorties(GridRun& run)
{
    const GridProblem& problem = run.problem();
    run.startStage("first-plan");
    GridFleet fleet(problem, run.graceDeadline(), chainsOf(run));
    SortieSearch search(fleet, run.searchSettings(), [&](Routes routes) { run.offer(std::move(routes)); });
    Random random(run.options().seed);
    Effort effort = run.effort();
    int startChoice = 0;
    if (const auto& earlier = run.options().earlierRoutes)
        addFirstDraft(run, fleet, search, fleet.sortiesAlong(fleet.drivesOf(*earlier), random));
    else
        startChoice = addDraftInRange(run, fleet, search, random);
    run.strengthenBound();
    if (problem.roadmap().reachableCount() <= kMostSubcellsAnnealedFirst) {
        run.startStage("sorties");
        run.attempt([&] { search.run(effort.take(kFirstAnnealingShare), run.lowerBound()); });
    }
    if (run.isOptimal())
        return;

    run.startStage("draft");
    run.attempt([&] {
        // How many sorties are needed depends on the coverage time, which a short draft shows better than the
        // bound.
        double time = std::min(search.bestTime(), kExpectedGap * run.lowerBound());
        if ((problem.features() & Batteries) != 0 && !effort.isSpent())
            time = search.addDraft(draftOf(run, fleet, plainJobOf(problem, startChoice, time),
                                           effort.take(kTrialDraftShare), random));
        if (!effort.isSpent())
            search.addDraft(draftOf(run, fleet,
                                    plainJobOf(problem, startChoice, std::min(time, search.bestTime())),
                                    effort.take(kGridDraftShare), random));
    });
    improveSorties(run, search, effort);
}

void planSiteSorties(SiteJob& job, Owners owners)
{
    SiteRun& run = job.run();
    run.startStage("first-plan");
    SiteFleet fleet(run.problem(), job.roadmap(), chainsOf(run));
    if (run.usesHeights() && run.problem().robotCount() > 1)
        fleet.allowForTransitHeights();
    SortieSearch search(fleet, run.searchSettings(),
                        [&](Routes routes) { job.offer(std::move(routes), search.best()); });
    if ((run.problem().features() & OrderedLaps) != 0)
        return planWithOrderedLaps(run, fleet, search);
    Effort effort = run.effort();
    // What is left of an earlier plan seldom gives each robot connected ground.
    const bool isDivided = run.separates() || !owners.empty();
    const bool startsFromEarlier =
        run.options().earlierRoutes && !isDivided && run.problem().map().vehicle().mayLeaveLine();
    if (startsFromEarlier)
        addFirstDraft(run, fleet, search, fleet.earlierSorties());
    if (isDivided && owners.empty())
        owners = job.divide(effort.take(kDraftDivisionShare));
    SiteSearch closed(job.roadmap(), run.problem().costs(),
                      {run.options().seed, run.searchSettings().threads}, run.graceDeadline(),
                      isDivided ? &owners : nullptr);
    if (isDivided) {
        fleet.keepGroundsTogether(job.neighbours(), borderFactorOf(job.run()));
        closed.keepGroundsTogether(job.neighbours(), borderFactorOf(job.run()));
    }
    if (!startsFromEarlier)
        addFirstDraft(run, fleet, search, closed.best());
    if (job.roadmap().hasPhases() && (run.problem().features() & Batteries) != 0)
        return cutEachDraft(run, closed, search);
    Effort alone = effort.take(std::min(1.0, kMoreWithSorties * shareBeforeTeamSearch(run)));
    run.startStage("draft");
    run.attempt([&] {
        closed.run(alone.take(kSiteDraftShare), [] {});
        search.addDraft(closed.best());
    });
    improveSorties(run, search, alone);
    if (needsTeamSearch(run) && run.best())
        scheduleAsTeam(job, fleet, effort);
}

} // namespace canopy
