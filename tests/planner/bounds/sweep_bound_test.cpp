#include "planner/bounds/sweep_bound.h"
#include "planner/bounds/ways_from_bases.h"
#include "planner/site/layout.h"
#include "tests/support/jobs.h"
#include "tests/support/maps.h"
#include "tests/support/sites.h"

#include <numeric>

namespace canopy {

class SweepBoundTest : public QObject {
    Q_OBJECT

    static constexpr int kSweeps = 6;

    /// For each set of sweeps, the fastest way for a robot to drive them from one place to another, over all
    /// orders and directions.
    static std::vector<double> fastestSorties(const SiteRoadmap& site, const CostModel& costs, int robot,
                                              Place from, std::optional<Place> to)
    {
        SiteRouter router(site.links());
        const int places = site.vertexCount();
        const auto timeOf = [&](Place a, Place b) {
            const Leg leg = a == b ? Leg() : site.findLeg(a, b, kInfinity, router).value();
            return costs.time(robot, leg.length, leg.turns);
        };
        const auto timeToEnd = [&](Place last) {
            return to ? timeOf(last, *to) : costs.time(robot, site.weight(last), site.turnsOf(last)) / 2;
        };
        // By the set of sweeps driven so far, and the last place.
        std::vector<std::vector<double>> best(1U << kSweeps, std::vector<double>(places, kInfinity));
        std::vector<double> fastest(best.size(), kInfinity);
        best[0][from] = 0;
        for (unsigned set = 0; set < best.size(); ++set) {
            for (Place last = 0; last < places; ++last) {
                if (best[set][last] == kInfinity)
                    continue;
                fastest[set] = std::min(fastest[set], best[set][last] + timeToEnd(last));
                for (Place next = site.firstSweep(); next < places; ++next)
                    if (const unsigned bit = 1U << ((next - site.firstSweep()) / 2); (set & bit) == 0)
                        best[set | bit][next] =
                            std::min(best[set | bit][next], best[set][last] + timeOf(last, next));
            }
        }
        return fastest;
    }

    /// For each set, the best way to share it between two, whose times `combine` makes into one.
    static std::vector<double> bestSplits(const std::vector<double>& first, const std::vector<double>& second,
                                          const std::function<double(double, double)>& combine)
    {
        std::vector<double> best(first.size(), kInfinity);
        for (unsigned set = 0; set < best.size(); ++set)
            for (unsigned part = 0; part <= set; ++part)
                if ((part & set) == part)
                    best[set] = std::min(best[set], combine(first[part], second[set ^ part]));
        return best;
    }

    /// For each set of sweeps, the least time in which a robot drives them, in any number of sorties.
    static std::vector<double> fastestRoutes(const SiteRoadmap& site, const CostModel& costs, int robot)
    {
        const Robot& settings = site.map().robots[robot];
        const Place dock = site.dockOf(robot);
        const std::optional<Place> end = settings.returns ? std::optional(dock) : std::nullopt;
        const auto sorties = [&](bool isFirst, std::optional<Place> to) {
            std::vector<double> times =
                fastestSorties(site, costs, robot, isFirst ? SiteRoadmap::startOf(robot) : dock, to);
            for (double& time : times)
                time = time > (isFirst ? settings.firstEndurance() : settings.endurance)
                           ? kInfinity
                           : time + (isFirst ? 0 : settings.rechargeTime);
            return times;
        };
        const std::vector<double> middle = sorties(false, dock);
        std::vector<double> docked = sorties(true, dock);
        for (int count = 0; count < kSweeps; ++count)
            std::ranges::transform(bestSplits(docked, middle, std::plus()), docked, docked.begin(),
                                   std::ranges::min);
        std::vector<double> best = sorties(true, end);
        std::ranges::transform(bestSplits(docked, sorties(false, end), std::plus()), best, best.begin(),
                               std::ranges::min);
        return best;
    }

    static double fastestPlan(const SiteRoadmap& site, const CostModel& costs)
    {
        std::vector<double> team = fastestRoutes(site, costs, 0);
        for (int robot = 1; robot < site.robotCount(); ++robot)
            team = bestSplits(team, fastestRoutes(site, costs, robot),
                              [](double a, double b) { return std::max(a, b); });
        return team.back();
    }

    /// In local metres, on the floor of `room`.
    static std::vector<Sweep> randomSweeps(Random& random)
    {
        const auto randomPoint = [&] { return Position{0.7 + 2 * random.unit(), 0.7 + 2 * random.unit()}; };
        std::vector<Sweep> sweeps;
        while (sweeps.size() < kSweeps)
            sweeps.push_back({{randomPoint(), randomPoint()}});
        return sweeps;
    }

    static Map room(const std::vector<Position>& starts)
    {
        return scanOf(rectangle({-1.5, -1.5}, {1.5, 1.5}), 1.7, starts);
    }

