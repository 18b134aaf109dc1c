#include "planner/base/errors.h"
#include "planner/bounds/lower_bound.h"
#include "planner/io/native/plan_file.h"
#include "planner/model/measures.h"
#include "planner/model/site/floor.h"
#include "planner/model/site/site_measures.h"
#include "planner/model/sorties.h"
#include "planner/model/team_size.h"
#include "planner/solve/replan.h"
#include "tests/support/fleets.h"
#include "tests/support/maps.h"
#include "tests/support/oracles.h"
#include "tests/support/sites.h"

namespace canopy {

class FleetTest : public QObject {
    Q_OBJECT

    static Map emptyMap(int side, int robots, double endurance)
    {
        Map map{"", Terrain::ofCells(side, side), std::vector<Robot>(robots, Robot{Cell{0, 0}})};
        for (Robot& robot : map.robots)
            robot.endurance = endurance;
        return map;
    }

    static Map room(const std::vector<Position>& starts)
    {
        return scanOf(rectangle({-3, -2}, {3, 2}), 3.2, starts);
    }

    /// Nothing if the job is refused, or no plan is found.
    static std::optional<Plan> planIfAny(const Map& map, const Options& options)
    {
        try {
            return solve(Problem(map), options);
        } catch (const InputError&) {
            return std::nullopt;
        } catch (const NoPlanError&) {
            return std::nullopt;
        }
    }

    static Plan replanned(const Remainder& remainder, Options options)
    {
        options.earlierRoutes = remainder.routes;
        return solve(Problem(remainder.map), options);
    }

private slots:
    void plansAndBoundsAgreeWithBruteForce()
    {
        Random random(31);
        int possible = 0;
        int found = 0;
        int best = 0;
        for (int tried = 0; tried < 500;) {
            Map map = randomMap(random, {.longestSide = 3, .mostRobots = 3, .ragged = tried % 2 == 0});
            mixFleet(map, 5 * map.raster()->weightRange().second, random);
            if (GridProblem(map).roadmap().reachableCount() > 10)
                continue;
            Options options = quickOptions(Method::Auto, 200);
            options.turnTime = ++tried % 3 == 0 ? 0.2 : 0;
            const GridProblem problem = GridProblem(map).withTurnTime(*options.turnTime);
            const double optimum = bruteForceCoverageTime(problem);
            const auto plan = planIfAny(map, options);
            QVERIFY2(!clearlyLess(optimum, lowerBound(problem)), qPrintable(QString::number(tried)));
            possible += optimum < kInfinity ? 1 : 0;
            if (!plan)
                continue;
            VERIFY_VALID(*plan);
            VERIFY_VALID(parsePlan(planText(*plan)));
            QVERIFY2(!clearlyLess(optimum, plan->lowerBound) && !clearlyLess(plan->coverageTime, optimum),
                     qPrintable(QString::number(tried)));
            ++found;
            best += clearlyLess(optimum, plan->coverageTime) ? 0 : 1;
        }
        QCOMPARE_GT(found, 0.99 * possible);
        QCOMPARE_GT(best, 0.75 * found);
    }

    void mixedFleetsAreScheduledAndReplanned()
    {
        Random random(32);
        int planned = 0;
        int scheduled = 0;
        for (int tried = 0; tried < 80; ++tried) {
            Map map = randomMap(random, {.longestSide = 8, .mostRobots = 4, .ragged = tried % 4 == 0});
            mixFleet(map, 30 * map.raster()->weightRange().second, random);
            Options options = quickOptions(Method::Auto, 200);
            options.turnTime = tried % 3 == 0 ? 0.2 : 0;
            if (!planIfAny(map, options))
                continue;
            ++planned;
            options.collisionFree = true;
            const auto plan = planIfAny(map, options);
            if (!plan)
                continue;
            ++scheduled;
            VERIFY_VALID(*plan);
            QVERIFY(plan->collisionFree);
            options.collisionFree = false;
            const double moment = random.unit() * plan->coverageTime;
            VERIFY_VALID(replanned(remainderOf(*plan, moment, {}), options));
        }
        QCOMPARE_GT(scheduled, 0.8 * planned);
    }

    void theDrivesThatRechargingForcesAreInTheBound()
    {
        const Plan plan = solve(Problem(emptyMap(10, 2, 24)), quickOptions(Method::Auto, 20000));
        VERIFY_VALID(plan);
        QCOMPARE_GT(plan.lowerBound, 52); // The even share is 50.
        QCOMPARE_LT(plan.gapPercent(), 10);
        QCOMPARE(sortiesOf(plan, 0).size(), 3);
    }

    void groundOutOfRangeIsNamedWithTheEnduranceThatIsEnough()
    {
        Map map = subcellMap("a......");
        map.robots[0].endurance = 1;
        QCOMPARE(messageOf<InputError>([&] { solve(Problem(map), quickOptions(Method::Auto)); }),
                 "sub-cell [6, 0] is beyond every robot's range: to get there from its dock and back, robot "
                 "0 needs an endurance of 3");
        map.robots[0].endurance = 1.5;
        map.robots[0].returns = false;
        QCOMPARE(solve(Problem(map), quickOptions(Method::Auto)).coverageTime, 1.5);
    }

    void theValidatorChecksRecharges()
    {
        Map map = subcellMap(".a.");
        map.robots[0].endurance = 2.5;
        map.robots[0].rechargeTime = 10;
        const auto planWith = [&](std::vector<int> recharges) {
            return planOf(
                GridProblem(map),
                {{.path = {{1, 0}, {0, 0}, {1, 0}, {2, 0}, {1, 0}}, .recharges = std::move(recharges)}}, 1);
        };
        VERIFY_VALID(planWith({2}));
        QCOMPARE(planWith({2}).coverageTime, 15);
        VERIFY_CONTAINS(faultOf(planWith({})), "its endurance is 2.5");
        VERIFY_CONTAINS(faultOf(planWith({1})), "away from its dock");
        VERIFY_CONTAINS(faultOf(planWith({9})), "indices");
    }

    void theMipTakesSpeedsAndZones()
    {
        Random random(33);
        for (int tried = 0; tried < 40;) {
            Map map = randomMap(random, {.longestSide = 3, .mostRobots = 3});
            for (Robot& robot : map.robots)
                robot.speed = random.between(1, 3);
            for (int index = 0; index < map.raster()->subcellCount(); ++index)
                if (const Subcell at = map.raster()->subcellAt(index);
                    map.raster()->isFree(at) && (at.x / 2 + at.y / 2 + tried) % 3 == 0)
                    map.raster()->setGround(at, Ground::Passable);
            Options options = quickOptions(Method::Mip, 100000);
            options.formulation = ++tried % 4 == 0 ? Formulation::Paper : Formulation::Tight;
            options.warmStart = WarmStart::Paper;
            options.windows = tried % 2 == 0;
            const GridProblem problem(map);
            const Plan plan = solve(problem, options);
            VERIFY_VALID(plan);
            QCOMPARE(plan.mip->status, "optimal");
            QVERIFY(std::abs(plan.mip->bestTau - bruteForceTau(problem)) <= 1e-5 * plan.mip->bestTau);
        }
    }