    static double finalBound(const SiteRoadmap& site, const CostModel& costs)
    {
        double bound = 0;
        raiseSweepBound(site, costs, kInfinity, {}, [&](double value) { bound = std::max(bound, value); });
        return bound;
    }

private slots:
    void cbcRaisesItButNeverAboveTheBestTour()
    {
        const Map map = room({{-1, -1}});
        const Floor floor(map, 1, {});
        const LinkGraph links(map, floor, layOut(map, floor, {}), {});
        Random random(1);
        int raised = 0;
        for (int trial = 0; trial < 30; ++trial) {
            const Problem problem = Problem(map).withTurnTime(trial % 3 * 0.5);
            const SiteRoadmap site(problem, links, randomSweeps(random), {});
            const CostModel& costs = problem.costs();
            const double bound = finalBound(site, costs);
            QCOMPARE_LE(bound, fastestPlan(site, costs) * (1 + 1e-6));
            raised += clearlyLess(sweepBound(site, costs), bound) ? 1 : 0;
        }
        QCOMPARE_GT(raised, 20);
    }

    void waysFromBasesAreJustBelowRealDrives()
    {
        for (const double degrees : {0, 13, 38}) {
            Map map = scanOf(turned(building(3, 2, 5), degrees), 9);
            map.robots = {
                {map.frame->fromLocal(nearestClearPoint(map, map.frame->toLocal({-4, -2}), 2).value())}};
            const Floor floor(map, 1, {});
            const Layout layout = layOut(map, floor, {});
            const LinkGraph links(map, floor, layout, {});
            const WaysFromBases ways(map, basesOf(map), {});
            SiteRouter router(links);
            double driven = 0;
            double least = 0;
            for (const Sweep& sweep : layout.sweeps) {
                const double drive =
                    lengthOf(router.find(links.startOf(0), links.terminalAt(sweep.line[0])).value());
                QCOMPARE_LE(ways.leastTo(sweep.line[0]), drive);
                driven += drive;
                least += ways.leastTo(sweep.line[0]);
            }
            QCOMPARE_GT(least, 0.85 * driven);
        }
    }

    void theWayRoundAWallCountsForRecharges()
    {
        // A hairpin: its far end is 1.2 m from the dock as the crow flies, and 19 m by the floor.
        const FloorPlan wall = rectangle({-6, -0.1}, {4, 0.1});
        Map map = scanOf(
            [&](Position at) {
                return rectangle({-5.5, -1}, {5, 1})(at) && !wall(at);
            },
            6, {{-5, -0.6}});
        map.robots[0].endurance = 100;
        map.robots[0].rechargeTime = 100;
        const Floor floor(map, 1, {});
        const Layout layout = layOut(map, floor, {});
        const LinkGraph links(map, floor, layout, {});
        const Problem problem = Problem(map).withTurnTime(0);
        const SiteRoadmap site(problem, links, layout.sweeps, {});
        const double bound = finalBound(site, problem.costs());
        QCOMPARE_GT(bound, 1.03 * sweepBound(site, problem.costs()));
        QCOMPARE_LE(bound, planQuickly(map, {.turnTime = 0}).coverageTime);
    }

    void itHoldsForMixedFleetsAndCountsTheirRecharges()
    {
        Random random(2);
        std::vector<double> shares;
        for (int trial = 0; trial < 60; ++trial) {
            Map map = trial % 2 == 0 ? room({{-1, -1}}) : room({{-1, -1}, {1, -1.2}});
            for (Robot& robot : map.robots) {
                robot.speed = random.coinFlip() ? 1 : 0.7;
                robot.endurance = random.logUniform(9, 20);
                robot.rechargeTime = 10 * random.below(3);
                robot.returns = random.chance(0.7);
                if (random.chance(0.3))
                    robot.charge = robot.endurance / 2;
                if (random.chance(0.3))
                    robot.dock = map.spotAt({0, 1.2});
            }
            const Floor floor(map, 1, {});
            const LinkGraph links(map, floor, layOut(map, floor, {}), {});
            const Problem problem = Problem(map).withTurnTime(trial % 3 * 0.5);
            const SiteRoadmap site(problem, links, randomSweeps(random), {});
            const CostModel& costs = problem.costs();
            if (const double optimum = fastestPlan(site, costs); optimum < kInfinity)
                shares.push_back(finalBound(site, costs) / optimum);
        }
        std::ranges::sort(shares);
        QCOMPARE_GT(sizeOf(shares), 40);
        QCOMPARE_LE(shares.back(), 1 + 1e-6);
        QCOMPARE_GT(shares[shares.size() / 2], 0.75);
    }
};

CANOPY_SUITE(SweepBoundTest);

} // namespace canopy

#include "sweep_bound_test.moc"