    void aReplanStartsWhereTheRobotsStandWithTheirCharge()
    {
        Map map = subcellMap("a...b");
        map.robots[0].endurance = 3;
        const Plan plan = planOf(GridProblem(map),
                                 {{{{0, 0}, {1, 0}, {0, 0}}}, {{{4, 0}, {3, 0}, {2, 0}, {3, 0}, {4, 0}}}});
        const Remainder remainder = remainderOf(plan, 0.3, {{1}, true});
        const Robot& robot = remainder.map.robots.at(0);
        QVERIFY(robot.fixedStart() == (Subcell{1, 0}) && robot.dockSubcell() == (Subcell{0, 0}) &&
                robot.charge == 2.75);
        for (int x = 0; x < 5; ++x)
            QCOMPARE(remainder.map.raster()->isRequired({x, 0}), x == 2);
        QCOMPARE(replanned(remainder, quickOptions(Method::Auto)).coverageTime, 0.75);

        Map changed = map;
        changed.raster()->setFree(Subcell{2, 0}, false);
        QCOMPARE(
            replanned(remainderOf(plan, 0.3, {{1}, true}, &changed), quickOptions(Method::Auto)).coverageTime,
            0.25);
        VERIFY_CONTAINS(messageOf<InputError>([&] {
                            remainderOf(plan, 0, {{0, 1}});
                        }),
                        "every robot is lost");
    }

    void aSiteTakesEverySettingAtOnce()
    {
        Map map = room({{-2.5, -1.5}, {-1.5, -1.5}, {2.5, 1.5}});
        for (int index = 0; index < map.raster()->subcellCount(); ++index)
            if (const Subcell at = map.raster()->subcellAt(index);
                map.raster()->isFree(at) && map.centreOf(at).x < -1)
                map.raster()->setGround(at, Ground::Passable);
        for (Robot& robot : map.robots) {
            robot.speed = &robot == &map.robots[1] ? 1 : 0.5;
            robot.endurance = 35;
            robot.rechargeTime = 5;
        }
        map.robots[1].dock = map.spotAt({-2.5, 1.5});
        map.robots[2].returns = false;
        Options options = quickOptions(Method::Auto, 2000);
        options.collisionFree = true;
        const Plan plan = solve(Problem(map), options);
        VERIFY_VALID(plan);
        VERIFY_VALID(parsePlan(planText(plan)));
        QVERIFY(plan.collisionFree && sortiesOf(plan, 2).size() > 1 &&
                plan.lowerBound > plan.coverageTime / 2);
        QCOMPARE_GT(plan.floorCovered, 97);
        QCOMPARE_LT(std::abs(plan.floor->area(FloorKind::Coverable) - 16), 0.5);
        QCOMPARE(plan.trajectory(1).end(), (Position{-2.5, 1.5}));
    }

    void aSiteIsFinishedAfterARobotIsLost()
    {
        const Options options = quickOptions(Method::Auto, 2000);
        const Plan plan = solve(Problem(room({{-2.5, -1.5}, {2.5, 1.5}})), options);
        const double moment = plan.coverageTime / 2;
        const Plan rest = replanned(remainderOf(plan, moment, {{0}, true}), options);
        VERIFY_VALID(rest);
        QCOMPARE_LT(rest.coverageTime, 1.25 * plan.coverageTime);

        Plan whole = plan;
        whole.routes = SiteRoutes{SiteRoute(plan.trajectory(0).cutAt(moment).first),
                                  SiteRoute(plan.trajectory(1).cutAt(moment).first), rest.siteRoutes()[0]};
        QCOMPARE_GT(measureSweeping(whole, *plan.floor).site->percentCovered(), plan.floorCovered - 0.7);
    }

    void furtherRobotsStartBesideTheFirstOnes()
    {
        QCOMPARE(withRobotCount(cellMap("a.b"), 1).robots.size(), 1);
        Options options = quickOptions(Method::Auto);
        options.collisionFree = true;
        for (const Map& map : {cellMap("a../..."), room({{-2.5, -1.5}})}) {
            const Plan plan = solve(Problem(withRobotCount(map, 4)), options);
            VERIFY_VALID(plan);
            QCOMPARE_LT(plan.coverageTime, solve(Problem(map), options).coverageTime / 2);
        }
    }
};

CANOPY_SUITE(FleetTest);

} // namespace canopy

#include "fleet_test.moc"
